import * as vscode from "vscode";
import { DeclaredLanguages } from "./declared.ts";
import { fixAll } from "./fix-all.ts";
import { registerStoryMap } from "./map-panel.ts";
import { PATH_SETTING } from "./program.ts";
import { Server } from "./server.ts";
import { SyntaxTree } from "./syntax-tree.ts";

let started: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = (started = new Server(context.extensionPath));
  const startFor = (document: vscode.TextDocument) => {
    if (server.serves(document)) void server.client();
  };
  context.subscriptions.push(
    new DeclaredLanguages(server),
    new SyntaxTree(server),
    registerStoryMap(server, context.extensionUri),
    vscode.commands.registerCommand("reynir.fixAll", () => fixAll(server)),
    vscode.commands.registerCommand("reynir.restartServer", () => server.restart()),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(PATH_SETTING)) server.reconfigure();
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(() => {
      server.reconfigure();
    }),
  );
  vscode.workspace.textDocuments.forEach(startFor);
}

export async function deactivate(): Promise<void> {
  await started?.shutDown();
}
