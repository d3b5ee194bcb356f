// The words on the map, in short for the drawing and in full for hovering and screen readers.
import type { Box, Way } from "./scene.ts";

/** The width of a text in one of the map's styles. */
export type Measure = (text: string, style: TextStyle) => number;
export type TextStyle = "place" | "part" | "note";

const MOST_LISTED = 12;
const LONGEST_DRAWN = 80;
const graphemes = new Intl.Segmenter();

/** As much of `text` as fits in `room`, with an ellipsis if that is not all. */
export function shorten(text: string, room: number, width: (text: string) => number): string {
  if (text.length <= LONGEST_DRAWN && width(text) <= room) return text;
  let kept = "";
  for (const { segment } of graphemes.segment(text.slice(0, LONGEST_DRAWN))) {
    if (width(`${kept}${segment}…`) > room) break;
    kept += segment;
  }
  return `${kept.trimEnd()}…`;
}

/** `text` in one line, or in two if it is too long and can break at a space or before a property. */
export function wrap(text: string, room: number, width: (text: string) => number): string[] {
  const fitting = shorten(text, room, width);
  const at =
    fitting === text
      ? -1
      : (/^.+(?= |\.[a-z])/.exec(text.slice(0, fitting.length))?.[0].length ?? -1);
  return at > 0 ? [text.slice(0, at), text.slice(at).trimStart()] : [text];
}

function describeWay({ name, kind, guards }: Way): string {
  return guards.length > 0 ? `${name || kind}, if ${guards.join(" and ")}` : name || kind;
}

/** A heading, and under it a line for each way. */
export function describeWays(heading: string, ways: readonly Way[]): string {
  const lines = ways.slice(0, MOST_LISTED).map((way) => `• ${describeWay(way)}`);
  if (ways.length > MOST_LISTED) lines.push(`and ${ways.length - MOST_LISTED} more`);
  return [heading, ...lines].join("\n");
}

export function describeBox({ node, parent, broken }: Box): string {
  return [
    node.label,
    parent ? `${node.kind} in ${parent.node.label}` : node.kind,
    node.start && "start",
    node.unreachable && "unreachable",
    broken.size > 0 && "has a broken link",
  ]
    .filter(Boolean)
    .join(", ");
}
