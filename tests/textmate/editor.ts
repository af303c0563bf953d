// Runs the command, and colours a text by its grammar as VS Code does.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

export const ROOT = "../..";

/** The output of a program. A lexer's errors make its status 1. */
export function run(program: string, words: string[], input = ""): string {
  try {
    return execFileSync(program, words, { input, maxBuffer: 2 ** 29, stdio: "pipe" }).toString();
  } catch (error) {
    const { status, stdout } = error as { status: number; stdout: Buffer };
    if (status !== 1 || stdout.length === 0) throw error;
    return stdout.toString();
  }
}

export function lexgen(words: string[], input = ""): string {
  return run(process.env.LEXGEN ?? `${ROOT}/target/debug/lexgen`, words, input);
}

const wasm = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
const onigLib = oniguruma.loadWASM(readFileSync(wasm)).then(() => oniguruma);

/** A function that gives the innermost scope of each byte of a text, without the language's name. */
export async function editorFor(rules: string): Promise<(text: string) => string[]> {
  const json = lexgen(["export", rules, "--format", "textmate", "--name", "x"]);
  const loadGrammar = async () => textmate.parseRawGrammar(json, "x.json");
  const grammar = await new textmate.Registry({ onigLib, loadGrammar }).loadGrammar("source.x");
  if (!grammar) throw new Error("the grammar does not load");
  return (text) => {
    const scopes: string[] = [];
    let stack = textmate.INITIAL;
    for (const line of text.split("\n")) {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, stack);
      for (const token of tokens) {
        const scope = token.scopes.slice(1).at(-1)?.replace(/\.x$/, "") ?? "";
        const bytes = Buffer.byteLength(line.slice(token.startIndex, token.endIndex));
        for (let count = 0; count < bytes; count++) scopes.push(scope);
      }
      scopes.push("\n");
      stack = ruleStack;
    }
    return scopes;
  };
}
