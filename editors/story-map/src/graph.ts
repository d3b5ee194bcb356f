/** The graph of a story, as `reynir graph --format json` prints it, without its spans. */
export interface Graph {
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
}

export interface GraphNode {
  /** It stays the same while the node keeps its name. */
  readonly id: string;
  /** `location`, `section`, `sequence`, `phase`, `file`, `end`, or `missing` where a broken link leads. */
  readonly kind: string;
  readonly label: string;
  /** The node that this one lies in. */
  readonly parent: string | null;
  readonly start: boolean;
  readonly unreachable: boolean;
}

export interface GraphEdge {
  readonly from: string;
  readonly to: string;
  /** `exit`, `choice`, `jump`, or `next` from one phase to the one after. */
  readonly kind: string;
  /** The name and the guards, as one text. */
  readonly label: string;
  /** An exit's direction or a choice's words. A jump has none. */
  readonly name: string;
  /** The conditions that must all hold. */
  readonly guards: readonly string[];
  readonly broken: boolean;
}
