// What is written on each box and link, and the room that it takes.
import type { Box, Link, Way } from "./scene.ts";
import { describeWays, shorten, wrap, type Measure, type TextStyle } from "./wording.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Icon = "start" | "unreachable" | "loop" | "end" | "broken" | "guard" | "down" | "up";

/** An icon, a text or both, placed from the card's top left corner to the middle of their left. */
export interface Run {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly icon: Icon | null;
  readonly text: string;
  readonly style: TextStyle;
  /** What a click on it leads to, if not to the box. */
  readonly way?: Way | undefined;
  readonly tip?: string;
  readonly isMuted?: boolean;
}

export interface Card extends Size {
  readonly runs: readonly Run[];
}

export const ICON_WIDTH = 13;
export const LINE_HEIGHT = 14;
const MARGIN = 8;
const GAP = 5;
const ROOM: Record<TextStyle, number> = { place: 190, part: 165, note: 124 };
const WRAP_AT = 136;
const MOST_BROKEN = 4;
/** Widths grow in steps, so that most keystrokes need no layout. */
const STEP = 12;

function run(icon: Icon | null, full: string, style: TextStyle, measure: Measure, room?: number) {
  const text = shorten(full, room ?? ROOM[style], (part) => measure(part, style));
  return { icon, text, style, width: (icon ? ICON_WIDTH : 0) + measure(text, style) };
}

function stepped(width: number): number {
  return Math.ceil(width / STEP) * STEP;
}

/** A box's name and marks, and under them its broken links. */
export function boxCard(box: Box, measure: Measure): Card {
  const { node, loops, endings } = box;
  const style = box.parent ? "part" : "place";
  const opening = node.start ? "start" : node.unreachable ? "unreachable" : null;
  const icon = node.kind === "missing" ? "broken" : opening;
  const room = box.children.reduce(
    (most, part) => Math.max(most, Math.min(measure(part.node.label, "part") + 36, ROOM.place)),
    WRAP_AT,
  );
  const lines =
    style === "place" ? wrap(node.label, room, (text) => measure(text, style)) : [node.label];
  const y = style === "place" ? 13 : 10;
  const runs: Run[] = lines.map((text, line) => {
    return { ...run(line === 0 ? icon : null, text, style, measure), x: MARGIN, y: y + line * 16 };
  });
  let height = 2 * y + (lines.length - 1) * 16;

  let x = MARGIN + (runs[0]?.width ?? 0);
  const mark = (icon: Icon, text: string, heading: string, ways: readonly Way[]) => {
    if (ways.length === 0) return;
    const drawn = run(icon, text, "note", measure);
    runs.push({ ...drawn, x: x + GAP, y, way: ways[0], tip: describeWays(heading, ways) });
    x += GAP + drawn.width;
  };
  mark("loop", String(loops.length), "Comes back here", loops);
  mark("end", "", "Ends here", endings);

  const broken = [...box.broken];
  const rows = broken.length > MOST_BROKEN ? broken.slice(0, MOST_BROKEN - 1) : broken;
  const row = (text: string, heading: string, ways: readonly Way[]) => {
    const drawn = run("broken", text, "note", measure, ROOM.part);
    runs.push({
      ...drawn,
      x: MARGIN,
      y: height + 4,
      way: ways[0],
      tip: describeWays(heading, ways),
    });
    height += LINE_HEIGHT + 2;
  };
  for (const [name, ways] of rows) row(name, `Broken link to “${name}”`, ways);
  const rest = broken.slice(rows.length).flatMap(([, ways]) => ways);
  if (rest.length > 0) row(`${rest.length} more`, "More broken links", rest);

  const right = Math.max(...runs.map(({ x, width }) => x + width));
  return { runs, width: stepped(right + MARGIN - 2), height };
}

/** A link's label: a name and a guard for each direction. `upper` is the end that is drawn higher. */
export function linkCard(link: Link, upper: Box, measure: Measure): Card | null {
  const directions = [
    { from: link.first, to: link.second, ways: link.forth },
    { from: link.second, to: link.first, ways: link.back },
  ].filter(({ ways }) => ways.length > 0);
  if (upper !== link.first) directions.reverse();

  const names: Piece[] = [];
  const guardRows: Piece[][] = [];
  for (const { from, to, ways } of directions) {
    const way =
      ways.find(({ kind }) => kind === "exit") ?? ways.find(({ name }) => name) ?? ways[0];
    if (!way) continue;
    const tip = describeWays(`${from.node.label} → ${to.node.label}`, ways);
    const piece = (icon: Icon | null, text: string, others = 0): Piece => {
      const more = others > 0 ? ` (+${others})` : "";
      const drawn = run(icon, text, "note", measure, ROOM.note - measure(more, "note"));
      const width = drawn.width + measure(more, "note");
      return { ...drawn, text: drawn.text + more, width, way, tip };
    };
    const arrow = directions.length === 1 ? null : from === upper ? "down" : "up";
    if (way.name !== "") names.push(piece(arrow, way.name, ways.length - 1));
    // One open way among several would make a guard on their line untrue.
    const guard = ways.every(({ guards }) => guards.length > 0) ? way.guards[0] : undefined;
    if (guard === undefined) continue;
    const others = way.guards.length - 1;
    const room = ROOM.note - (others > 0 ? measure(` (+${others})`, "note") : 0);
    const [start = "", rest] = wrap(guard, room, (part) => measure(part, "note"));
    const condition = piece("guard", start, rest === undefined ? others : 0);
    guardRows.push(arrow ? [{ ...piece(arrow, ""), width: 5 }, condition] : [condition]);
    if (rest !== undefined) guardRows.push([{ ...piece(null, rest, others), isMuted: true }]);
  }
  const nameRows = rowWidth(names) <= ROOM.part ? [names] : names.map((name) => [name]);
  return centred([...nameRows, ...guardRows].filter((row) => row.length > 0));
}

type Piece = Omit<Run, "x" | "y">;

function rowWidth(row: readonly Piece[]): number {
  return row.reduce((sum, { width }) => sum + width + GAP, -GAP);
}

function centred(rows: readonly Piece[][]): Card | null {
  if (rows.length === 0) return null;
  const width = stepped(Math.max(...rows.map(rowWidth)));
  const runs = rows.flatMap((row, line) => {
    let right = (width - rowWidth(row)) / 2;
    return row.map((piece) => {
      const x = right;
      right += piece.width + GAP;
      return { ...piece, x, y: (line + 0.5) * LINE_HEIGHT };
    });
  });
  return { runs, width, height: rows.length * LINE_HEIGHT };
}
