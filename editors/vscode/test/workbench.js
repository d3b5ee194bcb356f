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
    await this.keys.press("F1");
    await this.page.locator(".quick-input-box input").fill(`>${title}`);
    await this.page
      .locator(".quick-input-list .label-name")
      .getByText(title, { exact: true })
      .first()
      .click();
  }

  /** Puts the cursor `offset` characters into the next `text`. */
  async find(text, offset = 0) {
    await this.keys.press("Control+F");
    await this.page.locator(".find-widget.visible .find-part textarea:focus").fill(text);
    await this.page
      .locator('[id="status.editor.selection"]')
      .getByText(`(${text.length} selected)`)
      .waitFor();
    // Whatever else is open takes the first Escape.
    await eventually(async () => {
      await this.keys.press("Escape");
      await this.page.locator(".find-widget.visible").waitFor({ state: "detached", timeout: 2000 });
    });
    await this.editor.and(this.page.locator(".focused")).waitFor();
    await this.keys.press("ArrowLeft");
    for (let step = 0; step < offset; step++) await this.keys.press("ArrowRight");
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

  /** Steps through the problems until one has this text. Those of earlier keystrokes may linger. */
  async problem(text) {
    await eventually(async () => {
      await this.keys.press("Escape");
      await this.keys.press("F8");
      await this.page.locator(".marker-widget", { hasText: text }).waitFor({ timeout: 1000 });
    });
    await this.keys.press("Escape");
  }

  notification(text) {
    return this.page.locator(".notification-toast", { hasText: text });
  }

  hasErrors(count) {
    const label = count === 0 ? /^(?!.*Errors)/ : new RegExp(`Errors: ${count}\\b`);
    const status = this.page.locator('[id="status.problems"]');
    return eventually(async () => assert.match(await status.getAttribute("aria-label"), label));
  }
}
