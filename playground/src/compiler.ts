// Asks a worker one question at a time, and replaces one that has crashed or takes too long.

import type { Answer, Reply, Topics } from "./protocol";

const TIME_LIMIT_SECONDS = 20;

const module = fetch("lexgen.wasm").then(async (response) =>
  WebAssembly.compile(await response.arrayBuffer()),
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
    const reply = await module.then(
      (loaded) => this.#send(loaded, json),
      (): Reply => ({ crash: "it could not be loaded" }),
    );
    if ("json" in reply) return JSON.parse(reply.json) as Answer<Topics[Topic]["value"]>;
    this.#worker?.terminate();
    this.#worker = undefined;
    return { failure: `the compiler has stopped: ${reply.crash}` };
  }

  /** Fails the open question, if there is one. */
  interrupt(reason: string): void {
    this.#settle?.({ crash: reason });
  }

  async #send(loaded: WebAssembly.Module, json: string): Promise<Reply> {
    const worker = (this.#worker ??= new Worker("worker.js", { type: "module" }));
    const reason = `it took more than ${TIME_LIMIT_SECONDS} seconds`;
    const timer = setTimeout(() => this.interrupt(reason), TIME_LIMIT_SECONDS * 1000);
    const reply = await new Promise<Reply>((settle) => {
      this.#settle = settle;
      worker.onmessage = ({ data }: MessageEvent<Reply>) => settle(data);
      worker.onerror = () => this.interrupt("it could not be started");
      worker.postMessage([loaded, json]);
    });
    clearTimeout(timer);
    this.#settle = undefined;
    return reply;
  }
}
