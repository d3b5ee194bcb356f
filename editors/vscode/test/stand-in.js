// Enough of VS Code to run one module of the extension, with the test deciding what ends when.

import { createRequire } from "node:module";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { compileFunction } from "node:vm";

import { buildSync } from "esbuild";

/** The exports of a module in `src`, whose imports get the `standIns` of their names. */
export function load(name, standIns) {
  const modules = { "vscode-languageclient/node": { LanguageClient: class {} }, ...standIns };
  const { outputFiles } = buildSync({
    entryPoints: [join(import.meta.dirname, "../src", name)],
    bundle: true,
    packages: "external",
    platform: "node",
    write: false,
  });
  const module = {};
  const require = (id) => modules[id] ?? createRequire(import.meta.url)(id);
  compileFunction(outputFiles[0].text, ["module", "require"])(module, require);
  return module.exports;
}

/** Stops the clock. The function returned runs every timer, and all that can then go on. */
export function stopClock({ mock }) {
  mock.timers.enable({ apis: ["setTimeout"] });
  return async () => {
    await setImmediate();
    mock.timers.tick(1000);
    await setImmediate();
  };
}

/** An event that has a `fire` of its own. */
export function event() {
  const listeners = [];
  const listen = (listener) => void listeners.push(listener);
  listen.fire = (value) => listeners.forEach((listener) => listener(value));
  return listen;
}

class Range {
  constructor(startLine, startCharacter, endLine, endCharacter) {
    const isOfPositions = typeof startLine === "object";
    const [start, end] = isOfPositions
      ? [startLine, startCharacter].sort((a, b) => a.line - b.line || a.character - b.character)
      : [
          { line: startLine, character: startCharacter },
          { line: endLine, character: endCharacter },
        ];
    this.start = start;
    this.end = end;
  }

  isEqual(other) {
    return JSON.stringify(this) === JSON.stringify(other);
  }
}

/** The module `vscode`, with one editor open on `path`. */
export function editorOn(path, languageId) {
  const document = { uri: { path, toString: () => path }, languageId, isClosed: false };
  const editor = { document, selection: new Range(0, 0, 0, 0), revealRange() {} };
  const commands = new Map();
  const vscode = {
    Range,
    Selection: Range,
    Uri: class {
      static joinPath = (...parts) => parts.join("/");
    },
    EventEmitter: class {
      event = event();
      fire = this.event.fire;
    },
    Disposable: { from() {} },
    TreeItem: class {},
    ThemeIcon: class {},
    ThemeColor: class {},
    TreeItemCollapsibleState: {},
    StatusBarAlignment: {},
    ViewColumn: {},
    commands: {
      registerCommand: (id, run) => void commands.set(id, run),
      executeCommand: (id, ...values) => commands.get(id)(...values),
    },
    window: {
      activeTextEditor: editor,
      visibleTextEditors: [editor],
      onDidChangeActiveTextEditor: event(),
      onDidChangeVisibleTextEditors: event(),
      onDidChangeTextEditorSelection: event(),
    },
    workspace: {
      textDocuments: [document],
      onDidOpenTextDocument: event(),
      onDidChangeTextDocument: event(),
    },
  };
  return { vscode, editor };
}
