// Which `reynir` program serves, and starting it.

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { chmod } from "node:fs/promises";
import { homedir } from "node:os";
import path from "node:path";
import * as vscode from "vscode";

export const PATH_SETTING = "reynir.server.path";

/** The program that the user has named, if any may be run. */
export function configuredProgram(): string | undefined {
  const setting = vscode.workspace.getConfiguration().get(PATH_SETTING);
  if (!vscode.workspace.isTrusted || typeof setting !== "string") return undefined;
  const name = setting.trim();
  if (name === "") return undefined;
  if (/^~[/\\]/.test(name)) return path.join(homedir(), name.slice(2));
  if (path.basename(name) === name) return name;
  return path.resolve(vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir(), name);
}

export async function bundledProgram(extensionPath: string): Promise<string> {
  const name = process.platform === "win32" ? "reynir.exe" : "reynir";
  const program = path.join(extensionPath, "bin", name);
  // Not every installer keeps a file's mode. If this matters and fails, starting says so.
  await chmod(program, 0o755).catch(() => undefined);
  return program;
}

/** Starts the server, or throws an error whose message ends the sentence "the program …". */
export async function launch(
  program: string,
  extensionPath: string,
): Promise<ChildProcessWithoutNullStreams> {
  try {
    // A bare name may be looked for in the working directory, so that is never the workspace.
    const child = spawn(program, ["lsp"], { cwd: extensionPath, windowsHide: true });
    await once(child, "spawn");
    return child;
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === "ENOENT") throw new Error("was not found", { cause });
    if (code === "EACCES") throw new Error("is not a program that you may run", { cause });
    throw new Error(`could not be started (${message})`, { cause });
  }
}
