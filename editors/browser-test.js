// What the browser tests share. `cargo xtask` sets the variables.

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

import { chromium } from "playwright-core";

/** Long, since a shared machine can stall; a test that passes never waits for it. */
const PATIENCE = 60_000;

export const target = process.env.REYNIR_TARGET;

export function launch() {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"];
  return chromium.launch({ executablePath: process.env.CHROMIUM, args });
}

/** A page that can reach only `origin`. The addresses that it was refused are added to `refused`. */
export async function newPage(browser, origin, options = {}, refused = []) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 860 }, ...options });
  context.setDefaultTimeout(PATIENCE);
  await context.route(
    (url) => url.origin !== origin && url.protocol.startsWith("http"),
    (route) => {
      refused.push(route.request().url());
      return route.abort();
    },
  );
  return context.newPage();
}

/** Repeats `assertion` until it holds, and returns its result. */
export async function eventually(assertion) {
  for (const deadline = Date.now() + PATIENCE; ; await setTimeout(100)) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export function screenshot(page, name) {
  mkdirSync(join(target, "screenshots"), { recursive: true });
  return page.screenshot({ path: join(target, "screenshots", `${name}.png`) });
}
