// The packed extension in a real VS Code. Each step starts where the one before ended.

import assert from "node:assert/strict";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";

import { eventually, launch, newPage, screenshot, target } from "../../browser-test.js";
import { install, serve } from "./code-server.js";
import { Workbench } from "./workbench.js";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Light Modern",
  // A tooltip under the resting mouse would take keys that are meant for the editor.
  "workbench.hover.delay": 3_600_000,
  "editor.hover.enabled": false,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
};

const scratch = mkdtempSync(join(tmpdir(), "reynir-vscode-"));
const project = join(scratch, "tide-mill");
const saved = (name) => readFileSync(join(project, name), "utf8");
let server, browser, code;

before(async () => {
  cpSync(join(import.meta.dirname, "project"), project, { recursive: true });
  cpSync(join(import.meta.dirname, "../../../examples/json.gib"), join(project, "json.gib"));
  writeFileSync(
    join(project, "reynir.toml"),
    '[languages.save]\ngrammar = "json.gib"\nendings = [".save"]\n',
  );
  writeFileSync(join(project, "slot.save"), '{ "tide": [1, 2 }\n');
  browser = await launch();
  await openProject("trusted");
});

after(async () => {
  await browser?.close();
  server?.stop();
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
});

async function openProject(trust) {
  await code?.page.context().close();
  server?.stop();
  server = await serve(install(join(target, "code-server")), {
    profile: join(scratch, trust),
    vsix: process.env.REYNIR_VSIX,
    settings: SETTINGS,
    trustsAll: trust === "trusted",
  });
  code = new Workbench(await newPage(browser, new URL(server.url).origin));
  await code.page.goto(`${server.url}?folder=${project}`);
}

function configure(settings) {
  mkdirSync(join(project, ".vscode"), { recursive: true });
  writeFileSync(join(project, ".vscode/settings.json"), JSON.stringify(settings));
}

/** A step that leaves a picture if it fails. The steps after it are then skipped. */
let hasFailed = false;
function step(name, body) {
  test(name, async (context) => {
    if (hasFailed) return context.skip();
    await body().catch(async (error) => {
      hasFailed = true;
      await screenshot(code.page, "vscode-failure");
      throw error;
    });
  });
}

step("a story opens as Urd, with structure coloured and prose plain", async () => {
  await code.open("mill.urd.md");
  await code.page.locator('[id="status.editor.mode"]').getByText("Urd").waitFor();
  const colour = (text) =>
    code.editor
      .locator(".view-line span span", { hasText: text })
      .first()
      .evaluate((it) => getComputedStyle(it).color);
  const plain = await code.editor.evaluate((it) => getComputedStyle(it).color);
  await eventually(async () => assert.notEqual(await colour("Causeway"), plain));
  assert.equal(await colour("slick"), plain);
});

step("a type error shows as one types", async () => {
  await code.find("trust + 1", "trust + 1".length);
  await code.keys.press("Enter");
  await code.keys.type("> @sluice.locked = 7");
  await code.shows(/\n {2}> @sluice\.locked = 7\n/);
  await code.problem("URD401");
  await code.hasErrors(1);
});

step("properties complete, from another file", async () => {
  await code.keys.press("Home");
  await code.keys.press("Shift+End");
  await code.keys.type("> @oda.");
  await code.page.locator(".suggest-widget").getByText("mood", { exact: true }).click();
  await code.keys.type(" = wram ");
  await code.keys.press("Escape");
  await code.shows(/> @oda\.mood = wram/);
});

step("a quick fix offers the nearest value", async () => {
  await code.problem("Unknown value 'wram'");
  await eventually(async () => {
    await code.keys.press("Control+.");
    await code.page.locator(".action-widget").getByText("warm").waitFor({ timeout: 3000 });
  });
  await code.keys.press("Enter");
  await code.shows(/> @oda\.mood = warm/);
  await code.hasErrors(0);
});

step("formatting tidies the spaces", async () => {
  await code.find("== miller", 2);
  await code.keys.type("   ");
  await code.keys.press("Escape");
  await code.shows(/== {4}miller/);
  await code.command("Format Document");
  await code.shows(/== miller\n[^]*mood = warm\n/);
});

step("Fix All applies the safe fixes", async () => {
  await code.find("trust >= 3", "trust >= 3".length);
  await code.keys.press("Enter");
  await code.keys.insertText("? @oda.mood ≠ wary");
  await code.problem("≠");
  await code.command("Reynir: Fix All");
  await code.shows(/\? @oda\.mood != wary/);
  await code.hasErrors(0);
});

/** Adds a guard that has a safe fix below the cursor, saves, and gives the file that was written. */
async function saveWithSlip(guard) {
  await code.keys.press("End");
  await code.keys.press("Enter");
  await code.keys.insertText(`? @oda.trust ≠ ${guard}`);
  await code.problem("≠");
  await code.keys.press("Control+S");
  await eventually(() => assert.match(saved("mill.urd.md"), new RegExp(`[≠=] ${guard}\n`)));
  return saved("mill.urd.md");
}

step("saving applies them too, unless either kind is turned off", async () => {
  assert.match(await saveWithSlip(4), /trust != 4/);
  for (const [kind, guard] of [
    ["source.fixAll", 5],
    ["source.fixAll.reynir", 6],
  ]) {
    // The window's title tells when the settings have been read.
    const title = `Settings ${guard}`;
    configure({
      "[urd]": { "editor.codeActionsOnSave": { [kind]: "never" } },
      "window.title": title,
    });
    await eventually(async () => assert.equal(await code.page.title(), title));
    assert.match(await saveWithSlip(guard), new RegExp(`trust ≠ ${guard}`));
    await code.command("Reynir: Fix All");
    await code.hasErrors(0);
  }
});

step("a rename reaches the files that are not open", async () => {
  await code.find("@oda.trust", 2);
  await code.keys.press("F2");
  await code.page.locator(".rename-box input").fill("gerd");
  await code.keys.press("Enter");
  await code.shows(/@gerd: Nobody/);
  await eventually(() => {
    assert.match(saved("cast.urd.md"), /@gerd: Person/);
    assert.match(saved("loft.urd.md"), /@gerd: I can hear/);
  });
});

const node = (label) =>
  code.webview.getByRole("button", { name: label }).and(code.webview.locator("[data-id]")).first();

step("the map shows the story, and lights the cursor's place", async () => {
  await code.command("Reynir: Show Story Map");
  await node("Flour Loft").waitFor();
  await code.editor.click();
  await code.find("Admire");
  await eventually(async () =>
    assert.equal(await node("miller").getAttribute("aria-current"), "true"),
  );
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.page.waitForTimeout(1000);
  await screenshot(code.page, "vscode");
});

step("the map follows typing", async () => {
  await code.keys.press("Control+End");
  await code.keys.insertText("\n# Eel <b>Trap</b>\n");
  await node("Eel <b>Trap</b>").waitFor();
});

step("the map follows a file on disk", async () => {
  writeFileSync(join(project, "cast.urd.md"), `${saved("cast.urd.md")}\n# Salt Store\n`);
  await node("Salt Store").waitFor();
});

step("clicking a node goes to its line, in another file", async () => {
  await node("sacks").click();
  await code.showing("loft.urd.md");
  await code.cursorIsOn(9);
});

step("a language of reynir.toml is served, and has a syntax tree", async () => {
  await code.command("View: Show Explorer");
  await code.open("slot.save");
  await code.hasErrors(1);
  await code.command("Reynir: Show Syntax Tree");
  await code.editor.click();
  await code.find("2 }");
  await code.page.getByRole("treeitem", { selected: true }).getByText('"2"').waitFor();
});

const [otherServer, pidFile] = [join(project, "other-server"), join(scratch, "pid")];

step("a missing server is reported, and can be started once it is there", async () => {
  configure({ "reynir.server.path": "./other-server" });
  const message = code.notification("was not found");
  await message.waitFor();
  await code.hasErrors(0);
  const packed = `${join(scratch, "trusted/extensions")}/reynir.*/bin/reynir`;
  writeFileSync(otherServer, `#!/bin/sh\necho $$ > ${pidFile}\nexec ${packed} "$@"\n`, {
    mode: 0o755,
  });
  await message.getByRole("button", { name: "Restart" }).click();
  await code.hasErrors(1);
});

step("a server that dies is reported, and restarts", async () => {
  process.kill(Number(readFileSync(pidFile, "utf8")), "SIGKILL");
  await code.notification("stopped unexpectedly").waitFor();
  await code.hasErrors(0);
  await code.command("Reynir: Restart Server");
  await code.hasErrors(1);
});

step("an untrusted workspace cannot name the server", async () => {
  rmSync(pidFile);
  writeFileSync(join(project, "lost.urd.md"), "== start\n-> nowhere\n");
  await openProject("untrusted");
  await code.page.locator(".statusbar").getByText("Restricted Mode").waitFor();
  await code.open("lost.urd.md");
  await code.hasErrors(1);
  assert.ok(!existsSync(pidFile));
});
