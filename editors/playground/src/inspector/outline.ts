import type { Text } from "@codemirror/state";
import { Role, type Tree } from "../../wasm/reynir.js";
import type { Span } from "../work/protocol.ts";

const FIELDS = 5;
/** By their numbers. */
const ROLES = Object.values(Role).filter((it) => typeof it === "number");

export interface Row extends Span {
  readonly depth: number;
  readonly role: Role;
  readonly kind: string;
}

/** The rows of a tree that are listed, each on a line: those not folded away or hidden as trivia. */
export class Outline {
  readonly size: number;
  readonly errors: number = 0;
  /** The row on each line. */
  private readonly rows: Uint32Array;
  private readonly parents: Int32Array;
  private readonly ordinals: Uint32Array;
  private readonly childCounts: Uint32Array;
  readonly lines: number = 0;

  constructor(
    private readonly tree: Tree,
    showsTrivia: boolean,
    /** The starts of the folded nodes, by `foldKey`. */
    private readonly folds: ReadonlyMap<string, ReadonlySet<number>>,
  ) {
    this.size = tree.rows.length / FIELDS;
    this.rows = new Uint32Array(this.size);
    this.parents = new Int32Array(this.size);
    this.ordinals = new Uint32Array(this.size);
    this.childCounts = new Uint32Array(this.size);
    const path: number[] = [];
    let foldedAt = Infinity;
    for (let index = 0; index < this.size; index++) {
      const depth = tree.rows[index * FIELDS] ?? 0;
      const role = ROLES[tree.rows[index * FIELDS + 1] ?? 0];
      if (role === Role.Error || role === Role.Missing) this.errors++;
      if (depth > foldedAt || (role === Role.Trivia && !showsTrivia)) continue;
      const line = this.lines++;
      const parent = path[depth - 1] ?? -1;
      path[depth] = line;
      this.rows[line] = index;
      this.parents[line] = parent;
      this.ordinals[line] = (this.childCounts[parent] ?? 0) + 1;
      if (parent >= 0) this.childCounts[parent] = this.ordinals[line];
      foldedAt = folds.size > 0 && this.isFolded(line) ? depth : Infinity;
    }
  }

  row(line: number): Row {
    return this.read(this.rows[line] ?? 0);
  }

  /** The line of its parent, or -1. */
  parent(line: number): number {
    return this.parents[line] ?? -1;
  }

  /** Its place among its siblings, from 1, and their number. */
  place(line: number): [number, number] {
    return [this.ordinals[line] ?? 1, this.childCounts[this.parent(line)] ?? 1];
  }

  hasChildren(line: number): boolean {
    const index = this.rows[line] ?? 0;
    return index + 1 < this.size && this.read(index + 1).depth > this.read(index).depth;
  }

  isFolded(line: number): boolean {
    const row = this.row(line);
    return (this.folds.get(foldKey(row))?.has(row.from) ?? false) && this.hasChildren(line);
  }

  /** The innermost line around a selection. Of two that touch a cursor, damage wins and a blank loses. */
  lineAt({ from, to }: Span, doc: Text): number {
    let [best, bestRank] = [0, -1];
    for (let line = 0; line < this.lines; line++) {
      if ((this.tree.rows[(this.rows[line] ?? 0) * FIELDS + 4] ?? 0) < to) continue;
      const row = this.row(line);
      if (row.from > from) break;
      const isLeaf = this.childCounts[line] === 0;
      const isBlank = !doc.sliceString(row.from, row.from + 1).trim();
      const rank = row.role === Role.Missing ? 3 : !isLeaf ? 0 : isBlank ? 1 : 2;
      if (rank >= bestRank) [best, bestRank] = [line, rank];
    }
    return best;
  }

  private read(index: number): Row {
    const { rows, kinds } = this.tree;
    const at = index * FIELDS;
    return {
      depth: rows[at] ?? 0,
      role: ROLES[rows[at + 1] ?? 0] ?? Role.Node,
      kind: kinds[rows[at + 2] ?? 0] ?? "",
      from: rows[at + 3] ?? 0,
      to: rows[at + 4] ?? 0,
    };
  }
}

/** With its start, this tells a node again after an edit. */
export function foldKey({ depth, kind }: Row): string {
  return `${depth} ${kind}`;
}
