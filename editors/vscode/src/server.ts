// The life of the language server, and what the user is told when it fails.

import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import { isUnwantedOnSave } from "./fix-on-save.ts";
import { PATH_SETTING, bundledProgram, configuredProgram, launch } from "./program.ts";

/** The identifiers of the built-in languages, which are also the server's names for them. */
export const LANGUAGES = ["urd", "steps", "aro", "ori", "gib"];
export const NOT_RUNNING = "Reynir's server is not running. Use “Reynir: Restart Server”.";
const START_SECONDS = 20;

class Client extends lsp.LanguageClient {
  /** Only logs: the library would show several cryptic messages for one failure. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

export class Server {
  readonly #changed = new vscode.EventEmitter<void>();
  /** The server has started, stopped or failed. */
  readonly onDidChange = this.#changed.event;
  readonly #heardOfFiles = new vscode.EventEmitter<void>();
  /** The server has been told of changes on disk, so its answers from now on allow for them. */
  readonly onDidHearOfFiles = this.#heardOfFiles.event;
  readonly #log = vscode.window.createOutputChannel("Reynir");
  readonly #status = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Left);
  #running: { client: Client; child: ChildProcess } | undefined;
  /** The last start or stop that was asked for. They run one after another. */
  #turn: Promise<void> | undefined;
  #patterns: readonly string[] = [];

  constructor(private readonly extensionPath: string) {
    this.#status.text = "$(error) Restart Reynir";
    this.#status.command = "reynir.restartServer";
    this.#status.backgroundColor = new vscode.ThemeColor("statusBarItem.errorBackground");
  }

  /** The client, unless the server has failed. The first call starts the server. */
  async client(): Promise<lsp.LanguageClient | undefined> {
    let turn;
    // A restart that was asked for meanwhile is about to stop the client of this turn.
    do await (turn = this.#turn ?? this.restart());
    while (turn !== this.#turn);
    return this.#running?.client;
  }

  /** The answer to a request, or `undefined` if the server is not running. */
  async request<R>(method: string, params: object): Promise<R | undefined> {
    const client = await this.client();
    try {
      return await client?.sendRequest<R>(method, params);
    } catch (error) {
      if (client !== this.#running?.client || !client?.isRunning()) return undefined;
      throw error;
    }
  }

  serves(document: vscode.TextDocument): boolean {
    return vscode.languages.match(this.#selector(), document) > 0;
  }

  /** Serves the files that fit these globs too. A client's documents are fixed at its start. */
  async serveAlso(patterns: readonly string[]): Promise<void> {
    if (patterns.join("\n") === this.#patterns.join("\n")) return;
    this.#patterns = patterns;
    await this.restart();
  }

  restart(): Promise<void> {
    return this.#enqueue(async () => {
      await this.#stop();
      await this.#start();
      this.#changed.fire();
    });
  }

  /** Restarts a server that has been asked for before. */
  reconfigure(): void {
    if (this.#turn) void this.restart();
  }

  async shutDown(): Promise<void> {
    await this.#enqueue(() => this.#stop());
    this.#status.dispose();
    this.#log.dispose();
  }

  #enqueue(step: () => Promise<void>): Promise<void> {
    return (this.#turn = (this.#turn ?? Promise.resolve()).then(step));
  }

  #selector() {
    return [
      ...LANGUAGES.map((language) => ({ language })),
      ...this.#patterns.map((pattern) => ({ scheme: "file", pattern })),
    ];
  }

  async #start(): Promise<void> {
    this.#status.hide();
    const program = configuredProgram() ?? (await bundledProgram(this.extensionPath));
    this.#log.appendLine(`Starting ${program}`);
    let child: ChildProcess | undefined;
    try {
      child = await launch(program, this.extensionPath);
      const ended = once(child, "exit").then(
        ([code, signal]) => `stopped unexpectedly (${String(signal ?? `exit code ${code}`)})`,
        String,
      );
      const client = this.#connect(child);
      const problem = await Promise.race([
        client.start().catch(() => sleep(500, "is not a language server")),
        ended,
        sleep(START_SECONDS * 1000, `did not answer in ${START_SECONDS} seconds`, { ref: false }),
      ]);
      if (typeof problem === "string") throw new Error(problem);
      this.#running = { client, child };
      void ended.then((how) => {
        if (this.#running?.client !== client) return;
        this.#running = undefined;
        this.#changed.fire();
        void this.#report(program, how);
      });
    } catch (error) {
      child?.kill();
      void this.#report(program, (error as Error).message);
    }
  }

  #connect(child: ChildProcess): Client {
    return new Client("reynir", "Reynir", () => Promise.resolve(child), {
      documentSelector: this.#selector(),
      outputChannel: this.#log,
      revealOutputChannelOn: lsp.RevealOutputChannelOn.Never,
      initializationFailedHandler: () => false,
      errorHandler: {
        error: () => ({ action: lsp.ErrorAction.Continue, handled: true }),
        closed: () => ({ action: lsp.CloseAction.DoNotRestart, handled: true }),
      },
      middleware: {
        sendNotification: async (type, next, params) => {
          await next(type, params);
          const method = typeof type === "string" ? type : type.method;
          if (method === lsp.DidChangeWatchedFilesNotification.method) this.#heardOfFiles.fire();
        },
        provideCodeActions: (document, range, context, token, next) =>
          isUnwantedOnSave(document, context) ? [] : next(document, range, context, token),
        // A refusal to format says why, and the editor would only log it.
        async provideDocumentFormattingEdits(document, options, token, next) {
          try {
            return await next(document, options, token);
          } catch (error) {
            if (!(error instanceof lsp.ResponseError)) throw error;
            void vscode.window.showWarningMessage(withoutLinks(error.message));
            return null;
          }
        },
      },
    });
  }

  async #stop(): Promise<void> {
    const running = this.#running;
    this.#running = undefined;
    // A server that does not answer is ended all the same.
    await running?.client.dispose().catch(() => undefined);
    running?.child.kill();
  }

  async #report(program: string, problem: string): Promise<void> {
    const isConfigured = configuredProgram() !== undefined;
    const message = `Reynir's server ${problem}${isConfigured ? `: ${program}` : "."}`;
    this.#log.appendLine(message);
    this.#status.tooltip = message;
    this.#status.show();
    const actions = new Map<string, () => unknown>([["Restart", () => this.restart()]]);
    if (isConfigured) {
      actions.set("Open Setting", () =>
        vscode.commands.executeCommand("workbench.action.openSettings", PATH_SETTING),
      );
    }
    actions.set("Show Log", () => {
      this.#log.show();
    });
    const chosen = await vscode.window.showErrorMessage(withoutLinks(message), ...actions.keys());
    if (chosen !== undefined) await actions.get(chosen)?.();
  }
}

/** A notification makes a link, which can run a command, of `[text](target)`. */
function withoutLinks(text: string): string {
  return text.replaceAll("](", "] (");
}
