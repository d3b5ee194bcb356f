// What is drawn of a graph. Most of a story's edges loop back or end it: as lines they would bury
// the few that lead somewhere, so they become marks on their node.
import type { Graph, GraphEdge, GraphNode } from "./graph.ts";

export interface Scene {
  /** In the story's order, each followed by those that lie in it. */
  readonly boxes: readonly Box[];
  readonly links: readonly Link[];
}

/** An edge, with its place in the graph's list. */
export interface Way extends GraphEdge {
  readonly index: number;
}

export interface Box {
  /** Unlike the node's id, it outlasts a rename. */
  readonly key: number;
  readonly node: GraphNode;
  readonly parent: Box | null;
  readonly children: Box[];
  readonly loops: Way[];
  readonly endings: Way[];
  /** The broken links that leave it, by the name that they fail to reach. */
  readonly broken: Map<string, Way[]>;
}

/** All the edges between two boxes, as one line. One without any is unseen, and only holds a place. */
export interface Link {
  readonly key: string;
  /** The earlier of the two in the story. */
  readonly first: Box;
  readonly second: Box;
  readonly forth: Way[];
  readonly back: Way[];
}

/** Whether a node is drawn as a box, rather than as a mark on those that lead to it. */
export function isPlace(node: GraphNode): boolean {
  return node.kind !== "end" && node.kind !== "missing";
}

export function linkKey(one: Box, other: Box): string {
  return `${Math.min(one.key, other.key)}-${Math.max(one.key, other.key)}`;
}

/** Merges a graph's edges. `keys` has a key for each place, by its id. */
export function sceneOf(graph: Graph, keys: ReadonlyMap<string, number>): Scene {
  const nodes = new Map(graph.nodes.map((node) => [node.id, node]));
  const boxes = nest([...nodes.values()], keys);
  const places = new Map(boxes.map((box, order) => [box.node.id, { box, order }]));
  const links = new Map<string, Link>();
  graph.edges.forEach((edge, index) => {
    const way = { ...edge, index };
    const from = places.get(edge.from);
    const to = places.get(edge.to);
    const target = nodes.get(edge.to);
    if (!from) return;
    if (target?.kind === "end") {
      from.box.endings.push(way);
    } else if (!to || edge.broken) {
      const name = target?.label ?? edge.to;
      const ways = from.box.broken.get(name) ?? [];
      ways.push(way);
      from.box.broken.set(name, ways);
    } else if (from === to) {
      from.box.loops.push(way);
    } else {
      const key = linkKey(from.box, to.box);
      const [first, second] = from.order < to.order ? [from.box, to.box] : [to.box, from.box];
      const link = links.get(key) ?? { key, first, second, forth: [], back: [] };
      (from.box === first ? link.forth : link.back).push(way);
      links.set(key, link);
    }
  });
  return { boxes, links: [...links.values()] };
}

/** Stories nest one level deep, so a node whose parent is not at the top is put there itself. */
function nest(nodes: readonly GraphNode[], keys: ReadonlyMap<string, number>): Box[] {
  const places = nodes.filter(isPlace);
  const outer = new Set(places.filter((node) => node.parent === null).map((node) => node.id));
  const top = new Map<string | null, Box>();
  const boxOf = (node: GraphNode, parent: Box | null): Box => {
    const key = keys.get(node.id) ?? -1;
    return { key, node, parent, children: [], loops: [], endings: [], broken: new Map() };
  };
  const isInner = (node: GraphNode) => node.parent !== null && outer.has(node.parent);
  for (const node of places) if (!isInner(node)) top.set(node.id, boxOf(node, null));
  for (const node of places.filter(isInner)) {
    const parent = top.get(node.parent);
    parent?.children.push(boxOf(node, parent));
  }
  return [...top.values()].flatMap((box) => [box, ...box.children]);
}
