import assert from "node:assert/strict";
import { test } from "node:test";
import ELK from "elkjs/lib/elk.bundled.js";
import { contains, type Point, type Rect } from "../src/geometry.ts";
import { layoutFrom, questionFor } from "../src/layout.ts";
import { edge, story, view } from "./stories.ts";

/** Up to six locations with sections, joined at random across and within them. */
function tangle(seed: number) {
  let state = seed * 7919;
  const below = (limit: number) => (state = (state * 48271) % 2147483647) % limit;
  const ids = Array.from({ length: 1 + below(6) }, (_, place) => {
    const name = `Place ${place}${" far".repeat(below(5))}`;
    return [name, ...Array.from({ length: below(4) }, (_, part) => `${name}/part${part}`)];
  }).flat();
  const any = () => ids[below(ids.length + 1)] ?? "Nowhere";
  const edges = Array.from({ length: below(16) }, () => edge(any(), any(), "go ".repeat(below(4))));
  return story(ids, edges);
}

function touches(rect: Rect | undefined, point: Point | undefined): boolean {
  if (!rect || !point) return false;
  const near = { x: rect.x - 1, y: rect.y - 1, width: rect.width + 2, height: rect.height + 2 };
  return contains(near, { ...point, width: 0, height: 0 });
}

await test("every box has room for its card, and every line joins its two boxes", async () => {
  const elk = new ELK();
  for (let seed = 1; seed <= 30; seed++) {
    const { plan } = view(tangle(seed));
    const { boxes, routes } = layoutFrom(await elk.layout(questionFor(plan)), { x: 500, y: -70 });
    for (const { box, card } of plan.boxes) {
      const rect = boxes.get(box.key);
      const what = `seed ${seed}, ${box.node.id}`;
      assert.ok(rect && rect.width >= card.width && rect.height >= card.height, what);
      const outer = box.parent && boxes.get(box.parent.key);
      if (outer) assert.ok(contains(outer, rect), what);
    }
    for (const { link, upper, lower, card } of plan.links) {
      const route = routes.get(link.key);
      const what = `seed ${seed}, ${upper.node.id} to ${lower.node.id}`;
      assert.ok(touches(boxes.get(upper.key), route?.points[0]), what);
      assert.ok(touches(boxes.get(lower.key), route?.points.at(-1)), what);
      assert.equal(route?.label?.width, card?.width, what);
    }
  }
});

await test("a new place leaves the others in their order from left to right", async () => {
  const elk = new ELK();
  const wings = ["North", "East", "South", "West"];
  const ids = ["Hall", ...wings, ...wings.map((wing) => `${wing} attic`)];
  const exits = wings.flatMap((wing) => [edge("Hall", wing), edge(wing, `${wing} attic`)]);
  for (const wing of wings) {
    const grown = story([...ids, "Shed"], [...exits, edge(wing, "Shed"), edge("Shed", "North")]);
    const { boxes } = layoutFrom(await elk.layout(questionFor(view(grown).plan)));
    const left = (id: string) => boxes.get(ids.indexOf(id))?.x ?? NaN;
    assert.deepEqual(
      wings.toReversed().sort((a, b) => left(a) - left(b)),
      wings,
    );
  }
});
