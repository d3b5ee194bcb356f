import assert from "node:assert/strict";
import { test } from "node:test";
import { wrap } from "../src/wording.ts";

const lines = (text: string) => wrap(text, 12, (part) => part.length);

void test("a long guard breaks at a space or before its property, never in a number", () => {
  assert.deepEqual(lines("@oda.trust >= 3"), ["@oda.trust", ">= 3"]);
  assert.deepEqual(lines("@sluice.locked == false"), ["@sluice", ".locked == false"]);
  assert.deepEqual(lines("a > 1.234567890"), ["a >", "1.234567890"]);
  assert.deepEqual(lines("@oda.up"), ["@oda.up"]);
});
