// A scene made ready for layout: every card measured, and every link given a direction.
import { boxCard, linkCard, type Card, type Size } from "./cards.ts";
import { family, outermost, type Box, type Link, type Scene } from "./scene.ts";
import type { Measure } from "./wording.ts";

export interface Plan {
  readonly boxes: readonly PlannedBox[];
  readonly links: readonly PlannedLink[];
}

export interface PlannedBox {
  readonly box: Box;
  readonly card: Card;
  /** Its place in the order in which the map reads: downwards, and from left to right. */
  readonly rank: number;
}

export interface PlannedLink {
  readonly link: Link;
  readonly upper: Box;
  readonly lower: Box;
  readonly card: Card | null;
  /** The room kept for its label. */
  readonly room: Size | null;
}

/** While a link is unseen or half typed, its label keeps the room that it had in `before`. */
export function planOf(scene: Scene, measure: Measure, before: Plan | null): Plan {
  const rank = ranks(scene);
  const rankOf = (box: Box) => rank.get(box) ?? 0;
  const rooms = new Map(before?.links.map(({ link, room }) => [link.key, room]));
  const links = scene.links.map((link): PlannedLink => {
    const { first, second } = link;
    const [upper, lower] = rankOf(first) < rankOf(second) ? [first, second] : [second, first];
    const card = linkCard(link, upper, measure);
    const old = rooms.get(link.key);
    const unsettled = first.broken.size + second.broken.size > 0 || isUnseen(link);
    const fits = old && (!card || (card.width <= old.width && card.height <= old.height));
    const room = unsettled && fits ? old : card && { width: card.width, height: card.height };
    return { link, upper, lower, card, room };
  });
  // The order of edges steers the layout, so it must not depend on which are held.
  links.sort((a, b) => rankOf(a.upper) - rankOf(b.upper) || rankOf(a.lower) - rankOf(b.lower));
  const boxes = scene.boxes.map((box) => ({ box, card: boxCard(box, measure), rank: rankOf(box) }));
  return { boxes, links };
}

export function isUnseen(link: Link): boolean {
  return link.forth.length + link.back.length === 0;
}

/** Numbers the boxes breadth first from the start, so that the story reads downwards. */
function ranks({ boxes, links }: Scene): Map<Box, number> {
  const order = new Map(boxes.map((box, index) => [box, index]));
  const neighbours = new Map(boxes.map((box): [Box, Box[]] => [box, []]));
  for (const { first, second } of links) {
    const [one, other] = [outermost(first), outermost(second)];
    neighbours.get(one)?.push(other);
    neighbours.get(other)?.push(one);
  }
  const outer = boxes.filter((box) => !box.parent);
  const rank = new Map<Box, number>();
  for (const root of [...outer.filter((box) => box.node.start), ...outer]) {
    const queue = [root];
    for (const box of queue) {
      if (rank.has(box)) continue;
      for (const member of family(box)) rank.set(member, rank.size);
      const next = neighbours.get(box) ?? [];
      next.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
      for (const neighbour of next) queue.push(neighbour);
    }
  }
  return rank;
}
