import assert from "node:assert/strict";
import { after, afterEach, before } from "node:test";

import { launch, screenshot } from "../../browser-test.js";
import { serve } from "../scripts/server.js";
import { Visit } from "./visit.js";

let server, browser;
const visits = [];

before(async () => {
  [server, browser] = await Promise.all([serve(0, "/any/folder/"), launch()]);
});

afterEach(async () => {
  const ended = visits.splice(0);
  for (const { page } of ended) await page.context().close();
  assert.deepEqual(
    ended.flatMap((it) => it.faults),
    [],
  );
});

after(async () => {
  await browser?.close();
  server?.stop();
});

/** Opens the page in a new profile. Its test fails if it throws, or fetches anything after loading. */
export async function open(fragment = "", options = {}) {
  const visit = await Visit.open(browser, server.url + fragment, options);
  visits.push(visit);
  return visit;
}

export function picture(page, name) {
  return screenshot(page, `playground-${name}`);
}
