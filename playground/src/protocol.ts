// What the compiler in `compiler/` can be asked. Offsets count units of UTF-16.

export type Stage = "nfa" | "dfa" | "minimal";

/** A place in `Tokens.tokens`. */
export type TokenIndex = number & { readonly brand: "TokenIndex" };

/** A place in `Tokens.variants`. */
export type VariantIndex = number & { readonly brand: "VariantIndex" };

export interface Problem {
  severity: "error" | "warning";
  message: string;
  help: string | null;
  from: number;
  to: number;
}

/** The kind is a variant, the message of an error, or null for a skip. */
export type Token = [from: number, to: number, kind: VariantIndex | string | null];

export interface Tokens {
  variants: string[];
  tokens: Token[];
  /** Whether the text has more tokens than the page can take. */
  isCut?: boolean;
}

export interface Picture {
  svg: string;
  /** How many the whole automaton has. */
  edges: number;
  /** Whether those were so many that only the token's path is drawn. */
  isCut: boolean;
  /** The labels of the states on that path. */
  marked: string[];
}

export interface Topics {
  problems: {
    question: object;
    value: { problems: Problem[]; rules: string[]; caveat: string | null };
  };
  tokens: { question: { text: string }; value: Tokens };
  trace: { question: { text: string; token: TokenIndex }; value: string };
  picture: {
    question: { text: string; token: TokenIndex; stage: Stage; rule: string | null };
    value: Picture;
  };
  code: { question: object; value: string };
  report: { question: object; value: string };
}

export type Answer<Value> = { value: Value } | { failure: string };

/** What a worker posts: an answer in JSON, or why it can give no more. */
export type Reply = { json: string } | { crash: string };
