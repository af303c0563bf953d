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

/** Names a node of a picture. */
export type NodeId = number & { readonly brand: "NodeId" };

export interface Graph {
  nodes: { id: NodeId; label: string; shape: "start" | "state" | "accepting" }[];
  edges: { from: NodeId; to: NodeId; label: string }[];
}

export interface Picture {
  graph: Graph;
  /** The nodes that the chosen token passes, in order. */
  path: NodeId[];
  /** How many edges the whole automaton has. */
  edgeCount: number;
  /** Whether the automaton is so large that `graph` has only the path. */
  isCut: boolean;
}

/** A token, and the automaton in whose numbers to show its states. */
export interface Subject {
  input: Input;
  token: TokenIndex;
  choice: { stage: Stage; rule: string | null };
}

export interface Topics {
  problems: {
    question: object;
    value: { problems: Problem[]; rules: string[]; flags: string[]; caveat: string | null };
  };
  tokens: { question: { input: Input }; value: Tokens };
  trace: { question: Subject; value: string };
  picture: { question: Subject; value: Picture };
  code: { question: object; value: string };
  report: { question: object; value: string };
}

export type Answer<Value> = { value: Value } | { failure: string };

/** What a worker posts: an answer, or why it can give no more. */
export type Reply = { text: string } | { crash: string };
