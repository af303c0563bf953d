// The compiler and Graphviz, each in a worker.

import type { Answer, Graph, Topics } from "./protocol";
import { Remote, persist } from "./remote";

const module = persist("the compiler", async () =>
  WebAssembly.compile(await (await fetch("lexgen.wasm")).arrayBuffer()),
);

export class Compiler {
  readonly #lexgen = new Remote<[WebAssembly.Module, string]>("the compiler", "worker.js");
  readonly #graphviz = new Remote<Graph>("Graphviz", "graphviz.js");
  /**
   * The latest layout. To choose another token changes only the path, which is no part of it.
   * For the Lua example, keeping the layout saves 1.6 seconds for each token that is chosen.
   */
  #layout = { key: "", svg: "" };

  async ask<Topic extends keyof Topics>(
    topic: Topic,
    rules: string,
    question: Topics[Topic]["question"],
  ): Promise<Answer<Topics[Topic]["value"]>> {
    const json = JSON.stringify({ topic, rules, ...question }, (_, value: unknown) =>
      typeof value === "string" ? value.toWellFormed() : value,
    );
    const answer = await this.#lexgen.ask([await module, json]);
    return "value" in answer
      ? (JSON.parse(answer.value) as Answer<Topics[Topic]["value"]>)
      : answer;
  }

  /** `graph` as SVG. */
  async layOut(graph: Graph): Promise<Answer<string>> {
    const key = JSON.stringify(graph);
    if (key === this.#layout.key) return { value: this.#layout.svg };
    const answer = await this.#graphviz.ask(graph);
    if ("value" in answer) this.#layout = { key, svg: answer.value };
    return answer;
  }

  /** Fails the open question, if there is one. */
  interrupt(reason: string): void {
    this.#lexgen.interrupt(reason);
    this.#graphviz.interrupt(reason);
  }
}
