export type { Graph, GraphEdge, GraphNode } from "./graph.ts";
