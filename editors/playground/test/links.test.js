import assert from "node:assert/strict";
import { test } from "node:test";

import { eventually } from "../../browser-test.js";
import { open, picture } from "./fixture.js";
import { fragment, reads } from "./visit.js";

const follow = (page, to) => page.goto(page.url().split("#")[0] + to);

test("a copied link carries the whole state to another browser", async () => {
  const writer = await open("", { permissions: ["clipboard-read", "clipboard-write"] });
  await writer.text.write("# Ísland 🌋\n");
  await writer.choose("Your own language");
  await writer.grammar.write('token word = "\\w+";\nparser root = word;\n');
  await writer.text.write("héllo");
  await writer.page.getByLabel("Query").fill("(word) @it");
  await writer.tab("AST");
  await writer.press("Copy link");
  await reads(writer.page.locator(".banner"), /^Copied/);
  const link = await writer.page.evaluate(() => navigator.clipboard.readText());
  assert.equal(link, writer.page.url());

  const reader = await open(new URL(link).hash);
  await reader.grammar.holds(/^token word/);
  await reads(reader.text.root.locator(".capture"), "héllo");
  await reads(reader.page.getByLabel("AST as JSON"), /"text": "héllo"/);
  await reader.choose("Urd");
  await reader.text.holds("# Ísland 🌋\n");
});

test("a link of version 1 still opens", async () => {
  const { text } = await open(
    "#v1.eJwdykEKgCAQBdCryKeli2g50WGkPiFI0jhWIN49av1eQwrHXsNOCLJGeFyRNwSmJDyMjxVI-1GQaG6wuNEtbprRPc5KjfxK91irlqyQsb8O2Ry5",
  );
  await text.holds("let $tide = 2;");
});

test("a link's text is only text", async () => {
  const markup = "<img src=x><b>bold</b>";
  const urd = `# ${markup}\n\n[@${markup}\n\n-> up: ${markup}\n`;
  const visit = await open(fragment({ language: "urd", texts: { urd }, queries: { urd: markup } }));
  const { page, text } = visit;
  await reads(text.problems, /<img src=x>/);
  for (const tab of ["Story map", "AST", "Syntax tree"]) {
    await visit.tab(tab);
    await reads(page.getByRole("tabpanel"), /<img src=x>/);
    assert.equal(await page.locator('img[src="x"], b:text("bold")').count(), 0);
  }
});

test("a damaged, newer or too large link is refused, and harms no work", async () => {
  const sound = fragment({ language: "urd", texts: { urd: "# Somewhere far away\n" } });
  const { page, text, alert } = await open(sound.slice(0, -9));
  await reads(alert, /damaged/);
  await picture(page, "damaged-link");
  await text.write("# Mine\n");
  for (const [link, message] of [
    [fragment({ language: "urd", texts: { urd: "a".repeat(1_000_000) } }), /too large/],
    [fragment({ language: "constructor" }), /damaged/],
    [sound.replace("v1", "v2"), /newer/],
    [fragment({ language: "urd", texts: { urd: 7 } }), /damaged/],
    [`#v1.${"A".repeat(500_000)}`, /too large/],
    ["#v1.%%", /damaged/],
  ]) {
    await follow(page, link);
    await reads(alert, message);
    await text.holds("# Mine\n");
  }
});

test("a link sets work aside, from where it comes back even after a reload", async () => {
  const visit = await open();
  const { page, text } = visit;
  await text.write("# Mine\n");
  for (const ori of ["let $a = 1;", "let $b = 2;"]) {
    await follow(page, fragment({ language: "ori", texts: { ori } }));
    await text.holds(ori);
  }
  await picture(page, "set-aside");
  await visit.reload();
  await text.holds("let $b = 2;");
  await visit.press("Bring it back");
  await text.holds("# Mine\n");
  await reads(page.locator(".banner"), "");
});

test("neither another language nor a reload right after a key loses text", async () => {
  const visit = await open();
  const { page, text } = visit;
  await text.write("# Mine");
  await visit.choose("Ori");
  await text.write("// Also min");
  await eventually(() => assert.match(page.url(), /#v1\./));
  await page.keyboard.press("e");
  await visit.reload();
  await text.holds("// Also mine");
  await text.editor.press("!");
  await text.holds("// Also mine!");
  await visit.choose("Urd");
  await text.holds("# Mine");
});

test("a text too long for a link says so, and outlasts a reload", async () => {
  const urd = `# Road\n\n${`${"on and ".repeat(100)}on\n`.repeat(1420)}`;
  const visit = await open(fragment({ language: "urd", texts: { urd }, cursor: urd.length }));
  await visit.text.editor.focus();
  await visit.page.keyboard.insertText(`${"and on ".repeat(200)}home`);
  await visit.press("Copy link");
  await reads(visit.alert, /too large for a link/);
  assert.equal(new URL(visit.page.url()).hash, "");
  await visit.reload();
  await visit.text.holds(/and on home$/);
});
