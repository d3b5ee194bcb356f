import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";

import { eventually } from "../../browser-test.js";
import { dist } from "../scripts/server.js";
import { open, picture } from "./fixture.js";
import { fragment, reads } from "./visit.js";

const story = (urd) => fragment({ language: "urd", texts: { urd } });

test("the WebAssembly is under 1 MB gzipped", () => {
  const name = readdirSync(dist).find((it) => it.endsWith(".wasm"));
  const { length } = gzipSync(readFileSync(join(dist, name)));
  assert.ok(length < 1_000_000, `it has ${length} bytes`);
});

test("each sample is sound, coloured and formatted, and its suggested query matches", async () => {
  const visit = await open();
  const { page, text } = visit;
  const query = page.getByLabel("Query");
  for (const language of ["Urd", "Steps", "ARO", "Ori", "Gibberish", "Your own language"]) {
    await visit.choose(language);
    await text.isSound();
    await text.root.locator(".colour-keyword").first().waitFor();
    await picture(page, language.split(" ")[0].toLowerCase());
    await text.press("Format");
    await reads(text.root.locator(".remark"), "Already formatted.");
    await query.fill((await query.getAttribute("placeholder")).replace("such as ", ""));
    await reads(page.locator("#query-result"), /^[1-9]\d* match/);
    await visit.tab("AST");
    await reads(page.getByLabel("AST as JSON").locator(".cm-line"), /^\{\n {2}"\w+": /);
    await visit.tab("Syntax tree");
  }
});

test("a broken line shows its damage in the tree", async () => {
  const { page, text, activeRow } = await open();
  await text.after("[@sunna]");
  await page.keyboard.press("Backspace");
  await reads(activeRow, /^MISSINGR_BRACKET/);
  await reads(text.problems, /error 19:8 /);
  await page.keyboard.type("] oops");
  await reads(page.locator('[data-role="Error"] .kind'), "ERROR");
  await picture(page, "broken");
  assert.equal(await page.evaluate(() => performance.getEntriesByName("keystroke").length), 1);
});

test("a fix, Fix all and Format change the text, and can be undone", async () => {
  const { page, text, activeRow } = await open();
  await text.after("-> haggle");
  await page.keyboard.press("Backspace");
  await text.problems.locator(".fix").first().waitFor();
  await reads(activeRow, /"haggl"/);
  // The fix's button outlasts an edit that moves its text.
  await text.after("Mind the wet plank.");
  await page.keyboard.type(" Now.");
  await text.settled();
  await picture(page, "fix");
  await text.problems.locator(".fix").first().click();
  await text.holds(/-> haggle\n/);
  await text.isSound();

  await text.write("== a\n+ Wait\n\tTime passes.\n\t-> a\n");
  await text.press("Fix all");
  await text.holds("== a\n+ Wait\n  Time passes.\n  -> a\n");
  await page.keyboard.press("ControlOrMeta+z");
  await text.holds(/\tTime/);

  await text.write("#   Quay  \n");
  await page.keyboard.press("Shift+Alt+f");
  await text.holds("# Quay\n");
});

test("offsets hold after non-ASCII and astral text", async () => {
  const cast = "---\ntypes:\n  Bird:\n    tame: bool\nentities:\n  @tern: Bird\n---\n";
  const visit = await open(story(`${cast}# Sker\n\nÞrjár 🐦🐦 á 岩.\n\n[@tern]\n\n`));
  const { page, text } = visit;
  await text.settled();
  await reads(
    text.root.locator(".cm-line", { hasText: "[" }).locator(".colour-variable"),
    /^@\n?tern$/,
  );
  await text.editor.press("ControlOrMeta+End");
  await page.keyboard.type("? @tern.t");
  await reads(page.getByRole("option"), /^tame/);
  await picture(page, "completion");
  await page.getByRole("option").click();
  await text.holds(/\? @tern\.tame$/);
  await reads(visit.activeRow, /^MISSINGCOMPARE_OP108\.\.108$/);

  await page.keyboard.type("d == true");
  await reads(text.root.locator(".cm-lintRange-error"), /^(@\n?tern\n?\.\n?)?tamed$/);
  await text.root.locator(".colour-variable", { hasText: "tern" }).nth(1).hover();
  await reads(page.locator(".hover"), /Bird/);
  await picture(page, "hover");
  await page.getByRole("treeitem", { name: /🐦/ }).hover();
  await reads(text.root.locator(".lit"), "Þrjár 🐦🐦 á 岩.");
});

test("the editor, tabs and tree work by keyboard", async () => {
  const { page, text, activeRow } = await open(story("# Quay\n\nGulls.\n\n-> up: Quay\n"));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await text.settled();
  await text.editor.press("ControlOrMeta+End");
  await press("ArrowLeft", "ArrowLeft", "Control+i");
  await reads(page.locator(".hover"), /Quay/);
  await press("Escape");
  await reads(page.locator(".hover"), "");
  for (let stops = 0; !(await page.locator('[role="tab"]:focus').count()); stops++) {
    assert.ok(stops < 10, "Tab does not reach the tabs");
    await press("Tab");
  }
  await press("ArrowRight");
  await page.getByLabel("AST as JSON").waitFor();
  await picture(page, "ast");
  await press("ArrowLeft");
  await activeRow.waitFor();
  await press("Tab", "Home", "ArrowRight", "ArrowRight");
  await reads(activeRow, /^LOCATION_HEADING/);
  await reads(text.root.locator(".lit"), "# Quay");
  await press("ArrowLeft");
  assert.equal(await activeRow.getAttribute("aria-expanded"), "false");
  await press("ArrowDown", "ArrowDown");
  await reads(activeRow, /^PROSE/);
  await press("Enter", "x");
  await text.holds("# Quay\n\nx\n\n-> up: Quay\n");
  await text.settled();
  await reads(page.getByRole("treeitem", { expanded: false }), /^LOCATION_HEADING/);
});

test("a long tree draws only the rows in view, and follows the cursor", async () => {
  const visit = await open(story(`# Road\n\n${"A step.\n".repeat(5000)}The last.`));
  const { page, text, activeRow } = visit;
  const isInView = async () => {
    const [row, tree] = [await activeRow.boundingBox(), await page.getByRole("tree").boundingBox()];
    assert.ok(row.y >= tree.y && row.y + row.height <= tree.y + tree.height + 1);
  };
  await text.settled();
  await text.editor.press("ControlOrMeta+End");
  await reads(activeRow, /"The last\."/);
  await eventually(isInView);
  assert.ok((await page.getByRole("treeitem").count()) < 60);
  await visit.tab("AST");
  await visit.tab("Syntax tree");
  await eventually(isInView);
  await page.getByRole("tree").evaluate((tree) => tree.scrollTo(0, 0));
  await reads(page.getByRole("treeitem"), /"Road"/);
});

test("the end of a very long line is coloured, and a flood of matches is counted", async () => {
  const own = `${"left 1 ".repeat(12_000)}forward 987`;
  const { page, text } = await open(fragment({ language: "own", texts: { own } }));
  await reads(page.locator("#query-result"), "12,000 matches, not all marked");
  await text.editor.press("ControlOrMeta+End");
  await text.root.locator(".colour-number", { hasText: "987" }).waitFor();
});

test("the map follows the story, and leads back to its text", async () => {
  const visit = await open();
  const { page, text } = visit;
  await visit.tab("Story map");
  await page.getByRole("button", { name: /^Far Shore, location/ }).click();
  await reads(page.locator('.map-head[aria-current="true"] text'), "Far Shore");
  await picture(page, "map");
  await text.editor.press("ControlOrMeta+End");
  await page.keyboard.insertText("\n# Cairn\n");
  await page.getByRole("button", { name: /^Cairn, location, unreachable/ }).waitFor();
});

test("a grammar is live, and the last one that worked reads the text while it is broken", async () => {
  const visit = await open("", { colorScheme: "dark" });
  const { page, text, grammar } = visit;
  await visit.choose("Your own language");
  await reads(text.root.locator(".capture"), "144\n30");
  await text.write("hop 3\n");
  await reads(text.summary, /error/);
  await grammar.write(
    'token s = "\\s+";\nkeyword hop;\ntoken n = "[0-9]+";\nparser leap = hop + n;\nparser root = leap.repeated().skip(s);',
  );
  await text.isSound();
  await reads(page.locator("#query-result"), /turn/);
  await page.getByLabel("Query").fill("(leap (n) @far)");
  await reads(text.root.locator(".capture"), "3");

  await grammar.editor.press("Backspace");
  await reads(grammar.root.locator(".note"), /last one that worked/);
  await picture(page, "broken-grammar");
  await visit.reload();
  await reads(grammar.root.locator(".note"), /last one that worked/);
  await text.write("hop 4 hop 5");
  await reads(text.root.locator(".capture"), "4\n5");
});

test("a stuck worker freezes nothing, and is replaced", async () => {
  const { page, text } = await open(story("# Quay\n"));
  const jam = async () => {
    await eventually(() => assert.equal(page.workers().length, 1));
    await page.workers()[0].evaluate(() => {
      self.postMessage = () => {
        for (;;);
      };
    });
  };
  await text.settled();
  await jam();
  await text.editor.press("ControlOrMeta+End");
  await page.keyboard.type("[@a");
  await text.holds("# Quay\n[@a");
  await reads(text.problems, /'\[@a'/);

  await jam();
  await page.keyboard.type("]");
  await reads(text.summary, /^Not checked\. This took more than 10 seconds/);
  await picture(page, "stuck");
  await text.write("# Pier\n");
  await reads(page.getByRole("treeitem"), /"Pier"/);
});

test("a worker is replaced before its grammars fill the memory", async () => {
  const { page, text, grammar } = await open(fragment({ language: "own" }));
  await Promise.all([text.isSound(), grammar.isSound()]);
  let started = 0;
  page.on("worker", () => started++);
  await grammar.after("# A language");
  for (let edits = 0; started === 0; edits++) {
    assert.ok(edits < 500, "the worker was never replaced");
    await page.keyboard.press("x");
    await page.waitForFunction(() => !document.querySelector(".pane[aria-busy]"));
  }
  await text.isSound();
});

test("the page fits narrow screens, in light and dark", async () => {
  const visit = await open();
  const { page, text } = visit;
  for (const [width, colorScheme, language] of [
    [360, "light", "Urd"],
    [360, "dark", "Your own language"],
    [900, "light", "Your own language"],
  ]) {
    await page.setViewportSize({ width, height: 740 });
    await page.emulateMedia({ colorScheme });
    await visit.choose(language);
    await text.isSound();
    await picture(page, `${width}-${colorScheme}`);
    const outside = await page
      .locator("button:visible, section:visible")
      .evaluateAll((all) =>
        all
          .filter((it) => it.getBoundingClientRect().right > innerWidth)
          .map((it) => it.textContent),
      );
    assert.deepEqual(outside, []);
  }
});
