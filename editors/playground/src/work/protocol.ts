// Each request holds all that its answer depends on, so a new worker can take over at any time.

import type * as reynir from "../../wasm/reynir.js";
import type { Language, View } from "../languages.ts";

export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Source {
  readonly language: Language;
  readonly text: string;
  /** The grammar that defines the language `own`. */
  readonly grammar?: string | undefined;
}

/** What is on screen beside the diagnostics and colours. Nothing else is computed. */
export interface Wanted {
  readonly view?: View;
  readonly query?: string;
}

export interface Matches {
  readonly count: number;
  /** The first matches and their captures, as many as the page can mark without freezing. */
  readonly marked: reynir.Match[];
  readonly isCut: boolean;
}

export interface Analysis {
  readonly diagnostics: reynir.Diagnostic[];
  readonly highlights: reynir.Highlights;
  readonly tree: reynir.Tree | undefined;
  readonly ast: string | undefined;
  readonly graph: reynir.Graph | undefined;
  /** The query's matches, or what is wrong with it. */
  readonly matches: Matches | string | undefined;
}

export interface Questions {
  analyse: { given: Wanted; answer: Analysis };
  hover: { given: number; answer: reynir.Hover | undefined };
  complete: { given: number; answer: reynir.Completions | undefined };
  format: { given: null; answer: reynir.Edit[] };
  fixAll: { given: null; answer: reynir.Edit[] };
}

export type Question = keyof Questions;
export type Given<Q extends Question> = Questions[Q]["given"];
export type Answer<Q extends Question> = Questions[Q]["answer"];

export interface Request<Q extends Question = Question> {
  readonly question: Q;
  readonly source: Source;
  readonly given: Given<Q>;
}

export type Outcome<Q extends Question = Question> = { answer: Answer<Q> } | { failure: string };

export interface Reply {
  readonly outcome: Outcome;
  /** Whether the worker must be replaced before the next request. */
  readonly isSpent: boolean;
}
