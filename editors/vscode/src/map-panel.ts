// The panel of Show Story Map: it follows the text, and leads back to it.

import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient";
import { debounce, oneAtATime } from "./schedule.ts";
import { type FromPage, type ToPage, isFromPage } from "./map-messages.ts";
import { NOT_RUNNING, type Server } from "./server.ts";
import { type Story, nodeAt, nodesIn, toRange, withoutPlaces } from "./story.ts";

const VIEW_TYPE = "reynir.storyMap";
const NO_STORY = "Open a story, a file that ends in .urd.md, to see its map.";

export function registerStoryMap(server: Server, home: vscode.Uri): vscode.Disposable {
  let open: vscode.WebviewPanel | undefined;
  const adopt = (panel: vscode.WebviewPanel, source?: vscode.Uri) => {
    open?.dispose();
    open = panel;
    const map = new MapPanel(server, panel, home, source);
    panel.onDidDispose(() => {
      open = undefined;
      map.dispose();
    });
  };
  return vscode.Disposable.from(
    vscode.commands.registerCommand("reynir.showStoryMap", async (file: unknown) => {
      // The button of an editor that is not the active one.
      if (file instanceof vscode.Uri && !isActive(file)) await goTo(file, open);
      const viewColumn = vscode.ViewColumn.Beside;
      if (!open) {
        const place = { viewColumn, preserveFocus: true };
        const options = { retainContextWhenHidden: true };
        adopt(vscode.window.createWebviewPanel(VIEW_TYPE, "Story Map", place, options));
      } else if (!open.visible) {
        const coversText = open.viewColumn === vscode.window.activeTextEditor?.viewColumn;
        open.reveal(coversText ? viewColumn : undefined, true);
      }
    }),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel(panel, state: { uri?: unknown } | undefined) {
        adopt(panel, typeof state?.uri === "string" ? vscode.Uri.parse(state.uri) : undefined);
        return Promise.resolve();
      },
    }),
  );
}

class MapPanel {
  readonly #listeners: vscode.Disposable;
  /** The editor whose cursor is lit. It stays while the map itself has the focus. */
  #editor: vscode.TextEditor | undefined;
  #story: Story | undefined;
  /** The graph on the page, as JSON, and how many there have been. */
  #drawn = "";
  #serial = 0;
  #isDisposed = false;
  readonly #refresh = oneAtATime(() => this.#draw());

  constructor(
    private readonly server: Server,
    private readonly panel: vscode.WebviewPanel,
    home: vscode.Uri,
    /** The file whose story is shown. */
    private source: vscode.Uri | undefined,
  ) {
    const refresh = debounce(200, this.#refresh);
    this.#listeners = vscode.Disposable.from(
      server.onDidHearOfFiles(refresh),
      server.onDidChange(refresh),
      panel.onDidChangeViewState(refresh),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.languageId === "urd") refresh();
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => {
        if (this.#follow(editor)) refresh();
      }),
      // This is also how a change of language is announced.
      vscode.workspace.onDidOpenTextDocument((document) => {
        const editor = vscode.window.activeTextEditor;
        if (document === editor?.document && this.#follow(editor)) refresh();
      }),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === this.#editor) this.#light();
      }),
      panel.webview.onDidReceiveMessage(async (message: unknown) => {
        if (isFromPage(message)) await this.#receive(message);
      }),
    );
    const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
    editors.some((editor) => this.#follow(editor));
    const assets = vscode.Uri.joinPath(home, "webview");
    panel.iconPath = vscode.Uri.joinPath(home, "icon.png");
    panel.webview.options = {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: [assets],
    };
    panel.webview.html = page(panel.webview, assets);
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#listeners.dispose();
  }

  #follow(editor: vscode.TextEditor | undefined): boolean {
    if (editor?.document.languageId !== "urd") return false;
    this.#editor = editor;
    // A file may be in several stories, and the one in view is the one meant.
    const { uri } = editor.document;
    if (!this.#story || nodesIn(this.#story, uri).length === 0) this.source = uri;
    return true;
  }

  async #draw(): Promise<void> {
    if (this.#isDisposed || !this.panel.visible) return;
    const story = await this.#fetch();
    if (typeof story === "string") {
      [this.#story, this.#drawn] = [undefined, ""];
      this.#post({ type: "say", message: story });
      return;
    }
    this.#story = story;
    // The edit may have taken the writer's file out of this story.
    const { source } = this;
    if (this.#editor?.document.isClosed === false) this.#follow(this.#editor);
    if (source !== this.source) return this.#draw();
    this.#light();
    const graph = withoutPlaces(story);
    const drawn = JSON.stringify(graph);
    if (drawn !== this.#drawn) this.#post({ type: "show", graph, serial: ++this.#serial });
    this.#drawn = drawn;
  }

  /** The story, or why there is none. */
  async #fetch(): Promise<Story | string> {
    const current = this.#editor?.document.isClosed ? undefined : this.#editor?.document.uri;
    for (const source of [this.source, current]) {
      // The server answers only for open documents. This one may have been closed, or deleted.
      if (!source || !(await reopen(source))) continue;
      const uri = source.toString();
      try {
        const story = await this.server.request<Story | null>("reynir/graph", {
          textDocument: { uri },
        });
        if (story === undefined) return NOT_RUNNING;
        if (story === null) continue;
        this.#post({ type: "remember", uri });
        return story;
      } catch (error) {
        return `The server gave no map: ${(error as Error).message}`;
      }
    }
    return NO_STORY;
  }

  #light(): void {
    const node = this.#story && this.#editor ? nodeAt(this.#story, this.#editor) : null;
    this.#post({ type: "light", node });
  }

  async #receive(message: FromPage): Promise<void> {
    let place: lsp.Location | undefined;
    if (message.type === "ready") {
      this.#drawn = "";
      this.#refresh();
    } else if (message.type === "node") {
      place = this.#story?.nodes.find((it) => it.id === message.id)?.location;
    } else if (message.serial === this.#serial) {
      place = this.#story?.edges[message.index]?.location;
    }
    if (!place) return;
    const { start } = toRange(place.range);
    await goTo(
      vscode.Uri.parse(place.uri),
      this.panel,
      this.#editor,
      new vscode.Range(start, start),
    );
  }

  #post(message: ToPage): void {
    if (!this.#isDisposed) void this.panel.webview.postMessage(message);
  }
}

function isActive(file: vscode.Uri): boolean {
  return vscode.window.activeTextEditor?.document.uri.toString() === file.toString();
}

async function reopen(file: vscode.Uri): Promise<boolean> {
  const isOpen = vscode.workspace.textDocuments.some((it) => it.uri.toString() === file.toString());
  // Opening a buffer that was never saved would make a new one.
  if (isOpen || file.scheme === "untitled") return isOpen;
  return vscode.workspace.openTextDocument(file).then(
    () => true,
    () => false,
  );
}

/** Shows a file where it is in view already, or else with the text, but never over the map. */
async function goTo(
  file: vscode.Uri,
  map: vscode.WebviewPanel | undefined,
  text?: vscode.TextEditor,
  selection?: vscode.Range,
): Promise<void> {
  const showing = vscode.window.visibleTextEditors.filter(
    (it) => it.document.uri.toString() === file.toString(),
  );
  const columns = [...showing, text, ...vscode.window.tabGroups.all].map((it) => it?.viewColumn);
  const viewColumn = columns.find((it) => it && it !== map?.viewColumn) ?? vscode.ViewColumn.Beside;
  await vscode.window.showTextDocument(file, { viewColumn, selection });
}

function page(webview: vscode.Webview, assets: vscode.Uri): string {
  const asset = (name: string) =>
    webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; worker-src blob:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <title>Story Map</title>
    <link rel="stylesheet" href="${asset("map.css")}">
  </head>
  <body><script nonce="${nonce}" src="${asset("map.js")}"></script></body>
</html>`;
}
