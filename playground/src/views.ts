// The tabs: three pictures, the generated code and the report.

import { Canvas } from "./canvas";
import { byId, counted, create, moveByKey } from "./dom";
import { codeViewer, replaceAll } from "./editors";
import type { Graph, Picture, Stage } from "./protocol";
import { VIEWS, type View } from "./state";

/** Graphviz lays out a graph of this size with no wait to speak of. */
const QUICK_EDGES = 200;

const CAPTIONS: Record<View, string> = {
  nfa: "Each pattern becomes a few states. An ε-edge reads nothing, so the automaton can be in many states at once.",
  dfa: "Each state stands for the set of NFA states in its braces, so a character leads to just one state.",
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
  readonly #canvas = new Canvas(this.#panel);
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

  /** Tells why the user has to wait, if the graph is large enough for that. */
  announceLayout({ edges }: Graph): void {
    if (edges.length > QUICK_EDGES) {
      byId("caption").textContent = `Laying out ${counted(edges.length, "edge")}…`;
    }
  }

  /** `svg` is the layout of the picture's graph. */
  showPicture({ graph, path, edgeCount, isCut }: Picture, svg: string): void {
    const edges = counted(edgeCount, "edge");
    const cut = `With ${edges}, only the chosen token's path is drawn. Choose one rule to see all of it.`;
    const whole = `${CAPTIONS[this.#view]} The token's path is orange. Drag to pan.`;
    this.#show(this.#canvas.element, isCut ? cut : whole);
    const labels = new Map(graph.nodes.map(({ id, label }) => [id, label.replaceAll("\n", " ")]));
    const passed = Array.from(new Set(path), (id) => labels.get(id)).join(" → ") || "nothing";
    this.#canvas.show(svg, path, `An automaton with ${edges}. The token's path: ${passed}.`);
  }

  showText(text: string): void {
    if (this.#view !== "code") return this.#show(create("pre", text), CAPTIONS[this.#view]);
    if (text !== this.#code.state.doc.toString()) replaceAll(this.#code, text);
    this.#show(this.#code.dom, CAPTIONS.code);
  }

  showFailure(failure: string): void {
    this.#show(create("pre"), `Nothing to show, since ${failure}.`);
  }

  #show(content: Element, caption: string): void {
    if (this.#panel.firstChild !== content) this.#panel.replaceChildren(content);
    this.#panel.ariaBusy = "false";
    byId("caption").textContent = caption;
  }
}
