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

/** The kind is a variant, the message of an error, or null for a skip. The tone names a colour. */
export type Token = [from: number, to: number, kind: VariantIndex | string | null, tone: string];

/** An error about a token that is yielded all the same. */
export type Diagnostic = [from: number, to: number, message: string, token: TokenIndex];

/** A text, and the flags that are on. */
export interface Input {
  text: string;
  flags: string[];
}

export interface Tokens {
  variants: string[];
  tokens: Token[];
  diagnostics: Diagnostic[];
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
    value: { problems: Problem[]; rules: string[]; flags: string[]; caveat: string | null };
  };
  tokens: { question: { input: Input }; value: Tokens };
  trace: { question: { input: Input; token: TokenIndex }; value: string };
  picture: {
    question: { input: Input; token: TokenIndex; stage: Stage; rule: string | null };
    value: Picture;
  };
  code: { question: object; value: string };
  report: { question: object; value: string };
}

export type Answer<Value> = { value: Value } | { failure: string };

/** What a worker posts: an answer in JSON, or why it can give no more. */
export type Reply = { json: string } | { crash: string };
