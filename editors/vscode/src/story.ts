// The server's graph of a story, and how its parts match places in the text.

import type { Graph, GraphEdge, GraphNode } from "@reynir/story-map/graph";
import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient";

/** The result of `reynir/graph`. */
export interface Story {
  readonly nodes: readonly (GraphNode & { location?: lsp.Location; extent?: lsp.Range })[];
  readonly edges: readonly (GraphEdge & { location?: lsp.Location })[];
}

/** What is drawn, which most edits leave as it is. */
export function withoutPlaces({ nodes, edges }: Story): Graph {
  return {
    nodes: nodes.map((it) => ({ ...it, location: undefined, extent: undefined })),
    edges: edges.map((it) => ({ ...it, location: undefined })),
  };
}

export function nodesIn(story: Story, file: vscode.Uri): Story["nodes"] {
  // The server and the editor may escape one URI differently.
  const uris = new Set(story.nodes.map((it) => it.location?.uri));
  const own = [...uris].filter((it) => it && vscode.Uri.parse(it).toString() === file.toString());
  return story.nodes.filter((it) => own.includes(it.location?.uri));
}

/** The innermost node around the cursor. */
export function nodeAt(story: Story, { document, selection }: vscode.TextEditor): string | null {
  let best: { id: string; extent: vscode.Range } | undefined;
  for (const node of nodesIn(story, document.uri)) {
    if (!node.extent || node.kind === "missing" || node.kind === "end") continue;
    const extent = toRange(node.extent);
    if (extent.contains(selection.active) && (!best || extent.start.isAfter(best.extent.start))) {
      best = { id: node.id, extent };
    }
  }
  return best?.id ?? null;
}

export function toRange({ start, end }: lsp.Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}
