// Asks a worker one question at a time, and replaces one that has crashed or takes too long.

import { byId } from "./dom";
import type { Answer, Reply, Topics } from "./protocol";

const TIME_LIMIT_SECONDS = 20;
const [FIRST_RETRY_MS, LAST_RETRY_MS] = [1000, 16_000];

/** Tries `load` until it works, and says so meanwhile. */
async function persist<Value>(load: () => Promise<Value>): Promise<Value> {
  for (let delay = FIRST_RETRY_MS; ; delay = Math.min(2 * delay, LAST_RETRY_MS)) {
    try {
      const value = await load();
      if (delay > FIRST_RETRY_MS) byId("loading").textContent = "";
      return value;
    } catch {
      byId("loading").textContent = "The compiler could not be loaded. Trying again…";
      await new Promise((resolve) => setTimeout(resolve, delay));
    }
  }
}

const module = persist(async () =>
  WebAssembly.compile(await (await fetch("lexgen.wasm")).arrayBuffer()),
);

export class Compiler {
  #worker: Worker | undefined;
  #settle: ((reply: Reply) => void) | undefined;

  async ask<Topic extends keyof Topics>(
    topic: Topic,
    rules: string,
    question: Topics[Topic]["question"],
  ): Promise<Answer<Topics[Topic]["value"]>> {
    const json = JSON.stringify({ topic, rules, ...question }, (_, value: unknown) =>
      typeof value === "string" ? value.toWellFormed() : value,
    );
    const loaded = await module;
    const reply = await persist(() => this.#send(loaded, json));
    if ("json" in reply) return JSON.parse(reply.json) as Answer<Topics[Topic]["value"]>;
    this.#worker?.terminate();
    this.#worker = undefined;
    return { failure: `the compiler has stopped: ${reply.crash}` };
  }

  /** Fails the open question, if there is one. */
  interrupt(reason: string): void {
    this.#settle?.({ crash: reason });
  }

  /** Throws if the worker's script cannot be loaded. */
  async #send(loaded: WebAssembly.Module, json: string): Promise<Reply> {
    const worker = (this.#worker ??= new Worker("worker.js", { type: "module" }));
    const reason = `it took more than ${TIME_LIMIT_SECONDS} seconds`;
    const timer = setTimeout(() => this.interrupt(reason), TIME_LIMIT_SECONDS * 1000);
    return new Promise<Reply>((settle, fail) => {
      this.#settle = settle;
      worker.onmessage = ({ data }: MessageEvent<Reply>) => settle(data);
      worker.onerror = () => {
        this.#worker = undefined;
        fail(new Error("the worker could not be started"));
      };
      worker.postMessage([loaded, json]);
    }).finally(() => {
      clearTimeout(timer);
      this.#settle = undefined;
    });
  }
}
