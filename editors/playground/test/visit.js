// The playground as a visitor handles it.

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";

import { eventually, newPage } from "../../browser-test.js";

/** The fragment for a state, written here from the documented format. */
export function fragment(state) {
  return `#v1.${deflateSync(JSON.stringify(state)).toString("base64url")}`;
}

/** Waits until an element's text matches. */
export function reads(locator, expected) {
  const check = expected instanceof RegExp ? assert.match : assert.equal;
  return eventually(async () => check((await locator.allTextContents()).join("\n"), expected));
}

export class Visit {
  /** What went wrong unseen: exceptions, errors on the console, and requests after loading. */
  faults = [];
  #isLoaded = false;

  static async open(browser, url, options) {
    const visit = new Visit();
    const page = await newPage(browser, new URL(url).origin, options, visit.faults);
    page.on("pageerror", (error) => visit.faults.push(error.message));
    page.on("console", (message) => {
      // Chromium itself tries to style text that replaces coloured text. The policy rightly refuses.
      const isChromiums =
        /inline style/.test(message.text()) && !message.location().url.endsWith(".js");
      if (message.type() === "error" && !isChromiums) visit.faults.push(message.text());
    });
    page.context().on("request", (request) => {
      if (visit.#isLoaded && request.url().startsWith("http")) visit.faults.push(request.url());
    });
    visit.page = page;
    visit.text = new Pane(page, "Text");
    visit.grammar = new Pane(page, "Grammar");
    await visit.#load(() => page.goto(url));
    return visit;
  }

  reload() {
    return this.#load(() => this.page.reload());
  }

  async #load(navigate) {
    this.#isLoaded = false;
    await navigate();
    await this.page.locator("main:not([aria-busy])").waitFor();
    this.#isLoaded = true;
  }

  choose(language) {
    return this.page.getByRole("radio", { name: language }).check();
  }

  tab(name) {
    return this.page.getByRole("tab", { name }).click();
  }

  press(name) {
    return this.page.getByRole("button", { name, exact: true }).click();
  }

  get alert() {
    return this.page.getByRole("alert");
  }

  get activeRow() {
    return this.page.getByRole("treeitem", { selected: true });
  }
}

class Pane {
  constructor(page, name) {
    this.page = page;
    this.root = page.getByRole("region", { name });
    this.editor = this.root.locator(".cm-content");
    this.summary = this.root.locator(".summary");
    this.problems = this.root.getByRole("list", { name: "Problems" });
  }

  /** Waits until the lines in view match. */
  holds(expected) {
    return reads(this.editor.locator(".cm-line"), expected);
  }

  /** Waits for the answer to the last edit. */
  settled() {
    return this.root.and(this.page.locator(":not([aria-busy])")).waitFor();
  }

  async isSound() {
    await this.settled();
    await reads(this.summary, "No problems found");
  }

  async write(text) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
    await this.settled();
  }

  /** Puts the cursor at the end of the line that holds `text`. */
  async after(text) {
    await this.editor.locator(".cm-line", { hasText: text }).first().click();
    await this.page.keyboard.press("End");
  }

  press(name) {
    return this.root.getByRole("button", { name, exact: true }).click();
  }
}
