// Asks a worker one question at a time, and replaces one that has crashed or takes too long.

import { byId } from "./dom";
import type { Answer, Reply } from "./protocol";

const TIME_LIMIT_SECONDS = 20;
const [FIRST_RETRY_MS, LAST_RETRY_MS] = [1000, 16_000];

/** Tries `load` until it works. Meanwhile the page says that `name` could not be loaded. */
export async function persist<Value>(name: string, load: () => Promise<Value>): Promise<Value> {
  for (let delay = FIRST_RETRY_MS; ; delay = Math.min(2 * delay, LAST_RETRY_MS)) {
    try {
      const value = await load();
      if (delay > FIRST_RETRY_MS) byId("loading").textContent = "";
      return value;
    } catch {
      byId("loading").textContent = `Could not load ${name}. Trying again…`;
      await new Promise((resolve) => setTimeout(resolve, delay));
    }
  }
}

export class Remote<Question> {
  readonly #name: string;
  readonly #script: string;
  #worker: Worker | undefined;
  #settle: ((reply: Reply) => void) | undefined;

  /** The `script` is loaded for the first question. Messages call it `name`. */
  constructor(name: string, script: string) {
    [this.#name, this.#script] = [name, script];
  }

  async ask(question: Question): Promise<Answer<string>> {
    const reply = await persist(this.#name, () => this.#send(question));
    if ("text" in reply) return { value: reply.text };
    this.#worker?.terminate();
    this.#worker = undefined;
    return { failure: `${this.#name} has stopped: ${reply.crash}` };
  }

  /** Fails the open question, if there is one. */
  interrupt(reason: string): void {
    this.#settle?.({ crash: reason });
  }

  /** Throws if the worker's script cannot be loaded. */
  async #send(question: Question): Promise<Reply> {
    const worker = (this.#worker ??= new Worker(this.#script, { type: "module" }));
    const reason = `it took more than ${TIME_LIMIT_SECONDS} seconds`;
    const timer = setTimeout(() => this.interrupt(reason), TIME_LIMIT_SECONDS * 1000);
    return new Promise<Reply>((settle, fail) => {
      this.#settle = settle;
      worker.onmessage = ({ data }: MessageEvent<Reply>) => settle(data);
      worker.onerror = () => {
        this.#worker = undefined;
        fail(new Error("the worker could not be started"));
      };
      worker.postMessage(question);
    }).finally(() => {
      clearTimeout(timer);
      this.#settle = undefined;
    });
  }
}
