// The list of tokens. Only the rows in sight exist, so that a long text costs no more.

import { byId, counted, create, moveByKey } from "./dom";
import type { Token, TokenIndex, Tokens } from "./protocol";

/** This is in the style sheet too. */
const ROW_HEIGHT = 20;
const MAX_QUOTED_LENGTH = 80;

export const NO_TOKENS: Tokens = { variants: [], tokens: [], diagnostics: [] };

export function classOf([, , kind, tone]: Token): string {
  if (kind === null) return "skip";
  return typeof kind === "string" ? "error" : `tone-${tone}`;
}

export class TokenList {
  readonly #box = byId("tokens");
  #found: Tokens = NO_TOKENS;
  #text = "";
  #chosen = 0 as TokenIndex;

  constructor(onChoice: (index: TokenIndex, token: Token) => void) {
    const choose = (index: number): void => {
      const token = this.#found.tokens[index];
      if (token) onChoice(index as TokenIndex, token);
    };
    this.#box.onscroll = () => this.#draw();
    new ResizeObserver(() => this.#draw()).observe(this.#box);
    this.#box.onclick = ({ clientY }) => {
      const y = clientY - this.#box.getBoundingClientRect().top + this.#box.scrollTop;
      choose(Math.floor(y / ROW_HEIGHT));
    };
    this.#box.onkeydown = (event) => {
      const index = moveByKey(event.key, this.#chosen, this.#found.tokens.length);
      if (index === undefined) return;
      event.preventDefault();
      choose(index);
    };
  }

  get chosen(): TokenIndex {
    return this.#chosen;
  }

  get chosenToken(): Token | undefined {
    return this.#found.tokens[this.#chosen];
  }

  show(found: Tokens, text: string): void {
    [this.#found, this.#text] = [found, text];
    const count = (type: string): number =>
      found.tokens.filter((it) => typeof it[2] === type).length;
    const unlessNone = (count: number, noun: string): string =>
      count ? `, ${counted(count, noun)}` : "";
    const errors =
      unlessNone(count("string"), "error") + unlessNone(found.diagnostics.length, "diagnostic");
    const start = found.isCut ? "only the first " : "";
    byId("count").textContent = start + counted(count("number"), "token") + errors;
  }

  /** The token at `cursor`, or the one that ends there if only a skip follows. */
  indexAt(cursor: number): TokenIndex {
    const { tokens } = this.#found;
    const after = tokens.findIndex(([, to]) => to > cursor);
    if (after < 0) return Math.max(0, tokens.length - 1) as TokenIndex;
    const isAtSkip = after > 0 && tokens[after]?.[0] === cursor && tokens[after][2] === null;
    return (isAtSkip ? after - 1 : after) as TokenIndex;
  }

  choose(index: TokenIndex): void {
    this.#chosen = index;
    this.#draw();
    const { scrollTop, clientHeight } = this.#box;
    const top = index * ROW_HEIGHT;
    this.#box.scrollTop = Math.min(top, Math.max(scrollTop, top + ROW_HEIGHT - clientHeight));
    this.#draw();
  }

  #draw(): void {
    const { tokens } = this.#found;
    const first = Math.floor(this.#box.scrollTop / ROW_HEIGHT);
    const inSight = tokens.slice(first, first + Math.ceil(this.#box.clientHeight / ROW_HEIGHT) + 1);
    const sheet = create("div");
    sheet.style.height = `${tokens.length * ROW_HEIGHT}px`;
    sheet.style.paddingTop = `${Math.min(first, tokens.length) * ROW_HEIGHT}px`;
    sheet.append(
      ...inSight.map((token, offset) => this.#row(token, (first + offset) as TokenIndex)),
    );
    this.#box.replaceChildren(sheet);
    this.#box.setAttribute("aria-activedescendant", `token-${this.#chosen}`);
  }

  #row(token: Token, index: TokenIndex): HTMLElement {
    const [from, to, kind] = token;
    const name = typeof kind === "number" ? this.#found.variants[kind] : kind;
    const quoted = JSON.stringify(this.#text.slice(from, Math.min(to, from + MAX_QUOTED_LENGTH)));
    const label =
      typeof kind === "string" ? `error: ${kind}` : `${(name ?? "skip").padEnd(10)} ${quoted}`;
    const row = create("div", label, classOf(token));
    const first = this.#found.diagnostics.find((it) => it[3] === index);
    if (first) row.append(create("span", `  ${first[2]}`, "error"));
    return Object.assign(row, {
      id: `token-${index}`,
      role: "option",
      ariaSelected: String(index === this.#chosen),
      ariaPosInSet: String(index + 1),
      ariaSetSize: String(this.#found.tokens.length),
    });
  }
}
