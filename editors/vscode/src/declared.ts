// The languages of `reynir.toml`. An extension cannot add a language while it runs, so their files
// are served by their endings, and those that the editor takes for plain text share one language.

import { existsSync } from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { debounce } from "./schedule.ts";
import { LANGUAGES, type Server } from "./server.ts";

const SHARED_LANGUAGE = "reynir";

/** An item in the result of `reynir/languages`. */
interface Declared {
  readonly endings: readonly string[];
  readonly comments: { lineComment: string | null; blockComment: [string, string] | null };
}

export class DeclaredLanguages {
  readonly #listeners: vscode.Disposable;
  /** By the path of their `reynir.toml`. */
  readonly #projects = new Map<string, Declared[]>();
  /** The documents that have been given the shared language, which the user may take back. */
  readonly #adopted = new WeakSet<vscode.TextDocument>();
  #comments: vscode.Disposable | undefined;
  #turn = Promise.resolve();

  constructor(private readonly server: Server) {
    const update = (isStale: boolean) => {
      // A server that is older than the request has no such languages.
      this.#turn = this.#turn.then(() => this.#update(isStale)).catch(() => undefined);
    };
    const reload = debounce(300, () => {
      update(true);
    });
    const files = vscode.workspace.createFileSystemWatcher("**/{reynir.toml,*.gib}");
    this.#listeners = vscode.Disposable.from(
      files,
      files.onDidCreate(reload),
      files.onDidChange(reload),
      files.onDidDelete(reload),
      server.onDidChange(reload),
      // The watcher sees only the workspace.
      vscode.workspace.onDidSaveTextDocument(({ fileName }) => {
        if (/(reynir\.toml|\.gib)$/.test(fileName)) reload();
      }),
      vscode.workspace.onDidOpenTextDocument(() => {
        update(false);
      }),
      vscode.window.onDidChangeActiveTextEditor(() => {
        this.#configureComments();
      }),
    );
    update(false);
  }

  dispose(): void {
    this.#listeners.dispose();
    this.#comments?.dispose();
  }

  async #update(isStale: boolean): Promise<void> {
    const documents = vscode.workspace.textDocuments.filter(
      (it) => it.uri.scheme === "file" && !LANGUAGES.includes(it.languageId),
    );
    const unknown = documents
      .flatMap((it) => settingsOf(it) ?? [])
      .filter((it) => !this.#projects.has(it));
    for (const settings of new Set([...unknown, ...(isStale ? this.#projects.keys() : [])])) {
      const uri = vscode.Uri.file(settings).toString();
      const languages = await this.server.request<Declared[] | null>("reynir/languages", { uri });
      if (languages === undefined) return;
      this.#projects.set(settings, languages ?? []);
    }
    const endings = [...this.#projects.values()].flat().flatMap((it) => it.endings);
    await this.server.serveAlso([...new Set(endings.map(globOf))].sort());
    for (const document of documents.filter((it) => !it.isClosed)) await this.#assign(document);
    this.#configureComments();
  }

  async #assign(document: vscode.TextDocument): Promise<void> {
    const isDeclared = this.#languageOf(document) !== undefined;
    if (isDeclared && document.languageId === "plaintext" && !this.#adopted.has(document)) {
      this.#adopted.add(document);
      await vscode.languages.setTextDocumentLanguage(document, SHARED_LANGUAGE);
    } else if (!isDeclared && document.languageId === SHARED_LANGUAGE) {
      this.#adopted.delete(document);
      await vscode.languages.setTextDocumentLanguage(document, "plaintext");
    }
  }

  /** Of two endings that fit, the longer wins. */
  #languageOf(document: vscode.TextDocument): Declared | undefined {
    const name = document.fileName.toLowerCase();
    const fitting = (this.#projects.get(settingsOf(document) ?? "") ?? []).flatMap((language) =>
      language.endings
        .filter((it) => name.endsWith(it.toLowerCase()))
        .map(({ length }) => ({ language, length })),
    );
    return fitting.sort((a, b) => b.length - a.length)[0]?.language;
  }

  /** The shared language has the comments of the document that is being edited. */
  #configureComments(): void {
    const document = vscode.window.activeTextEditor?.document;
    if (document?.languageId !== SHARED_LANGUAGE) return;
    const { lineComment, blockComment } = this.#languageOf(document)?.comments ?? {};
    this.#comments?.dispose();
    this.#comments = vscode.languages.setLanguageConfiguration(SHARED_LANGUAGE, {
      comments: { lineComment: lineComment ?? undefined, blockComment: blockComment ?? undefined },
    });
  }
}

/** The nearest `reynir.toml`. Where there is none, the server need not start. */
function settingsOf({ fileName }: vscode.TextDocument): string | undefined {
  for (let folder = path.dirname(fileName); ; folder = path.dirname(folder)) {
    const settings = path.join(folder, "reynir.toml");
    if (existsSync(settings)) return settings;
    if (folder === path.dirname(folder)) return undefined;
  }
}

/** An ending fits in any letter case. `?` stands for what a glob might read as its own. */
function globOf(ending: string): string {
  const plain = ending.toLowerCase().replace(/[^\w.-]/g, "?");
  return `**/*${plain.replace(/[a-z]/g, (it) => `[${it}${it.toUpperCase()}]`)}`;
}
