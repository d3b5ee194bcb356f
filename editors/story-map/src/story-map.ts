import type { ElkNode } from "elkjs/lib/elk-api.js";
import { Camera } from "./camera.ts";
import { holdLinks, keysFor } from "./continuity.ts";
import { legend, tooltip, viewKeys, zoomButtons } from "./controls.ts";
import { html, measurer, svg } from "./dom.ts";
import { Drawing, pickedAt, type Picked } from "./drawing.ts";
import { Engine } from "./engine.ts";
import { Finder } from "./finder.ts";
import { centre, distance, overlaps, type Point, type Rect } from "./geometry.ts";
import type { Graph } from "./graph.ts";
import { layoutFrom, questionFor, type Layout } from "./layout.ts";
import { isUnseen, planOf, type Plan } from "./plan.ts";
import { sceneOf, type Box, type Scene } from "./scene.ts";

export interface StoryMapOptions {
  /** Called when the user clicks a node or an edge, or presses Enter on one. */
  onPick?: (item: Picked) => void;
}

interface Shown {
  readonly scene: Scene;
  readonly plan: Plan;
  /** What ELK was asked, as JSON. */
  readonly question: string;
  readonly layout: Layout;
}

/** After so long without an edit, a link that is gone is taken to be gone for good. */
const REST_MS = 2000;
/** A layout that has run for so long is given up when a newer graph comes. */
const STALE_MS = 10_000;

/** A live map of a story. It fills its container, which must have a height. */
export class StoryMap {
  private readonly engine = new Engine();
  private readonly drawing = new Drawing();
  private readonly screen = svg(
    "svg",
    { class: "map-screen", role: "group", "aria-label": "Story map", tabindex: 0 },
    this.drawing.element,
  );
  private readonly camera = new Camera(this.screen, this.drawing.element);
  private readonly message = html("p", { class: "map-message", role: "status" });
  private readonly root = html("div", { class: "story-map", "data-state": "message" });
  private readonly resizes = new ResizeObserver(() => {
    if (this.camera.steered && this.opened) return;
    this.open();
  });
  private readonly finder = new Finder({
    mark: (keys) => {
      this.drawing.markFound(keys);
    },
    visit: (box) => {
      const rect = this.headOf(box);
      if (rect) this.camera.visit(rect);
    },
  });

  private shown: Shown | null = null;
  /** Whether the view has been set for the story shown, which needs a container with a size. */
  private opened = false;
  private litId: string | null = null;
  /** Counts requests, so that one can tell that it is no longer the latest. */
  private latest = 0;
  private work = Promise.resolve();
  private layingOutSince = Infinity;
  private restTimer: ReturnType<typeof setTimeout> | undefined;
  private disposed = false;

  constructor(container: HTMLElement, options: StoryMapOptions = {}) {
    const fit = () => {
      if (this.shown) this.camera.fit(this.shown.layout.bounds);
    };
    const buttons = zoomButtons(this.camera, fit);
    const toolbar = html("div", { class: "map-toolbar" }, this.finder.element, ...buttons);
    this.root.append(toolbar, this.screen, legend(), this.message, tooltip(this.root));
    container.append(this.root);
    this.resizes.observe(this.screen);

    const pick = ({ target }: Event) => {
      const item = pickedAt(target);
      if (item) options.onPick?.(item);
    };
    const keys = viewKeys(this.camera, fit);
    this.screen.addEventListener("click", pick);
    this.screen.addEventListener("keydown", (event) => {
      const act = event.key === "Enter" || event.key === " " ? pick : keys.get(event.key);
      if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      act(event);
    });
    // On the root, since a focus listener would make an SVG element a tab stop.
    this.root.addEventListener("focusin", ({ target }) => {
      if (!(target instanceof Element) || !target.matches(":focus-visible")) return;
      this.reveal(this.boxOf(target.closest("[data-node]")?.getAttribute("data-node")));
    });
  }

  /** Draws `graph`. It resolves once that is done, or a later call has taken its place. */
  show(graph: Graph): Promise<void> {
    return this.request(graph, false);
  }

  /** Lights a node, and pans to it if it is out of view. */
  light(id: string | null): void {
    if (id === this.litId) return;
    this.litId = id;
    const box = this.boxOf(id);
    this.drawing.light(box?.key);
    this.reveal(box);
  }

  /** Shows a message in place of the map, until the next `show`. */
  say(text: string): void {
    this.supersede();
    this.display(text);
  }

  dispose(): void {
    this.disposed = true;
    this.supersede();
    this.engine.dispose();
    this.camera.halt();
    this.resizes.disconnect();
    this.root.remove();
  }

  private supersede(): number {
    clearTimeout(this.restTimer);
    if (performance.now() - this.layingOutSince > STALE_MS) this.engine.stop("it is outdated");
    return ++this.latest;
  }

  private display(message: string | null): void {
    this.message.textContent = message;
    this.root.dataset.state = message === null ? "map" : "message";
  }

  private request(graph: Graph, resting: boolean): Promise<void> {
    const turn = this.supersede();
    const isLatest = () => turn === this.latest && !this.disposed;
    this.work = this.work.then(async () => {
      try {
        if (isLatest()) await this.update(graph, resting, isLatest);
      } catch (error) {
        const cause = error instanceof Error ? error.message : String(error);
        if (isLatest()) this.display(`The map could not be laid out: ${cause}`);
      }
    });
    return this.work;
  }

  private async update(graph: Graph, resting: boolean, isLatest: () => boolean): Promise<void> {
    const before = this.shown?.scene ?? { boxes: [], links: [] };
    const scene = holdLinks(sceneOf(graph, keysFor(graph, before)), before, resting);
    if (scene.boxes.length === 0) {
      this.display("This story has no locations or sections yet.");
      return;
    }
    const plan = planOf(scene, measurer(this.root), this.shown?.plan ?? null);
    const asked = questionFor(plan);
    const question = JSON.stringify(asked);
    let layout = this.shown?.layout;
    if (!layout || question !== this.shown?.question) {
      if (!layout) this.display("Drawing the map…");
      const answer = await this.layOut(asked);
      if (!isLatest()) return;
      const shift = this.steadyingShift(scene, layoutFrom(answer));
      if (!shift) this.opened = false;
      layout = layoutFrom(answer, shift);
    }

    const litWasAbsent = !this.boxOf(this.litId);
    this.shown = { scene, plan, question, layout };
    this.display(null);
    this.drawing.draw(plan, layout);
    this.finder.search(scene.boxes);
    const lit = this.boxOf(this.litId);
    this.drawing.light(lit?.key);
    if (!this.opened) this.open();
    else if (litWasAbsent) this.reveal(lit);
    if (!resting && scene.links.some(isUnseen)) {
      this.restTimer = setTimeout(() => void this.request(graph, true), REST_MS);
    }
  }

  private async layOut(question: ElkNode): Promise<ElkNode> {
    this.layingOutSince = performance.now();
    this.root.ariaBusy = "true";
    try {
      return await this.engine.layout(question);
    } finally {
      this.layingOutSince = Infinity;
      this.root.ariaBusy = null;
    }
  }

  /**
   * How to move `next` so that the lit box stays where it is on screen, or else the one nearest the
   * middle. There is no such move if it shares no box with the map shown: it is another story.
   */
  private steadyingShift(scene: Scene, next: Layout): Point | undefined {
    const { view } = this.camera;
    // During a rename, the host may name the lit node by its old id or by its new.
    const lit = (this.boxOf(this.litId) ?? this.boxOf(this.litId, scene))?.key;
    let best: { cost: number; shift: Point } | undefined;
    for (const [key, old] of this.shown?.layout.boxes ?? []) {
      const now = next.boxes.get(key);
      const isAnchor = key === lit && overlaps(view, old);
      const cost = isAnchor ? -1 : distance(centre(old), centre(view));
      if (!now || (best && best.cost <= cost)) continue;
      best = { cost, shift: { x: old.x - now.x, y: old.y - now.y } };
    }
    return best?.shift;
  }

  private open(): void {
    if (!this.shown || !this.camera.hasRoom) return;
    const { scene, layout } = this.shown;
    const start = scene.boxes.find(({ node }) => node.start) ?? scene.boxes[0];
    this.camera.open(layout.bounds, this.headOf(this.boxOf(this.litId) ?? start));
    this.opened = true;
  }

  private reveal(box: Box | undefined): void {
    const rect = this.headOf(box);
    if (rect) this.camera.reveal(rect);
  }

  private boxOf(id: string | null | undefined, scene = this.shown?.scene): Box | undefined {
    return scene?.boxes.find(({ node }) => node.id === id);
  }

  /** Where a box's name is: the box itself may be larger than the screen. */
  private headOf(box: Box | undefined): Rect | undefined {
    const rect = box && this.shown?.layout.boxes.get(box.key);
    const card = this.shown?.plan.boxes.find((planned) => planned.box === box)?.card;
    return rect && card && { x: rect.x, y: rect.y, width: card.width, height: card.height };
  }
}
