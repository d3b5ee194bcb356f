// The view of Show Syntax Tree. It asks the server only for the levels that are open.

import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient";
import { debounce, oneAtATime } from "./schedule.ts";
import { NOT_RUNNING, type Server } from "./server.ts";
import { toRange } from "./story.ts";

const VIEW = "reynir.syntaxTree";
const SELECT = "reynir.selectSyntax";
/** VS Code drops a reveal, with or without an error, that meets its own loading of the rows. */
const REVEAL_ATTEMPTS = 3;

/** One of the `children` in the result of `reynir/syntaxTree`. */
interface Row {
  readonly type: "node" | "token" | "error" | "missing" | "group";
  readonly kind: string;
  readonly range: lsp.Range;
  readonly isDamaged: boolean;
  readonly hasChildren?: boolean;
  readonly text?: string;
  readonly expected?: readonly string[];
}

interface Item {
  readonly row: Row;
  readonly path: readonly number[];
  readonly parent: Item | undefined;
}

export class SyntaxTree implements vscode.TreeDataProvider<Item> {
  readonly #changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.#changed.event;
  readonly #view = vscode.window.createTreeView(VIEW, {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  readonly #listeners: vscode.Disposable;
  #editor: vscode.TextEditor | undefined;
  #levels = new Map<Item | undefined, Promise<Item[]>>();
  /** The text, the editor or the server has changed since the levels were dropped. */
  #isStale = true;
  /** The row whose click made the selection. It stays selected, though a token starts there too. */
  #clicked: Item | undefined;

  constructor(private readonly server: Server) {
    // A reveal cannot be cancelled, so the next one, and any reload, must wait for it.
    const update = debounce(
      150,
      oneAtATime(() => this.#update()),
    );
    const refresh = () => {
      this.#isStale = true;
      update();
    };
    this.#listeners = vscode.Disposable.from(
      this.#view,
      this.#view.onDidChangeVisibility(refresh),
      server.onDidChange(refresh),
      vscode.window.onDidChangeActiveTextEditor(refresh),
      vscode.window.onDidChangeVisibleTextEditors(refresh),
      // This is also how a change of language is announced.
      vscode.workspace.onDidOpenTextDocument((document) => {
        if (document === vscode.window.activeTextEditor?.document) refresh();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document === this.#editor?.document) refresh();
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === this.#editor) update();
      }),
      vscode.commands.registerCommand("reynir.showSyntaxTree", async () => {
        await vscode.commands.executeCommand("setContext", "reynir.showsSyntaxTree", true);
        await vscode.commands.executeCommand(`${VIEW}.focus`, { preserveFocus: true });
      }),
      vscode.commands.registerCommand(SELECT, (item: Item) => {
        if (!this.#editor) return;
        this.#clicked = item;
        const { start, end } = toRange(item.row.range);
        this.#editor.selection = new vscode.Selection(end, start);
        this.#editor.revealRange(new vscode.Range(start, start));
      }),
    );
  }

  dispose(): void {
    this.#listeners.dispose();
  }

  getParent(item: Item): Item | undefined {
    return item.parent;
  }

  getChildren(parent?: Item): Promise<Item[]> {
    const path = parent?.path ?? [];
    const level =
      this.#levels.get(parent) ??
      this.#ask({ path }).then(
        (it) => it?.children.map((row, index) => ({ row, parent, path: [...path, index] })) ?? [],
      );
    const levels = this.#levels.set(parent, level);
    // A request that failed is made again.
    level.catch(() => levels.delete(parent));
    return level;
  }

  getTreeItem(element: Item): vscode.TreeItem {
    const { row, path } = element;
    const { None, Collapsed } = vscode.TreeItemCollapsibleState;
    const { start, end } = row.range;
    const place = (it: lsp.Position) => `${it.line + 1}:${it.character + 1}`;
    const span = `${place(start)}–${place(end)}`;
    const text = row.text === undefined ? undefined : JSON.stringify(row.text);
    const item = new vscode.TreeItem(row.kind, row.hasChildren ? Collapsed : None);
    item.id = `${path.join(".")} ${row.kind}`;
    item.description = text ?? row.expected?.join(" or ") ?? span;
    item.tooltip = `${row.kind} ${span}`;
    item.iconPath = icon(row);
    item.command = { command: SELECT, title: "Select", arguments: [element] };
    return item;
  }

  async #ask(params: { path: readonly number[] } | { position: lsp.Position }) {
    if (!this.#editor) return undefined;
    const textDocument = { uri: this.#editor.document.uri.toString() };
    const level = await this.server.request<{ path: number[]; children: Row[] } | null>(
      "reynir/syntaxTree",
      { textDocument, ...params },
    );
    if (level === undefined) this.#view.message = NOT_RUNNING;
    return level;
  }

  async #update(): Promise<void> {
    if (!this.#view.visible) return;
    if (this.#isStale) this.#reload();
    if (this.#editor) await this.#reveal(this.#editor);
  }

  #reload(): void {
    this.#isStale = false;
    this.#clicked = undefined;
    const editors = [
      vscode.window.activeTextEditor,
      this.#editor,
      ...vscode.window.visibleTextEditors,
    ];
    this.#editor = editors.find(
      (it) =>
        it && vscode.window.visibleTextEditors.includes(it) && this.server.serves(it.document),
    );
    this.#view.description = this.#editor?.document.uri.path.split("/").at(-1);
    this.#view.message = this.#editor ? undefined : "Open a file of one of Reynir's languages.";
    this.#levels = new Map();
    this.#changed.fire(undefined);
  }

  async #reveal(editor: vscode.TextEditor): Promise<void> {
    const { selection } = editor;
    const item = await this.#itemAt(selection);
    if (!item) return;
    for (let attempt = 0; attempt < REVEAL_ATTEMPTS; attempt++) {
      // Each of these has asked for another update. A reveal would also open a hidden view.
      if (this.#isStale || !this.#view.visible || !editor.selection.isEqual(selection)) return;
      await this.#view.reveal(item, { select: true }).then(undefined, () => undefined);
      if (this.#view.selection.includes(item)) return;
    }
  }

  async #itemAt(selection: vscode.Range): Promise<Item | undefined> {
    if (this.#clicked && toRange(this.#clicked.row.range).isEqual(selection)) return this.#clicked;
    this.#clicked = undefined;
    const { line, character } = selection.start;
    let item: Item | undefined;
    for (const index of (await this.#ask({ position: { line, character } }))?.path ?? []) {
      item = (await this.getChildren(item))[index];
      if (!item) break;
    }
    return item;
  }
}

function icon({ type, isDamaged }: Row): vscode.ThemeIcon {
  const names = {
    node: "symbol-object",
    token: "symbol-text",
    group: "ellipsis",
    error: "error",
    missing: "question",
  };
  const colour = new vscode.ThemeColor(
    isDamaged ? "list.errorForeground" : "descriptionForeground",
  );
  return new vscode.ThemeIcon(names[type], colour);
}
