// The SVG of a laid-out plan. Elements outlive an update, so focus stays and boxes can glide.
import { ICON_WIDTH, LINE_HEIGHT, type Run } from "./cards.ts";
import { icon, set, svg } from "./dom.ts";
import { arrowPath, linePath, type Point, type Rect } from "./geometry.ts";
import type { Layout, Route } from "./layout.ts";
import { isUnseen, type Plan, type PlannedBox, type PlannedLink } from "./plan.ts";
import { outermost } from "./scene.ts";
import { describeBox, describeWays } from "./wording.ts";

/** A node by its id, or an edge by its index in the graph's edges. */
export type Picked = { node: string } | { edge: number };

/** A box or a link has a part under the other links' lines, and a part over them. */
interface Figure {
  readonly under: SVGGElement;
  readonly over: SVGGElement;
  /** What was last drawn in it. */
  content: string;
}

export class Drawing {
  private readonly frames = svg("g", { "aria-hidden": "true" });
  private readonly lines = svg("g", { "aria-hidden": "true" });
  private readonly labels = svg("g");
  private readonly heads = svg("g");
  readonly element = svg("g", {}, this.frames, this.lines, this.labels, this.heads);
  private boxes = new Map<number, Figure>();
  private links = new Map<string, Figure>();

  draw(plan: Plan, layout: Layout): void {
    const boxes = new Map<number, Figure>();
    for (const planned of plan.boxes) {
      const rect = layout.boxes.get(planned.box.key);
      const figure = this.boxes.get(planned.box.key) ?? blank();
      if (rect) boxes.set(planned.box.key, drawBox(figure, planned, rect));
    }
    const links = new Map<string, Figure>();
    for (const planned of plan.links.filter(({ link }) => !isUnseen(link))) {
      const route = layout.routes.get(planned.link.key);
      const figure = this.links.get(planned.link.key) ?? blank();
      if (route) links.set(planned.link.key, drawLink(figure, planned, route));
    }
    [this.boxes, this.links] = [boxes, links];
    arrange(this.frames, boxes, "under");
    arrange(this.lines, links, "under");
    arrange(this.labels, links, "over");
    arrange(this.heads, boxes, "over");
  }

  /** Lights one box and its links. */
  light(lit: number | undefined): void {
    for (const [key, figure] of this.boxes) {
      flag(figure, "map-lit", key === lit);
      set(figure.over, { "aria-current": key === lit ? "true" : null });
    }
    for (const [key, { under }] of this.links) {
      under.classList.toggle("map-lit", key.split("-").includes(String(lit)));
    }
  }

  markFound(found: ReadonlySet<number>): void {
    for (const [key, figure] of this.boxes) flag(figure, "map-found", found.has(key));
  }
}

/** What a click on `target` picks. */
export function pickedAt(target: EventTarget | null): Picked | null {
  if (!(target instanceof Element)) return null;
  const data = target.closest<SVGElement>("[data-edge], [data-node]")?.dataset;
  if (data?.edge !== undefined) return { edge: Number(data.edge) };
  return data?.node === undefined ? null : { node: data.node };
}

function blank(): Figure {
  return { under: svg("g"), over: svg("g"), content: "" };
}

/** Moves no element that is in order already, since that would cost it its focus. */
function arrange(layer: Element, figures: ReadonlyMap<unknown, Figure>, part: "under" | "over") {
  const wanted = new Set<Element>([...figures.values()].map((figure) => figure[part]));
  for (const child of [...layer.children]) if (!wanted.has(child)) child.remove();
  let next = layer.firstElementChild;
  for (const element of wanted) {
    if (element === next) next = next.nextElementSibling;
    else layer.insertBefore(element, next);
  }
}

function changed(figure: Figure, ...parts: unknown[]): boolean {
  const before = figure.content;
  figure.content = JSON.stringify(parts);
  return figure.content !== before;
}

function flag({ under, over }: Figure, name: string, on: boolean): void {
  under.classList.toggle(name, on);
  over.classList.toggle(name, on);
}

function place(element: SVGElement, { x, y }: Point): void {
  element.style.transform = `translate(${x}px, ${y}px)`;
}

function drawBox(figure: Figure, { box, card }: PlannedBox, rect: Rect): Figure {
  const { under, over } = figure;
  const { node } = box;
  const description = describeBox(box);
  if (!changed(figure, node, description, card, rect)) return figure;
  const { width, height } = rect;
  const role = card.runs[0]?.style ?? "part";
  const shared = { "data-node": node.id, "data-role": role };

  flag(figure, "map-box", true);
  flag(figure, "map-start", node.start);
  flag(figure, "map-unreachable", node.unreachable);
  flag(figure, "map-faulty", box.broken.size > 0 || node.kind === "missing");
  under.classList.add("map-frame");
  over.classList.add("map-head");

  set(under, shared);
  const frame = under.firstElementChild ?? under.appendChild(svg("rect"));
  set(frame, { width, height, rx: role === "place" ? 7 : 10 });

  set(over, {
    ...shared,
    role: "button",
    tabindex: 0,
    "aria-label": description,
    "data-id": node.id,
    "data-kind": node.kind,
    "data-tip": description,
  });
  const target = svg("rect", { class: "map-target", width, height: card.height, rx: 7 });
  over.replaceChildren(target, ...card.runs.map(drawRun));
  if (role === "place") over.append(distantName(node.label, rect));
  place(under, rect);
  place(over, rect);
  return figure;
}

/** The name as large as its box allows, shown in place of all detail from afar. */
function distantName(label: string, { width, height }: Rect): SVGElement {
  const name = document.createElement("div");
  name.textContent = label;
  const longest = label.split(" ").reduce((most, word) => Math.max(most, word.length), 4);
  const filling = Math.sqrt((width * height) / (label.length + 2));
  const size = Math.min((width * 1.35) / longest, height * 0.7, filling, 34);
  name.style.fontSize = `${Math.max(size, 12)}px`;
  return svg("foreignObject", { class: "map-distant", width, height }, name);
}

function drawLink(figure: Figure, { link, upper, card }: PlannedLink, route: Route): Figure {
  const { first, second, forth, back } = link;
  const tip = [
    forth.length > 0 && describeWays(`${first.node.label} → ${second.node.label}`, forth),
    back.length > 0 && describeWays(`${second.node.label} → ${first.node.label}`, back),
  ]
    .filter(Boolean)
    .join("\n");
  const ways = [...forth, ...back];
  const [down, up] = upper === first ? [forth, back] : [back, forth];
  const isExit = ways.some(({ kind }) => kind === "exit");
  set(figure.under, { "data-edge": ways[0]?.index ?? null, "data-tip": tip });
  figure.under.classList.add("map-link");
  figure.over.classList.add("map-label");
  flag(figure, "map-exit", isExit);
  flag(figure, "map-inner", outermost(first) === outermost(second));

  const d = linePath(route.points);
  const arrows =
    (up.length > 0 ? arrowPath(route.points) : "") +
    (down.length > 0 ? arrowPath(route.points.toReversed()) : "");
  if (!changed(figure, d, arrows, card, route.label)) return figure;
  // New elements fade in while the boxes glide, so only a line that moved gets them.
  const moved = figure.under.firstElementChild?.getAttribute("d") !== d;
  if (moved) {
    const parts = ["map-reach", "map-line"].map((name) => svg("path", { class: name, d }));
    figure.under.replaceChildren(...parts, svg("path", { class: "map-arrows" }));
  }
  figure.under.lastElementChild?.setAttribute("d", arrows);

  figure.over.replaceChildren();
  if (card && route.label) {
    const { x, y, width, height } = route.label;
    const plate = svg("rect", { width: card.width, height: card.height, rx: 4 });
    figure.over.append(plate, ...card.runs.map(drawRun));
    place(figure.over, { x: x + (width - card.width) / 2, y: y + (height - card.height) / 2 });
  }
  return figure;
}

function drawRun({ x, y, width, icon: name, text, style, way, tip, isMuted }: Run): SVGGElement {
  const group = svg("g", {
    class: `map-run map-${style}${isMuted ? " map-muted" : ""}`,
    "data-icon": name,
    "data-edge": way?.index ?? null,
    "data-tip": tip ?? null,
  });
  if (way) group.append(svg("rect", { x, y: y - LINE_HEIGHT / 2, width, height: LINE_HEIGHT }));
  if (way && name === "broken") {
    const label = tip ?? text;
    set(group, { role: "button", tabindex: 0, "aria-label": label });
    set(group, { "data-id": way.to, "data-kind": "missing" });
  }
  if (name) group.append(icon(name, x, y - 5));
  group.append(svg("text", { x: x + (name ? ICON_WIDTH : 0), y }, text));
  return group;
}
