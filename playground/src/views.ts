// The tabs: three pictures, the generated code and the report.

import { byId, counted, create, moveByKey } from "./dom";
import { codeViewer, replaceAll } from "./editors";
import type { Picture, Stage } from "./protocol";
import { VIEWS, type View } from "./state";

const CAPTIONS: Record<View, string> = {
  nfa: "Each pattern becomes a few states. An ε-edge reads nothing, so the automaton can be in many states at once.",
  dfa: "Each state stands for a set of the NFA's states, so a character leads to just one.",
  minimal: "States of the DFA that no further text can tell apart are merged.",
  code: "What the derive generates.",
  report: "What “lexgen check” reports.",
};

export function isStage(view: View): view is Stage {
  return view !== "code" && view !== "report";
}

export class Views {
  readonly #panel = byId("view");
  readonly #rules = byId<HTMLSelectElement>("rule");
  readonly #code = codeViewer();
  readonly #image = create("img");
  #svg = "";
  #view: View = "minimal";
  #rule: string | null = null;

  constructor(onChange: () => void) {
    for (const [index, view] of VIEWS.entries()) {
      const tab = byId(`tab-${view}`);
      tab.onclick = () => {
        this.select(view, this.#rule);
        onChange();
      };
      tab.onkeydown = (event) => {
        const next = VIEWS[moveByKey(event.key, index, VIEWS.length) ?? -1];
        if (!next) return;
        event.preventDefault();
        byId(`tab-${next}`).focus();
        byId(`tab-${next}`).click();
      };
    }
    this.#rules.onchange = () => {
      this.#rule = this.#rules.value || null;
      onChange();
    };
    const fit = byId<HTMLInputElement>("fit");
    fit.onchange = () => this.#panel.classList.toggle("fit", fit.checked);
    this.#panel.classList.toggle("fit", fit.checked);
  }

  get selection(): { view: View; rule: string | null } {
    return { view: this.#view, rule: this.#rule };
  }

  select(view: View, rule: string | null): void {
    [this.#view, this.#rule] = [view, rule];
    this.#rules.value = rule ?? "";
    for (const it of VIEWS) {
      Object.assign(byId(`tab-${it}`), {
        ariaSelected: String(it === view),
        tabIndex: it === view ? 0 : -1,
      });
    }
    this.#panel.setAttribute("aria-labelledby", `tab-${view}`);
    byId("picture-options").hidden = !isStage(view);
  }

  /** Offers these rules. If the one that is drawn is not among them, all are drawn. */
  offer(names: string[]): void {
    const options = Array.from(new Set(names), (name) => new Option(name));
    this.#rules.replaceChildren(new Option("All rules", ""), ...options);
    this.select(this.#view, names.find((name) => name === this.#rule) ?? null);
  }

  showBusy(): void {
    this.#panel.ariaBusy = "true";
  }

  /** As an image, an SVG can neither run a script nor load anything. */
  showPicture({ svg, edges, isCut, marked }: Picture): void {
    if (svg !== this.#svg) {
      URL.revokeObjectURL(this.#image.src);
      this.#image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
      this.#svg = svg;
    }
    const path = marked.join(", ").replaceAll("\n", " ");
    this.#image.alt = `An automaton with ${counted(edges, "edge")}. On the token's path: ${path || "nothing"}.`;
    const cut = `With ${counted(edges, "edge")}, only the chosen token's path is drawn. Choose one rule to see all of it.`;
    this.#show(
      this.#image,
      isCut ? cut : `${CAPTIONS[this.#view]} The chosen token's path is orange.`,
    );
  }

  showText(text: string): void {
    if (this.#view !== "code") return this.#show(create("pre", text), CAPTIONS[this.#view]);
    if (text !== this.#code.state.doc.toString()) replaceAll(this.#code, text);
    this.#show(this.#code.dom, CAPTIONS.code);
  }

  showFailure(failure: string): void {
    this.#show(create("pre"), `Nothing to show, since ${failure}.`);
  }

  #show(content: HTMLElement, caption: string): void {
    if (this.#panel.firstChild !== content) this.#panel.replaceChildren(content);
    this.#panel.ariaBusy = "false";
    byId("caption").textContent = caption;
  }
}
