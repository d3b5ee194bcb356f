import { Text } from "@codemirror/state";
import type { Picked, StoryMap } from "@reynir/story-map";
import { html } from "@reynir/story-map/dom";
import type { Graph } from "../../wasm/reynir.js";
import type { Analysis, Span } from "../work/protocol.ts";
import type { Editor, Panel } from "./view.ts";

/** The story map. Its code is most of the page's, so nothing else waits for it. */
export class MapPanel implements Panel {
  readonly element = html(
    "div",
    { class: "map" },
    html("p", { class: "empty" }, "Loading the map…"),
  );
  /** Resolves once its code has come, or failed to. */
  readonly loaded: Promise<void>;
  private map: StoryMap | undefined;
  private graph: Graph | undefined;
  private doc = Text.empty;

  constructor(private readonly editor: Editor) {
    this.loaded = import("@reynir/story-map").then(
      ({ StoryMap }) => {
        this.element.replaceChildren();
        this.map = new StoryMap(this.element, { onPick: this.pick.bind(this) });
        if (this.graph) void this.map.show(this.graph);
      },
      () => {
        const message = "The map could not be loaded. Reload the page to try again.";
        this.element.replaceChildren(html("p", { class: "empty" }, message));
      },
    );
  }

  show({ graph }: Analysis, doc: Text, selection: Span): void {
    [this.graph, this.doc] = [graph, doc];
    if (graph) void this.map?.show(graph);
    this.follow(selection);
  }

  follow({ from: cursor }: Span): void {
    let innermost: { id: string; from: number } | undefined;
    for (const { id, kind, extent } of this.graph?.nodes ?? []) {
      if (kind === "missing" || kind === "end") continue;
      const { from, to } = extent;
      if (from <= cursor && cursor <= to && from >= (innermost?.from ?? 0))
        innermost = { id, from };
    }
    this.map?.light(innermost?.id ?? null);
  }

  private pick(item: Picked): void {
    const { nodes = [], edges = [] } = this.graph ?? {};
    const picked = "node" in item ? nodes.find(({ id }) => id === item.node) : edges[item.edge];
    if (picked) this.editor.visit(this.doc, picked.span);
  }
}
