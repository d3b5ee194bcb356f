import * as vscode from "vscode";
import type * as lsp from "vscode-languageclient";
import { FIX_ALL } from "./fix-on-save.ts";
import { NOT_RUNNING, type Server } from "./server.ts";

/** Applies Reynir's safe fixes to the active document, and no other extension's. */
export async function fixAll(server: Server): Promise<void> {
  const say = (message: string) => void vscode.window.showInformationMessage(message);
  const document = vscode.window.activeTextEditor?.document;
  if (!document || !server.serves(document)) {
    say("Fix All needs the cursor in a file of one of Reynir's languages.");
    return;
  }
  const client = await server.client();
  const { version } = document;
  const start = { line: 0, character: 0 };
  const actions = await server.request<lsp.CodeAction[] | null>("textDocument/codeAction", {
    textDocument: { uri: document.uri.toString() },
    range: { start, end: start },
    context: { diagnostics: [], only: [FIX_ALL] },
  });
  const edit = await client?.protocol2CodeConverter.asWorkspaceEdit(actions?.[0]?.edit);
  if (actions === undefined) {
    say(NOT_RUNNING);
  } else if (actions === null) {
    say("Reynir cannot edit this document.");
  } else if (!edit) {
    const hasProblems = client?.diagnostics?.get(document.uri)?.length;
    say(
      hasProblems
        ? "Nothing to fix automatically. See Problems for what remains."
        : "Nothing to fix.",
    );
  } else if (document.version !== version || !(await vscode.workspace.applyEdit(edit))) {
    say("Nothing was fixed, as the file has changed meanwhile or is read-only.");
  }
}
