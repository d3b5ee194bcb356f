// VS Code's window, worked as a person would: by keys and clicks.

import assert from "node:assert/strict";

import { eventually } from "../../browser-test.js";

export class Workbench {
  constructor(page) {
    this.page = page;
    this.keys = page.keyboard;
  }

  /** The text editor of the first group. */
  get editor() {
    return this.page.locator(".editor-group-container .editor-instance > .monaco-editor").first();
  }

  /** The document of the one webview. */
  get webview() {
    return this.page.frameLocator("iframe.webview.ready").frameLocator("#active-frame");
  }

  async open(name) {
    await this.page.locator(".explorer-folders-view").getByText(name, { exact: true }).dblclick();
    await this.showing(name);
  }

  async showing(name) {
    await this.page
      .locator(`.editor-instance > .monaco-editor[data-uri$="/${name}"] .view-line`)
      .first()
      .waitFor();
  }

  async command(title) {
    await this.#ask(`>${title}`);
    await this.page
      .locator(".quick-input-list .label-name")
      .getByText(title, { exact: true })
      .first()
      .click();
  }

  async goTo(line, column) {
    await this.#ask(`:${line}:${column}`);
    await this.page.locator(".quick-input-list").getByText(`Go to line ${line}`).waitFor();
    await this.keys.press("Enter");
    await this.cursorIsOn(line);
  }

  /** Puts the cursor at the start of the first `text` in view, or `offset` characters after it. */
  async find(text, offset = 0) {
    const lines = await eventually(async () => {
      const shown = await this.text();
      assert.ok(shown.includes(text), `${text} is not in:\n${shown}`);
      return shown.slice(0, shown.indexOf(text) + offset).split("\n");
    });
    await this.goTo(lines.length, lines.at(-1).length + 1);
  }

  cursorIsOn(line) {
    return this.page.locator('[id="status.editor.selection"]').getByText(`Ln ${line},`).waitFor();
  }

  /** The lines in view. The editor draws them in any order, with no-break spaces. */
  text() {
    return this.editor
      .locator(".view-lines")
      .first()
      .evaluate((view) =>
        [...view.children]
          .sort((a, b) => a.offsetTop - b.offsetTop)
          .map((line) => line.textContent.replaceAll("\u00a0", " "))
          .join("\n"),
      );
  }

  shows(pattern) {
    return eventually(async () => assert.match(await this.text(), pattern));
  }

  hasErrors(count) {
    const label = count === 0 ? /^(?!.*Errors)/ : new RegExp(`Errors: ${count}\\b`);
    const status = this.page.locator('[id="status.problems"]');
    return eventually(async () => assert.match(await status.getAttribute("aria-label"), label));
  }

  async #ask(text) {
    await this.keys.press("F1");
    await this.page.locator(".quick-input-box input").fill(text);
  }
}
