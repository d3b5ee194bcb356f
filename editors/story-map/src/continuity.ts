// Between two keystrokes a story passes through states that its writer does not mean: a place
// half renamed, with every link to it broken. The map keeps its shape through them.
import type { Graph } from "./graph.ts";
import { isPlace, type Link, type Scene } from "./scene.ts";

/** A key for each place of `graph`, by id: the one it had in `before`, even under another name. */
export function keysFor(graph: Graph, before: Scene): Map<string, number> {
  const nodes = graph.nodes.filter(isPlace);
  const ids = new Set(nodes.map((node) => node.id));
  const known = new Map(before.boxes.map(({ node, key }) => [node.id, key]));

  // A new id is a rename if one of its kind vanished from the same gap between those that stayed.
  const vanished = new Map<string, number[]>();
  const oldGap = gapFinder();
  for (const { node, key } of before.boxes) {
    const gap = oldGap(node.kind, ids.has(node.id) ? node.id : null);
    if (ids.has(node.id)) continue;
    const waiting = vanished.get(gap) ?? [];
    waiting.push(key);
    vanished.set(gap, waiting);
  }
  for (const waiting of vanished.values()) waiting.reverse();
  const outer = before.boxes.filter((box) => !box.parent);
  const sameStory = nodes.some((node) => known.has(node.id)) || outer.length === 1;

  let unused = before.boxes.reduce((most, box) => Math.max(most, box.key), -1) + 1;
  const newGap = gapFinder();
  return new Map(
    nodes.map(({ id, kind }) => {
      const gap = newGap(kind, known.has(id) ? id : null);
      return [id, known.get(id) ?? (sameStory ? vanished.get(gap)?.pop() : null) ?? unused++];
    }),
  );
}

/** Names the gap that each node in turn lies in, by the last of its kind that stayed. */
function gapFinder(): (kind: string, stayed: string | null) => string {
  const last = new Map<string, string>();
  return (kind, stayed) => {
    if (stayed !== null) last.set(kind, stayed);
    return JSON.stringify([kind, last.get(kind)]);
  };
}

/**
 * Adds, unseen, the links that `scene` has lost since `before`. Once the writer is `resting`, only
 * those stay that a broken link at either end may yet restore.
 */
export function holdLinks(scene: Scene, before: Scene, resting: boolean): Scene {
  const boxes = new Map(scene.boxes.map((box) => [box.key, box]));
  const present = new Set(scene.links.map((link) => link.key));
  const held = before.links.flatMap((link): Link[] => {
    const first = boxes.get(link.first.key);
    const second = boxes.get(link.second.key);
    if (present.has(link.key) || !first || !second) return [];
    if (resting && first.broken.size + second.broken.size === 0) return [];
    return [{ key: link.key, first, second, forth: [], back: [] }];
  });
  return { boxes: scene.boxes, links: [...scene.links, ...held] };
}
