import { keysOf, LANGUAGES, SLOTS, VIEWS } from "../languages.ts";
import type { Language, Slot, View } from "../languages.ts";

/** All that a link or a reload keeps. Links last, so a field may be added but never changed. */
export interface State {
  readonly language: Language;
  readonly view: View;
  /** A text that is absent is the sample. */
  readonly texts: Partial<Record<Slot, string>>;
  readonly queries: Partial<Record<Language, string>>;
  readonly cursor: number;
  /** The last grammar without errors, if that is not the one in `texts`. */
  readonly workingGrammar?: string | undefined;
}

export const FIRST_VISIT: State = {
  language: "urd",
  view: "tree",
  texts: {},
  queries: {},
  cursor: 0,
};

/** Reads a state from JSON that anyone may have written. Unknown fields are left out. */
export function stateFrom(json: unknown): State {
  const {
    language,
    view = "tree",
    texts = {},
    queries = {},
    cursor = 0,
    workingGrammar,
  } = fields(json);
  if (typeof cursor !== "number" || !Number.isInteger(cursor) || cursor < 0) {
    throw new Error("not an offset");
  }
  return {
    language: oneOf(language, keysOf(LANGUAGES)),
    view: oneOf(view, keysOf(VIEWS)),
    texts: strings(texts, SLOTS),
    queries: strings(queries, keysOf(LANGUAGES)),
    cursor,
    workingGrammar: optionalString(workingGrammar),
  };
}

export function fields(json: unknown): Record<string, unknown> {
  if (typeof json !== "object" || json === null || Array.isArray(json)) {
    throw new Error("not an object");
  }
  return json as Record<string, unknown>;
}

function oneOf<Name>(json: unknown, names: readonly Name[]): Name {
  const name = names.find((it) => it === json);
  if (name === undefined) throw new Error("not a known name");
  return name;
}

function optionalString(json: unknown): string | undefined {
  if (json !== undefined && typeof json !== "string") throw new Error("not a string");
  return json;
}

function strings<Key extends string>(json: unknown, keys: readonly Key[]) {
  const given = fields(json);
  const found: Partial<Record<Key, string>> = {};
  for (const key of keys) found[key] = optionalString(given[key]);
  return found;
}
