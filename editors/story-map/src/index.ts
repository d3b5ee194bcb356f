export type { Graph, GraphEdge, GraphNode } from "./graph.ts";
export type { Picked } from "./drawing.ts";
export { StoryMap, type StoryMapOptions } from "./story-map.ts";
