// A checkbox for each flag of the lexer.

import { byId, create } from "./dom";

export class FlagBoxes {
  readonly #box = byId("flags");
  readonly #onChange: () => void;
  #on = new Set<string>();

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get on(): string[] {
    return [...this.#on];
  }

  /** It takes effect with the next offer. */
  select(names: string[]): void {
    this.#on = new Set(names);
  }

  /** Offers these flags, and turns all others off. */
  offer(names: string[]): void {
    this.select(names.filter((name) => this.#on.has(name)));
    this.#box.replaceChildren(...names.map((name) => this.#checkbox(name)));
    this.#box.hidden = names.length === 0;
  }

  #checkbox(name: string): HTMLElement {
    const input = Object.assign(create("input"), { type: "checkbox", checked: this.#on.has(name) });
    input.onchange = () => {
      if (input.checked) this.#on.add(name);
      else this.#on.delete(name);
      this.#onChange();
    };
    const label = create("label");
    label.append(input, ` ${name}`);
    return label;
  }
}
