import { holdLinks, keysFor } from "../src/continuity.ts";
import type { Graph, GraphEdge, GraphNode } from "../src/graph.ts";
import { planOf, type Plan } from "../src/plan.ts";
import { sceneOf, type Scene } from "../src/scene.ts";

/** `Mill/talk` is a section in the location `Mill`. */
export function node(id: string): GraphNode {
  const [location = "", section] = id.split("/");
  const place = { id, start: false, unreachable: false };
  return section === undefined
    ? { ...place, kind: id === "end" ? "end" : "location", label: id, parent: null }
    : { ...place, kind: "section", label: section, parent: location };
}

export function edge(from: string, to: string, name = "on", guards: string[] = []): GraphEdge {
  const kind = from.includes("/") ? "choice" : "exit";
  return { from, to, kind, name, label: name, guards, broken: false };
}

/** The first place is the start, and an edge to no place is broken. */
export function story(ids: readonly string[], edges: readonly GraphEdge[] = []): Graph {
  const missing = new Set(edges.map(({ to }) => to).filter((to) => !ids.includes(to)));
  return {
    nodes: [
      ...ids.map((id, index) => ({ ...node(id), start: index === 0 })),
      ...[...missing].map((id) => ({ ...node(id), kind: "missing", parent: null })),
    ],
    edges: edges.map((edge) => ({ ...edge, broken: missing.has(edge.to) })),
  };
}

export function measure(text: string): number {
  return text.length * 6;
}

export interface View {
  readonly scene: Scene;
  readonly plan: Plan;
}

/** What the map makes of `graph`, having shown `before`. */
export function view(graph: Graph, before?: View, resting = false): View {
  const old = before?.scene ?? { boxes: [], links: [] };
  const scene = holdLinks(sceneOf(graph, keysFor(graph, old)), old, resting);
  return { scene, plan: planOf(scene, measure, before?.plan ?? null) };
}
