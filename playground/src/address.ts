// Keeps the work in the page's address, and so in the browser's history.
//
// The address follows the work only after a pause. If the page is left or reloaded before that, the
// work waits as a *draft* in the tab's storage, under the id of its entry in the history.

import { type State, decode, encode, stateOf } from "./state";

/** Browsers limit how often a page may change its address. */
const SAVE_DELAY_MS = 400;

type EntryId = string & { readonly brand: "EntryId" };

export class Address {
  readonly #current: () => State;
  #entry: EntryId | undefined;
  #isSaved = true;
  /** Counts edits and moves through the history. A save that one of these overtakes is dropped. */
  #changes = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(current: () => State) {
    this.#current = current;
    addEventListener("pagehide", () => this.#keepDraft());
  }

  /** The work of the entry that the browser has come to, if it has any. Throws if its link is damaged. */
  async arrive(): Promise<State | undefined> {
    this.#keepDraft();
    this.leaveAsItIs();
    const known: unknown = history.state;
    const entry = (typeof known === "string" ? known : `draft-${Math.random()}`) as EntryId;
    history.replaceState((this.#entry = entry), "");
    const draft = withStorage((storage) => storage.getItem(entry));
    if (draft) return stateOf(JSON.parse(draft));
    return location.hash.length > 1 ? decode(location.hash.slice(1)) : undefined;
  }

  /** Starts a new entry, so that Back leads to the work as it is now. */
  async branch(): Promise<void> {
    await this.save();
    this.#keepDraft();
    this.#entry = `draft-${Math.random()}` as EntryId;
    history.pushState(this.#entry, "");
  }

  saveSoon(): void {
    this.leaveAsItIs();
    this.#isSaved = false;
    this.#timer = setTimeout(() => void this.save(), SAVE_DELAY_MS);
  }

  /** Cancels any save. */
  leaveAsItIs(): void {
    clearTimeout(this.#timer);
    this.#changes += 1;
    this.#isSaved = true;
  }

  /** The link to the work, unless the work is too large for one. */
  async save(): Promise<string | undefined> {
    const [changes, entry] = [this.#changes, this.#entry];
    const fragment = await encode(this.#current());
    if (fragment === undefined) return undefined;
    const link = new URL(`#${fragment}`, location.href).href;
    if (changes === this.#changes && entry) {
      history.replaceState(entry, "", link);
      withStorage((storage) => storage.removeItem(entry));
      this.#isSaved = true;
    }
    return link;
  }

  #keepDraft(): void {
    const entry = this.#entry;
    if (this.#isSaved || !entry) return;
    withStorage((storage) => storage.setItem(entry, JSON.stringify(this.#current())));
  }
}

/** Storage may be full or forbidden, and the page must work all the same. */
function withStorage<Value>(use: (storage: Storage) => Value): Value | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}
