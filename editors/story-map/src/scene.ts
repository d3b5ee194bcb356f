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

const DEEPEST = 4;

/** Whether a node is drawn as a box, rather than as a mark on those that lead to it. */
export function isPlace(node: GraphNode): boolean {
  return node.start || (node.kind !== "end" && node.kind !== "missing");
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
  const exits = new Map(boxes.map(({ node }) => [node.id, new Set<string>()]));
  for (const { kind, from, to } of graph.edges) if (kind === "exit") exits.get(from)?.add(to);
  graph.edges.forEach((edge, index) => {
    const way = { ...edge, index };
    const to = places.get(edge.to);
    const target = nodes.get(edge.to);
    // A choice that takes an exit of its location goes along that exit's line.
    const home = nodes.get(edge.from)?.parent ?? edge.from;
    const from = places.get(!edge.broken && exits.get(home)?.has(edge.to) ? home : edge.from);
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

/** A node that would lie deeper than any story nests, as in a cycle, is put at the top. */
function nest(nodes: readonly GraphNode[], keys: ReadonlyMap<string, number>): Box[] {
  const places = nodes.filter(isPlace);
  const boxes = new Map<string | null, Box>();
  const add = (node: GraphNode, parent: Box | null) => {
    const key = keys.get(node.id) ?? -1;
    const box = { key, node, parent, children: [], loops: [], endings: [], broken: new Map() };
    parent?.children.push(box);
    boxes.set(node.id, box);
  };
  const ids = new Set<string | null>(places.map(({ id }) => id));
  for (const node of places) if (!ids.has(node.parent)) add(node, null);
  for (let depth = 0; depth < DEEPEST; depth++) {
    const next = places.filter((node) => !boxes.has(node.id) && boxes.has(node.parent));
    for (const node of next) add(node, boxes.get(node.parent) ?? null);
  }
  for (const node of places) if (!boxes.has(node.id)) add(node, null);
  return [...boxes.values()].filter((box) => !box.parent).flatMap(family);
}

/** A box and all that lie in it, in the story's order. */
export function family(box: Box): Box[] {
  return [box, ...box.children.flatMap(family)];
}

export function outermost(box: Box): Box {
  return box.parent ? outermost(box.parent) : box;
}
