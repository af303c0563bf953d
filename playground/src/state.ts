// What a link holds: JSON, deflated, in base64url, after the `#`.

import type { Stage } from "./protocol";

export type View = Stage | "code" | "report";
export const VIEWS: readonly View[] = ["nfa", "dfa", "minimal", "code", "report"];

export interface State {
  rules: string;
  text: string;
  /** The lexer's flags that are on. */
  flags: string[];
  /** The place in the text whose token is explained. */
  cursor: number;
  view: View;
  /** The rule to draw, or null for all. */
  rule: string | null;
}

/** A short link can unpack into gigabytes. */
const MAX_UNPACKED_BYTES = 4 << 20;

export async function encode(state: State): Promise<string> {
  const json = new Blob([JSON.stringify(state)]).stream();
  const packed = new Response(json.pipeThrough(new CompressionStream("deflate-raw")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Throws if `fragment` is damaged. Fields that it does not know, or that are missing, do no harm. */
export async function decode(fragment: string): Promise<State> {
  const binary = atob(fragment.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (it) => it.charCodeAt(0))]).stream();
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      length += chunk.length;
      if (length > MAX_UNPACKED_BYTES) throw new Error("the link is too large");
      controller.enqueue(chunk);
    },
  });
  const unpacked = packed.pipeThrough(new DecompressionStream("deflate-raw")).pipeThrough(limit);
  const fields = (await new Response(unpacked).json()) as Record<string, unknown>;
  const { rules, text, flags, cursor, view, rule } = fields;
  if (typeof rules !== "string" || typeof text !== "string")
    throw new Error("the link has no rules");
  return {
    rules,
    text,
    flags: Array.isArray(flags) ? flags.filter((it) => typeof it === "string") : [],
    cursor: typeof cursor === "number" ? Math.max(0, Math.floor(cursor)) : 0,
    view: VIEWS.find((it) => it === view) ?? "minimal",
    rule: typeof rule === "string" ? rule : null,
  };
}
