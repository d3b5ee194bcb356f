// The worker. Its first message is the compiled module, and each later one a request.

import { Document, initSync } from "../../wasm/reynir.js";
import { messageOf } from "../wording.ts";
import { indented } from "./indent.ts";
import type { Answer, Given, Question, Reply, Request, Source } from "./protocol.ts";

/** A compiled grammar is never freed, so only a new worker gives its memory back. */
const MOST_GRAMMARS = 200;
const MOST_MARKED = 20_000;

let open: { document: Document; source: Source } | undefined;
let grammars = 0;

const answers: { [Q in Question]: (document: Document, given: Given<Q>) => Answer<Q> } = {
  analyse: (document, { view, query }) => ({
    diagnostics: document.diagnostics(),
    highlights: document.highlights(),
    tree: view === "tree" ? document.tree() : undefined,
    ast: view === "ast" ? indented(document.ast()) : undefined,
    graph: view === "map" ? document.graph() : undefined,
    matches: query?.trim() ? search(document, query) : undefined,
  }),
  hover: (document, at) => document.hover(at),
  complete: (document, at) => document.completions(at),
  format: (document) => document.format(),
  fixAll: (document) => document.fixAll(),
};

addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | Request>) => {
  if (data instanceof WebAssembly.Module) {
    initSync({ module: data });
    return;
  }
  try {
    const answer = answerTo(data);
    const arrays = answer && "tree" in answer ? [answer.highlights.spans, answer.tree?.rows] : [];
    const transfer = arrays.flatMap((it) => it?.buffer ?? []);
    const reply: Reply = { outcome: { answer }, isSpent: grammars >= MOST_GRAMMARS };
    postMessage(reply, { transfer });
  } catch (error) {
    const isSpent = isCrash(error);
    const failure = isSpent ? `Reynir crashed on this text: ${messageOf(error)}` : messageOf(error);
    postMessage({ outcome: { failure }, isSpent } satisfies Reply);
  }
});

function answerTo<Q extends Question>({ question, source, given }: Request<Q>): Answer<Q> {
  if (open?.source.language !== source.language || open.source.grammar !== source.grammar) {
    const document = emptyDocument(source);
    open?.document.free();
    open = { document, source: { ...source, text: "" } };
  }
  if (open.source.text !== source.text) open.document.update(source.text);
  open.source = source;
  return answers[question](open.document, given);
}

function emptyDocument({ language, grammar }: Source): Document {
  if (language !== "own") return new Document(language);
  if (grammar === undefined) throw new Error("There is no working grammar yet.");
  const definition = new Document("gib");
  try {
    definition.update(grammar);
    grammars++;
    return Document.ofGrammar(definition);
  } finally {
    definition.free();
  }
}

function search(document: Document, query: string) {
  try {
    const found = document.query(query);
    const count = found.filter((it) => !it.capture).length;
    return { count, marked: found.slice(0, MOST_MARKED), isCut: found.length > MOST_MARKED };
  } catch (error) {
    if (isCrash(error)) throw error;
    return messageOf(error);
  }
}

/** Reynir refuses with a plain `Error`. After any other, such as a trap, its memory is unsound. */
function isCrash(error: unknown): boolean {
  return !(error instanceof Error) || error.constructor !== Error;
}
