// Whether saving a file runs Fix All.

import * as vscode from "vscode";

/** The kind of the server's Fix All. */
export const FIX_ALL = "source.fixAll.reynir";

/**
 * Whether this asks for Fix All on saving, though the user has turned `source.fixAll` off for the
 * language. VS Code lets the more specific kind win, even when that is only the extension's default.
 */
export function isUnwantedOnSave(
  document: vscode.TextDocument,
  { only, triggerKind }: vscode.CodeActionContext,
): boolean {
  if (only?.value !== FIX_ALL || triggerKind !== vscode.CodeActionTriggerKind.Automatic)
    return false;
  const setting = vscode.workspace
    .getConfiguration("editor", document)
    .inspect<Record<string, unknown>>("codeActionsOnSave");
  const chosen = {
    ...setting?.globalLanguageValue,
    ...setting?.workspaceLanguageValue,
    ...setting?.workspaceFolderLanguageValue,
  };
  const general = chosen["source.fixAll"];
  return !(FIX_ALL in chosen) && (general === "never" || general === false);
}
