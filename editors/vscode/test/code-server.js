// code-server is VS Code served to a browser, and the one build of it that npm carries.

import { execFileSync, spawn } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";

/** The last version that runs on Node 20. */
const VERSION = "4.99.4";

/** Installs it in `folder`, unless it is there, and returns the script that starts it. */
export function install(folder) {
  const home = join(folder, "node_modules/code-server");
  const [entry, stamp] = [join(home, "out/node/entry.js"), join(folder, `installed-${VERSION}`)];
  if (existsSync(stamp)) return entry;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "private": true }');

  // Its own install script downloads from GitHub, so its steps are taken here, with Node's local headers.
  const prefix = dirname(dirname(process.execPath));
  const gyp = createRequire(process.env.npm_execpath).resolve("node-gyp/bin/node-gyp.js");
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(workspace|local_prefix|allow_scripts)/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), npm_config_nodedir: prefix, JOBS: "max" };
  const node = (cwd, ...args) =>
    execFileSync(process.execPath, args, { cwd, env, stdio: ["ignore", "ignore", "inherit"] });
  const npm = (cwd, ...args) =>
    node(
      cwd,
      process.env.npm_execpath,
      "install",
      "--ignore-scripts",
      "--loglevel=error",
      "--no-audit",
      ...args,
    );

  console.log(`Installing code-server ${VERSION}`);
  npm(folder, `code-server@${VERSION}`);
  const vscode = join(home, "lib/vscode");
  npm(vscode, "--omit=dev");
  npm(join(vscode, "extensions"), "--omit=dev");
  const argon2 = dirname(createRequire(entry).resolve("argon2/package.json"));
  const preGyp = createRequire(join(argon2, "index.js")).resolve(
    "@mapbox/node-pre-gyp/bin/node-pre-gyp",
  );
  env.npm_config_node_gyp = gyp;
  node(argon2, preGyp, "rebuild", "--build-from-source", `--nodedir=${prefix}`, "--loglevel=error");
  for (const module of ["@vscode/spdlog", "@parcel/watcher", "native-watchdog"]) {
    node(join(vscode, "node_modules", module), gyp, "rebuild", "--loglevel=error");
  }
  writeFileSync(stamp, "");
  return entry;
}

/** Serves a VS Code on loopback, with a new profile in `profile` and that one package installed. */
export async function serve(entry, { profile, vsix, settings, trustsAll = true }) {
  const data = join(profile, "data");
  mkdirSync(join(data, "User"), { recursive: true });
  writeFileSync(join(data, "User/settings.json"), JSON.stringify(settings));
  const common = [
    entry,
    "--config",
    join(profile, "config.yaml"),
    "--user-data-dir",
    data,
    "--extensions-dir",
    join(profile, "extensions"),
  ];
  const env = {
    ...process.env,
    EXTENSIONS_GALLERY: "{}",
    XDG_DATA_HOME: profile,
    XDG_CONFIG_HOME: profile,
  };
  execFileSync(process.execPath, [...common, "--install-extension", vsix], { env });

  const flags = [
    "--auth",
    "none",
    "--bind-addr",
    "127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
  ];
  if (trustsAll) flags.push("--disable-workspace-trust");
  const server = spawn(process.execPath, [...common, ...flags], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  // Its extension hosts and their language servers are in its process group.
  const stop = () => void (server.exitCode === null && process.kill(-server.pid, "SIGKILL"));
  for await (const line of createInterface(server.stdout)) {
    const url = /listening on (http:\S+)/.exec(line)?.[1];
    if (url) {
      server.stdout.resume();
      return { url, stop };
    }
  }
  throw new Error("code-server ended before it listened");
}
