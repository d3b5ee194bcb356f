import assert from "node:assert/strict";
import { test } from "node:test";
import { shorten } from "../src/wording.ts";
import { edge, measure, node, story, view } from "./stories.ts";

function labels(...edges: ReturnType<typeof edge>[]) {
  const { links } = view(story(["Mill", "Weir"], edges)).plan;
  return links.map(({ card }) => card?.runs.map(({ icon, text, way }) => [icon, text, way?.index]));
}

await test("edges between two places share a line, and each direction picks its own edge", () => {
  const edges = [
    edge("Weir", "Mill", "west"),
    edge("Mill", "Weir", "east"),
    edge("Mill", "Weir", "swim"),
  ];
  assert.deepEqual(labels(...edges), [
    [
      ["down", "east (+1)", 1],
      ["up", "west", 0],
    ],
  ]);
});

await test("a line shows a guard only if no way along it is open", () => {
  const guarded = edge("Mill", "Weir", "east", ["@a.open", "@b.lit"]);
  assert.deepEqual(labels(guarded)[0]?.[1], ["guard", "@a.open (+1)", 0]);
  assert.deepEqual(labels(guarded, edge("Mill", "Weir", "swim")), [[[null, "east (+1)", 0]]]);
});

await test("loops, endings and broken links are marks on their box", () => {
  const edges = ["Mill/talk", "Mill/talk", "end", "Nowhere"].map((to) => edge("Mill/talk", to));
  const { scene, plan } = view(story(["Mill", "Mill/talk", "end"], edges));
  assert.deepEqual(scene.links, []);
  assert.deepEqual(
    plan.boxes.map(({ card }) => card.runs.map(({ icon, text }) => `${icon ?? ""}:${text}`)),
    [["start:Mill"], [":talk", "loop:2", "end:", "broken:Nowhere"]],
  );
});

await test("a choice that takes an exit shares that exit's line", () => {
  const edges = [edge("Mill/talk", "Weir", "Leave"), edge("Mill", "Weir", "east")];
  const { links } = view(story(["Mill", "Mill/talk", "Weir"], edges)).plan;
  assert.deepEqual(
    links.map(({ upper, card }) => [upper.node.id, card?.runs[0]?.text]),
    [["Mill", "east (+1)"]],
  );
});

await test("a start that is missing is drawn, though nothing leads to it", () => {
  const nodes = [{ ...node("Gone"), kind: "missing", start: true }];
  assert.equal(view({ nodes, edges: [] }).plan.boxes[0]?.card.runs[0]?.icon, "broken");
});

await test("many broken links do not make a box tall", () => {
  const edges = Array.from({ length: 50 }, (_, index) => edge("Mill", `Lost ${index}`));
  const runs = view(story(["Mill"], edges)).plan.boxes[0]?.card.runs ?? [];
  assert.deepEqual(
    runs.map(({ text }) => text),
    ["Mill", "Lost 0", "Lost 1", "Lost 2", "47 more"],
  );
});

await test("a node is drawn once, whatever its parent", () => {
  const [one, two] = [
    { ...node("One"), parent: "Two" },
    { ...node("Two"), parent: "One" },
  ];
  const deep = { ...node("deep"), parent: "Mill/early" };
  const nodes = [deep, ...["Mill/early", "Gone/orphan", "Mill", "Mill"].map(node), one, two];
  const { boxes } = view({ nodes, edges: [edge("Absent", "Mill")] }).scene;
  assert.deepEqual(
    boxes.map((box) => box.node.id),
    ["Gone/orphan", "Mill", "Mill/early", "deep", "One", "Two"],
  );
});

await test("links point away from the start, wherever it is written", () => {
  const nodes = [node("Weir"), node("Ford"), { ...node("Mill"), start: true }];
  const { links } = view({ nodes, edges: [edge("Weir", "Ford"), edge("Ford", "Mill")] }).plan;
  assert.deepEqual(
    links.map(({ upper, lower }) => `${upper.node.id} over ${lower.node.id}`),
    ["Mill over Ford", "Ford over Weir"],
  );
});

await test("a long text is cut between characters", () => {
  assert.equal(shorten("short", 30, measure), "short");
  assert.equal(shorten("one two three", 30, measure), "one…");
  assert.equal(shorten("ab👩‍🚀cdef", 36, measure), "ab…");
});
