// Shows the picture of an automaton, and lets the user zoom and pan it.

import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import { byId } from "./dom";
import type { NodeId } from "./protocol";

const SVG = "http://www.w3.org/2000/svg";
/** A picture opens at a scale in this range, at which its labels can be read. */
const [READABLE_SCALE, LARGEST_SCALE] = [0.8, 1.3];
const ZOOM_STEP = 1.4;
const [LABEL_GAP_PX, MARGIN_PX, PAN_STEP_PX] = [4, 10, 60];
const PAN_KEYS = new Map<string, [number, number]>([
  ["ArrowLeft", [1, 0]],
  ["ArrowRight", [-1, 0]],
  ["ArrowUp", [0, 1]],
  ["ArrowDown", [0, -1]],
]);

/** The least rectangle around `elements`, which must share their coordinates. */
function boxAround(elements: SVGGraphicsElement[]): DOMRect {
  const boxes = elements.map((it) => it.getBBox());
  const [x, y] = [Math.min(...boxes.map((it) => it.x)), Math.min(...boxes.map((it) => it.y))];
  const right = Math.max(...boxes.map((it) => it.x + it.width));
  const bottom = Math.max(...boxes.map((it) => it.y + it.height));
  return new DOMRect(x, y, right - x, bottom - y);
}

/** Graphviz may put a label so far above a curved edge that it seems to belong to the next one. */
function moveLabelOnto(edge: Element): void {
  const [label, curve] = [edge.querySelector("text"), edge.querySelector("path")];
  if (!label || !curve) return;
  const x = Number(label.getAttribute("x"));
  let [from, to] = [0, curve.getTotalLength()];
  const isLeft = (length: number): boolean => curve.getPointAtLength(length).x < x;
  const startsLeft = isLeft(from);
  if (startsLeft === isLeft(to)) return;
  while (to - from > 2) {
    const middle = (from + to) / 2;
    [from, to] = isLeft(middle) === startsLeft ? [middle, to] : [from, middle];
  }
  label.setAttribute("y", String(curve.getPointAtLength(from).y - LABEL_GAP_PX));
}

export class Canvas {
  readonly element = document.createElementNS(SVG, "svg");
  readonly #content = this.element.appendChild(document.createElementNS(SVG, "g"));
  readonly #selection = select(this.element);
  readonly #zoom = zoom<SVGSVGElement, unknown>().scaleExtent([0.005, 8]);
  #svg = "";
  /** The nodes and edges that the token passes, in order. */
  #path: SVGGraphicsElement[] = [];

  /** The arrow keys pan while `panel` has the focus. */
  constructor(panel: HTMLElement) {
    this.element.role = "img";
    this.#zoom.on("zoom", () => {
      this.#content.setAttribute("transform", zoomTransform(this.element).toString());
    });
    this.#selection.call(this.#zoom);
    byId("zoom-in").onclick = () => this.#zoomBy(ZOOM_STEP);
    byId("zoom-out").onclick = () => this.#zoomBy(1 / ZOOM_STEP);
    byId("show-all").onclick = () => this.#frame([this.#content], 0);
    byId("show-path").onclick = () => this.#framePath();
    panel.onkeydown = (event) => {
      const direction = PAN_KEYS.get(event.key);
      if (!direction || !this.element.isConnected) return;
      event.preventDefault();
      const step = PAN_STEP_PX / zoomTransform(this.element).k;
      this.#zoom.translateBy(this.#selection, direction[0] * step, direction[1] * step);
    };
  }

  /** The element must be on the page. The view moves only for a new picture or a hidden path. */
  show(svg: string, path: NodeId[], description: string): void {
    const isNew = svg !== this.#svg;
    if (isNew) {
      // Graphviz escapes every label, and the page's policy allows no inline script besides.
      const parsed = new DOMParser().parseFromString(svg, "text/html");
      parsed.querySelectorAll("title").forEach((it) => it.remove());
      this.#content.replaceChildren(...parsed.querySelectorAll(".node, .edge"));
      this.#content.querySelectorAll(".edge:not(.loop)").forEach(moveLabelOnto);
      this.#svg = svg;
    }
    this.element.ariaLabel = description;
    this.#mark(path);
    if (isNew && this.#scaleFor(this.#content.getBBox()) >= READABLE_SCALE) {
      this.#frame([this.#content], 0);
    } else if (isNew || !this.#path.every((it) => this.#isInView(it))) {
      this.#framePath();
    }
  }

  #mark(path: NodeId[]): void {
    const ids = new Set(path.flatMap((id, index) => [`n${path[index - 1]}-n${id}`, `n${id}`]));
    this.#path.forEach((it) => it.classList.remove("marked"));
    this.#path = [...ids].flatMap(
      (id) => this.#content.querySelector<SVGGraphicsElement>(`#${id}`) ?? [],
    );
    this.#path.forEach((it) => it.classList.add("marked"));
    // Last is on top.
    this.#content.append(...this.#path);
  }

  /** Shows as much of the path's end as can be read at once. Without a path, shows the start. */
  #framePath(): void {
    const first = this.#content.querySelector<SVGGraphicsElement>(".node");
    let shown = this.#path.length > 0 ? this.#path : first ? [first] : [];
    while (shown.length > 1 && this.#scaleFor(boxAround(shown)) < READABLE_SCALE) {
      shown = shown.slice(Math.ceil(shown.length / 8));
    }
    this.#frame(shown, READABLE_SCALE, 1);
  }

  /** Puts `elements` in the middle, at the scale that fits them if that is within the bounds. */
  #frame(elements: SVGGraphicsElement[], least: number, most = LARGEST_SCALE): void {
    if (!this.element.isConnected) return;
    const [box, { width, height }] = [boxAround(elements), this.element.getBoundingClientRect()];
    const view = zoomIdentity
      .translate(width / 2, height / 2)
      .scale(Math.max(least, Math.min(most, this.#scaleFor(box))))
      .translate(-box.x - box.width / 2, -box.y - box.height / 2);
    this.#zoom.transform(this.#selection, view);
  }

  #zoomBy(factor: number): void {
    if (this.element.isConnected) this.#zoom.scaleBy(this.#selection, factor);
  }

  /** The scale at which `box` just fits. */
  #scaleFor(box: DOMRect): number {
    const { width, height } = this.element.getBoundingClientRect();
    return Math.min((width - 2 * MARGIN_PX) / box.width, (height - 2 * MARGIN_PX) / box.height);
  }

  #isInView(element: Element): boolean {
    const [it, view] = [element.getBoundingClientRect(), this.element.getBoundingClientRect()];
    return (
      it.left >= view.left &&
      it.right <= view.right &&
      it.top >= view.top &&
      it.bottom <= view.bottom
    );
  }
}
