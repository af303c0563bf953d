// Runs the compiler away from the page, which can then stop it.

import type { Reply } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  ask(): number;
  answer_len(): number;
}

async function answer(module: WebAssembly.Module, question: string): Promise<string> {
  instance ??= WebAssembly.instantiate(module);
  const compiler = (await instance).exports as unknown as Exports;
  // Any call may move the memory, so a view is made only after it.
  const view = (address: number, length: number): Uint8Array =>
    new Uint8Array(compiler.memory.buffer, address >>> 0, length);
  const bytes = new TextEncoder().encode(question);
  view(compiler.reserve(bytes.length), bytes.length).set(bytes);
  return new TextDecoder().decode(view(compiler.ask(), compiler.answer_len()));
}

let instance: Promise<WebAssembly.Instance> | undefined;

onmessage = ({ data }: MessageEvent<[WebAssembly.Module, string]>): void => {
  const reply = (message: Reply): void => postMessage(message);
  answer(...data).then(
    (text) => reply({ text }),
    (error) => reply({ crash: String(error) }),
  );
};
