// Times keystrokes in an Urd story: npm run bench -w playground -- FILE

import { readFileSync } from "node:fs";
import { resolve } from "node:path";

import { launch } from "../../browser-test.js";
import { serve } from "../scripts/server.js";
import { fragment, Visit } from "./visit.js";

const PLACES = 40;
const KEYS_AT_EACH = 5;
/** How long a key is down, and then up: a fast typist's pace. */
const PAUSE_MS = 50;

if (process.argv.length !== 3) {
  console.error("usage: bench FILE");
  process.exit(2);
}
// npm runs a script in its package's folder, not where the path was typed.
const urd = readFileSync(resolve(process.env.INIT_CWD ?? ".", process.argv[2]), "utf8");

let seed = 1;
const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;

const [server, browser] = await Promise.all([serve(0), launch()]);
try {
  const link = server.url + fragment({ language: "urd", texts: { urd } });
  const { page, text } = await Visit.open(browser, link);
  await text.settled();
  await page.evaluate(() => {
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntriesByName("keystroke")) window.times.push(duration);
    }).observe({ type: "measure" });
    window.times = [];
  });
  const lines = urd.split("\n");
  for (let typed = 0; typed < PLACES * KEYS_AT_EACH; typed++) {
    if (typed % KEYS_AT_EACH === 0) {
      const line = below(lines.length);
      await text.editor.press("ControlOrMeta+Alt+g");
      await page.getByLabel("Go to line").fill(`${line + 1}:${below(lines[line].length + 1)}`);
      await page.keyboard.press("Enter");
      await page.waitForTimeout(PAUSE_MS);
    }
    await page.keyboard.press("etaoinshr "[below(10)], { delay: PAUSE_MS });
    await page.waitForTimeout(PAUSE_MS);
    await page.waitForFunction((count) => window.times.length > count, typed);
  }
  const times = (await page.evaluate(() => window.times)).sort((a, b) => a - b);
  const at = (share) => `${times[Math.ceil(times.length * share) - 1].toFixed(1)} ms`;
  console.log(`${times.length} keystrokes: median ${at(0.5)}, 95th percentile ${at(0.95)}`);
} finally {
  await browser.close();
  server.stop();
}
