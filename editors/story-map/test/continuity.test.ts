import assert from "node:assert/strict";
import { test } from "node:test";
import { questionFor } from "../src/layout.ts";
import { edge, story, view, type View } from "./stories.ts";

const keys = ({ scene }: View) => scene.boxes.map(({ key }) => key);
const links = ({ plan }: View) => questionFor(plan).edges;

/** The middle place is called `name`, while the exits to it still say `Weir`. */
function river(name: string) {
  const exits = [edge("Mill", "Weir"), edge("Mill", "Ford"), edge("Ford", "Weir")];
  return story(["Mill", name, `${name}/talk`, "Ford"], [...exits, edge(name, "Mill", "back")]);
}

await test("a rename typed letter by letter keeps every box and link in its place", () => {
  const first = view(river("Weir"));
  let shown = first;
  for (const name of ["Wei", "W", "D", "Da", "Dam"]) {
    shown = view(river(name), shown, true);
    assert.deepEqual(keys(shown), keys(first));
    assert.deepEqual(links(shown), links(first));
  }
});

await test("a small change of words asks for no new layout", () => {
  const named = (name: string) => story(["Mill", name], [edge("Mill", name, `to ${name}`)]);
  const before = view(named("Weir"));
  assert.deepEqual(questionFor(view(named("Wear"), before).plan), questionFor(before.plan));
});

await test("a deleted link holds its place only until the writer rests", () => {
  const before = view(story(["Mill", "Weir"], [edge("Mill", "Weir")]));
  const typing = view(story(["Mill", "Weir"]), before);
  assert.deepEqual(links(typing), links(before));
  assert.deepEqual(links(view(story(["Mill", "Weir"]), typing, true)), []);
});

await test("a new place takes no other's key", () => {
  const before = view(story(["Mill", "Weir", "Ford"]));
  assert.deepEqual(keys(view(story(["Mill", "Pond", "Weir", "Ford"]), before)), [0, 3, 1, 2]);
  assert.deepEqual(keys(view(story(["Mill", "Ford", "Pond"]), before)), [0, 2, 3]);
});

await test("another story is no rename", () => {
  assert.deepEqual(keys(view(story(["Moon", "Mars"]), view(story(["Mill", "Weir"])))), [2, 3]);
});
