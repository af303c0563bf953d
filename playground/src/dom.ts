// All text reaches the page through `textContent`, so none of it is ever read as HTML.

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as Type;
}

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  textContent = "",
  className = "",
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { textContent, className });
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Where an arrow, paging, Home or End key leads from `index`, among `count` items. */
export function moveByKey(key: string, index: number, count: number): number | undefined {
  const steps = new Map([
    ["ArrowLeft", -1],
    ["ArrowUp", -1],
    ["ArrowRight", 1],
    ["ArrowDown", 1],
    ["PageUp", -10],
    ["PageDown", 10],
    ["Home", -count],
    ["End", count],
  ]);
  const step = steps.get(key);
  return step === undefined ? undefined : Math.max(0, Math.min(index + step, count - 1));
}
