// The view of Show Syntax Tree. It asks the server only for the levels that are open.

import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient";
import { debounce } from "./debounce.ts";
import { NOT_RUNNING, type Server } from "./server.ts";
import { toRange } from "./story.ts";

const VIEW = "reynir.syntaxTree";
const SELECT = "reynir.selectSyntax";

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
  /** The selection that a click in the tree made, which the tree must not follow in turn. */
  #clicked: vscode.Range | undefined;
  #reveals = 0;

  constructor(private readonly server: Server) {
    const refresh = debounce(200, () => this.#refresh());
    const reveal = debounce(100, () => this.#reveal());
    this.#listeners = vscode.Disposable.from(
      this.#view,
      this.#view.onDidChangeVisibility(refresh),
      server.onDidChange(refresh),
      vscode.window.onDidChangeActiveTextEditor(refresh),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document === this.#editor?.document) refresh();
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === this.#editor) reveal();
      }),
      vscode.commands.registerCommand("reynir.showSyntaxTree", async () => {
        await vscode.commands.executeCommand("setContext", "reynir.showsSyntaxTree", true);
        await vscode.commands.executeCommand(`${VIEW}.focus`, { preserveFocus: true });
      }),
      vscode.commands.registerCommand(SELECT, (range: lsp.Range) => {
        if (!this.#editor) return;
        const { start, end } = (this.#clicked = toRange(range));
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
    this.#levels.set(parent, level);
    return level;
  }

  getTreeItem({ row, path }: Item): vscode.TreeItem {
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
    item.command = { command: SELECT, title: "Select", arguments: [row.range] };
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

  async #refresh(): Promise<void> {
    if (!this.#view.visible) return;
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
    await this.#reveal();
  }

  async #reveal(): Promise<void> {
    const selection = this.#editor?.selection;
    if (!this.#view.visible || !selection || this.#clicked?.isEqual(selection)) return;
    const turn = ++this.#reveals;
    const { line, character } = selection.start;
    let item: Item | undefined;
    for (const index of (await this.#ask({ position: { line, character } }))?.path ?? []) {
      item = (await this.getChildren(item))[index];
      if (!item || turn !== this.#reveals) return;
    }
    // An edit may take the item away, and is followed by a reveal of its own.
    if (item) await this.#view.reveal(item, { select: true }).then(undefined, () => undefined);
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
