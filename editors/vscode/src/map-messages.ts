// What the extension and the map's page tell each other.

import type { Graph } from "@reynir/story-map/graph";

export type ToPage =
  | { type: "show"; graph: Graph; serial: number }
  | { type: "light"; node: string | null }
  | { type: "say"; message: string }
  /** The file to map again after the window is reloaded. */
  | { type: "remember"; uri: string };

export type FromPage =
  | { type: "ready" }
  | { type: "node"; id: string }
  /** An index holds only for the graph of that serial. */
  | { type: "edge"; index: number; serial: number };

export function isFromPage(message: unknown): message is FromPage {
  const { type, id, index, serial } = Object(message) as Record<string, unknown>;
  if (type === "node") return typeof id === "string";
  if (type === "edge") return Number.isInteger(index) && Number.isInteger(serial);
  return type === "ready";
}
