// Whatever ends first, a view must come to show the latest text and cursor.

import assert from "node:assert/strict";
import { EventEmitter } from "node:events";
import { test } from "node:test";

import { editorOn, event, load, stopClock } from "./stand-in.js";

/** The view of a node that holds three tokens, each one character long. */
async function syntaxTree(context) {
  const settle = stopClock(context);
  const { vscode, editor } = editorOn("/a.save", "reynir");
  const reveals = [];
  const view = {
    visible: true,
    selection: [],
    onDidChangeVisibility: event(),
    reveal: (item) => new Promise((resolve, reject) => reveals.push({ item, resolve, reject })),
  };
  vscode.window.createTreeView = () => view;
  const row = (kind, start, end) => ({ kind, range: new vscode.Range(0, start, 0, end) });
  const server = {
    words: "abc",
    isFailing: false,
    onDidChange: event(),
    serves: (document) => document.languageId === "reynir",
    async request(_, { path, position }) {
      if (position) return { path: [0, position.character] };
      if (this.isFailing) throw new Error("as the test asked");
      const tokens = [...this.words].map((word, at) => row(word, at, at + 1));
      return { children: path.length === 0 ? [row("line", 0, 3)] : tokens };
    },
  };
  const tree = new (load("syntax-tree.ts", { vscode }).SyntaxTree)(server);
  const select = async (start, end = start) => {
    editor.selection = new vscode.Range(0, start, 0, end);
    vscode.window.onDidChangeTextEditorSelection.fire({ textEditor: editor });
    await settle();
  };
  /** Ends the reveals, the latest first, and gives the kind of the row that is then selected. */
  const selected = async () => {
    for (await settle(); reveals.length > 0; await settle()) {
      const { item, resolve } = reveals.pop();
      view.selection = [item];
      resolve();
    }
    return view.selection[0]?.row.kind;
  };
  const click = async (item) => {
    view.selection = [item];
    const { command } = tree.getTreeItem(item);
    vscode.commands.executeCommand(command.command, ...command.arguments);
    await select(editor.selection.start.character, editor.selection.end.character);
  };
  view.onDidChangeVisibility.fire();
  assert.equal(await selected(), "a");
  return { vscode, editor, view, server, tree, reveals, settle, select, selected, click };
}

test("a slow reveal does not undo that of a later cursor", async (context) => {
  const { select, selected } = await syntaxTree(context);
  await select(1);
  await select(2);
  assert.equal(await selected(), "c");
});

test("a slow reveal does not undo that of a later text", async (context) => {
  const { vscode, editor, server, select, selected } = await syntaxTree(context);
  await select(1);
  server.words = "xyz";
  vscode.workspace.onDidChangeTextDocument.fire(editor);
  assert.equal(await selected(), "y");
});

test("a slow reveal does not undo a click", async (context) => {
  const { tree, select, selected, click } = await syntaxTree(context);
  await select(1);
  await click((await tree.getChildren())[0]);
  assert.equal(await selected(), "line");
});

for (const ending of ["resolve", "reject"]) {
  test(`a reveal that VS Code drops, by ${ending}, is made again`, async (context) => {
    const { reveals, select, selected } = await syntaxTree(context);
    await select(2);
    reveals.pop()[ending]();
    assert.equal(await selected(), "c");
  });
}

test("a click is forgotten once the cursor has left", async (context) => {
  const { tree, select, selected, click } = await syntaxTree(context);
  await click((await tree.getChildren())[0]);
  await select(2);
  assert.equal(await selected(), "c");
  await select(0, 3);
  assert.equal(await selected(), "a");
});

test("a level that the server failed to give is asked for again", async (context) => {
  const { vscode, editor, server, settle, select, selected } = await syntaxTree(context);
  context.mock.method(console, "error", () => undefined);
  server.isFailing = true;
  vscode.workspace.onDidChangeTextDocument.fire(editor);
  await settle();
  server.isFailing = false;
  await select(2);
  assert.equal(await selected(), "c");
});

test("a file that gets its language late gets its tree", async (context) => {
  const { vscode, editor, select, selected } = await syntaxTree(context);
  editor.document.languageId = "plaintext";
  vscode.window.onDidChangeActiveTextEditor.fire(editor);
  await select(2);
  editor.document.languageId = "reynir";
  vscode.workspace.onDidOpenTextDocument.fire(editor.document);
  assert.equal(await selected(), "c");
});

/** The map of a story of one node, whose name is the server's `text` when it is asked. */
async function storyMap(context, languageId) {
  const settle = stopClock(context);
  const { vscode, editor } = editorOn("/a.urd.md", languageId);
  const posted = [];
  const webview = {
    onDidReceiveMessage: event(),
    asWebviewUri: String,
    postMessage: (message) => posted.push(message),
  };
  const panel = { visible: true, webview, onDidDispose: event(), onDidChangeViewState: event() };
  vscode.window.createWebviewPanel = () => panel;
  vscode.window.registerWebviewPanelSerializer = () => undefined;
  const answers = [];
  const server = {
    text: "first",
    onDidChange: event(),
    onDidHearOfFiles: event(),
    request() {
      const story = { nodes: [{ id: this.text }], edges: [] };
      return new Promise((resolve) => answers.push(() => resolve(story)));
    },
  };
  load("map-panel.ts", { vscode }).registerStoryMap(server, "/extension");
  await vscode.commands.executeCommand("reynir.showStoryMap");
  webview.onDidReceiveMessage.fire({ type: "ready" });
  /** Answers the requests, the latest first, and gives the name that is then drawn. */
  const drawn = async () => {
    for (await settle(); answers.length > 0; await settle()) answers.pop()();
    return posted.findLast((it) => it.type === "show")?.graph.nodes[0].id;
  };
  await settle();
  return { vscode, editor, server, drawn };
}

test("a slow answer does not undo the map of a later text", async (context) => {
  const { vscode, editor, server, drawn } = await storyMap(context, "urd");
  server.text = "second";
  vscode.workspace.onDidChangeTextDocument.fire(editor);
  assert.equal(await drawn(), "second");
});

test("the map is redrawn however late the server hears of a change on disk", async (context) => {
  const { server, drawn } = await storyMap(context, "urd");
  assert.equal(await drawn(), "first");
  server.text = "second";
  server.onDidHearOfFiles.fire();
  assert.equal(await drawn(), "second");
});

test("a file that gets its language late gets its map", async (context) => {
  const { vscode, editor, drawn } = await storyMap(context, "plaintext");
  assert.equal(await drawn(), undefined);
  editor.document.languageId = "urd";
  vscode.workspace.onDidOpenTextDocument.fire(editor.document);
  assert.equal(await drawn(), "first");
});

test("a request outlasts a restart that is asked for while it waits", async () => {
  const { vscode } = editorOn("/a.urd.md", "urd");
  vscode.window.createOutputChannel = () => ({ appendLine() {} });
  vscode.window.createStatusBarItem = () => ({ hide() {} });
  vscode.workspace.getConfiguration = () => new Map();
  class LanguageClient {
    #isRunning = true;
    isRunning = () => this.#isRunning;
    start = async () => undefined;
    dispose = async () => void (this.#isRunning = false);
    sendRequest = () => (this.#isRunning ? Promise.resolve("answer") : Promise.reject(new Error()));
  }
  const spawn = () => {
    const child = Object.assign(new EventEmitter(), { kill() {} });
    setImmediate(() => child.emit("spawn"));
    return child;
  };
  const { Server } = load("server.ts", {
    vscode,
    "vscode-languageclient/node": { LanguageClient, RevealOutputChannelOn: {} },
    "node:child_process": { spawn },
  });
  const server = new Server(import.meta.dirname);
  const answer = server.request("question", {});
  await server.restart();
  assert.equal(await answer, "answer");
});
