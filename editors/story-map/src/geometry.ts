export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rect extends Point {
  readonly width: number;
  readonly height: number;
}

const CORNER = 7;
const ARROW_LENGTH = 6.5;
const ARROW_HALF_WIDTH = 3.5;

export function centre({ x, y, width, height }: Rect): Point {
  return { x: x + width / 2, y: y + height / 2 };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function contains(outer: Rect, inner: Rect): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}

export function overlaps(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function toward(from: Point, to: Point, length: number): Point {
  const share = length / (distance(from, to) || 1);
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

function pair({ x, y }: Point): string {
  return `${x.toFixed(1)} ${y.toFixed(1)}`;
}

/** SVG path data for a line through `points`, with round corners. */
export function linePath(points: readonly Point[]): string {
  const steps = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${before ? "L" : "M"}${pair(point)}`;
    const radius = Math.min(CORNER, distance(before, point) / 2, distance(point, after) / 2);
    const [enter, leave] = [toward(point, before, radius), toward(point, after, radius)];
    return `L${pair(enter)}Q${pair(point)} ${pair(leave)}`;
  });
  return steps.join("");
}

/** SVG path data for an arrowhead at the first of `points`. */
export function arrowPath(points: readonly Point[]): string {
  const tip = points[0];
  const from = tip && points.find((point) => distance(point, tip) > 0.5);
  if (!tip || !from) return "";
  const base = toward(tip, from, ARROW_LENGTH);
  const spread = ARROW_HALF_WIDTH / ARROW_LENGTH;
  const [dx, dy] = [(base.y - tip.y) * spread, (tip.x - base.x) * spread];
  const wing = (side: number) => pair({ x: base.x + side * dx, y: base.y + side * dy });
  return `M${pair(tip)}L${wing(1)}L${wing(-1)}Z`;
}
