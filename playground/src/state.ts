// What a link holds after its `#`: `2.`, and then JSON in gzip, in base64url.
// A link of version 1 has no prefix, and is raw deflate, which has no checksum.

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
/** Firefox opens no address of more than 1 MiB. */
const MAX_FRAGMENT_LENGTH = 1_000_000;
const PREFIX = "2.";

/** The fragment of a link to `state`, unless that link would be too large to open. */
export async function encode(state: State): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(state)]);
  if (json.size > MAX_UNPACKED_BYTES) return undefined;
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("gzip")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return fragment.length <= MAX_FRAGMENT_LENGTH ? fragment : undefined;
}

/** Throws if `fragment` is damaged. */
export async function decode(fragment: string): Promise<State> {
  const [format, base64] = fragment.startsWith(PREFIX)
    ? (["gzip", fragment.slice(PREFIX.length)] as const)
    : (["deflate-raw", fragment] as const);
  const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (it) => it.charCodeAt(0))]).stream();
  let length = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      length += chunk.length;
      if (length > MAX_UNPACKED_BYTES) throw new Error("the link is too large");
      controller.enqueue(chunk);
    },
  });
  const unpacked = packed.pipeThrough(new DecompressionStream(format)).pipeThrough(limit);
  return stateOf(await new Response(unpacked).json());
}

/** Throws if `json` lacks the rules or the text. Other fields may be missing, and unknown ones do no harm. */
export function stateOf(json: unknown): State {
  const { rules, text, flags, cursor, view, rule } = json as Record<string, unknown>;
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
