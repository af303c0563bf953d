// Keeps a part of the page up to date with a state that may change faster than the compiler answers.

import { Compiler } from "./compiler";

/** How long a compiler may go on with rules that have been replaced. */
const PATIENCE_MS = 400;

/** Shows nothing that it was told once `isStale` holds, since it is then run again. */
export type Update = (compiler: Compiler, isStale: () => boolean) => Promise<void>;

export class Updater {
  readonly #compiler = new Compiler();
  readonly #update: Update;
  #isRunning = false;
  #isStale = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(update: Update) {
    this.#update = update;
  }

  /** With `mayInterrupt`, what the compiler is busy with is of no further use. */
  request(mayInterrupt: boolean): void {
    this.#isStale = true;
    if (!this.#isRunning) {
      void this.#run();
    } else if (mayInterrupt) {
      this.#timer ??= setTimeout(() => this.#compiler.interrupt("it was not needed"), PATIENCE_MS);
    }
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    while (this.#isStale) {
      this.#isStale = false;
      await this.#update(this.#compiler, () => this.#isStale).catch(reportError);
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
    this.#isRunning = false;
  }
}
