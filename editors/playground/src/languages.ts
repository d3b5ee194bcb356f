import aro from "samples/lighthouse.aro";
import steps from "samples/guess.building";
import urd from "samples/ferry.urd.md";
import ori from "samples/orchard.ori";
import gib from "samples/recipe.gib";
import grammar from "samples/turtle.gib";
import own from "samples/star.turtle";

interface Description {
  readonly title: string;
  readonly about: string;
  readonly sample: string;
  /** A query that finds something in the sample. */
  readonly query: string;
  readonly hasMap?: boolean;
  readonly indent: number;
  readonly comment?: string;
}

export const VIEWS = { tree: "Syntax tree", ast: "AST", map: "Story map" };
export type View = keyof typeof VIEWS;
export type Language = "urd" | "steps" | "aro" | "ori" | "gib" | "own";
/** What a text is kept under: its language, or `grammar` for the one that defines `own`. */
export type Slot = Language | "grammar";

export const LANGUAGES: Record<Language, Description> = {
  urd: {
    title: "Urd",
    about: "Interactive stories",
    sample: urd,
    query: "(jump) @jump",
    hasMap: true,
    indent: 2,
    comment: "//",
  },
  steps: {
    title: "Steps",
    about: "Programs in plain English",
    sample: steps,
    query: "(set_stmt (name) @name)",
    indent: 4,
    comment: "note:",
  },
  aro: {
    title: "ARO",
    about: "Action, result, object",
    sample: aro,
    query: "(verb) @verb",
    indent: 4,
    comment: "//",
  },
  ori: {
    title: "Ori",
    about: "Typed expressions",
    sample: ori,
    query: "(literal) @value",
    indent: 4,
    comment: "//",
  },
  gib: {
    title: "Gibberish",
    about: "Grammars",
    sample: gib,
    query: '"parser" @word',
    indent: 4,
    comment: "#",
  },
  own: {
    title: "Your own language",
    about: "Read by your grammar",
    sample: own,
    query: "(turn (number) @angle)",
    indent: 4,
  },
};

export const SLOTS = [...keysOf(LANGUAGES), "grammar"] as const;

export function languageOf(slot: Slot): Language {
  return slot === "grammar" ? "gib" : slot;
}

export function sampleOf(slot: Slot): string {
  return slot === "grammar" ? grammar : LANGUAGES[slot].sample;
}

export function keysOf<Key extends string>(record: Record<Key, unknown>): Key[] {
  return Object.keys(record) as Key[];
}
