// Builds the .vsix for this platform: npm run package -w vscode -- --binary PATH --out FILE.vsix

import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";
import { licenceFiles } from "../../notices.js";

const home = path.dirname(import.meta.dirname);
const stage = path.join(home, "dist");

const { values } = parseArgs({ options: { binary: { type: "string" }, out: { type: "string" } } });
if (!values.binary || !values.out) fail("usage: package --binary PATH --out FILE.vsix");
// npm runs a script in its package's folder, not where the paths were typed.
const [binary, out] = [values.binary, values.out].map((it) =>
  path.resolve(process.env.INIT_CWD ?? ".", it),
);
if (!fs.statSync(binary, { throwIfNoEntry: false })?.isFile()) fail(`${binary} is not a file`);

fs.rmSync(stage, { recursive: true, force: true });
const shared = { absWorkingDir: home, bundle: true, minify: true, metafile: true };
const bundles = await Promise.all([
  build({
    ...shared,
    entryPoints: ["src/extension.ts"],
    outfile: path.join(stage, "extension.cjs"),
    platform: "node",
    target: "node20",
    external: ["vscode"],
  }),
  build({
    ...shared,
    entryPoints: ["webview/map.ts"],
    outdir: path.join(stage, "webview"),
    target: "chrome122",
  }),
]);

for (const name of ["README.md", "icon.png", "languages"]) {
  fs.cpSync(path.join(home, name), path.join(stage, name), { recursive: true });
}
const program = path.join(stage, "bin", process.platform === "win32" ? "reynir.exe" : "reynir");
fs.cpSync(binary, program, { dereference: true });
fs.chmodSync(program, 0o755);

const manifest = JSON.parse(fs.readFileSync(path.join(home, "package.json"), "utf8"));
for (const key of ["scripts", "dependencies", "devDependencies"]) delete manifest[key];
const inputs = bundles.flatMap((it) => Object.keys(it.metafile.inputs));
const written = {
  "package.json": JSON.stringify(manifest, null, 2),
  ...licenceFiles(
    inputs.map((it) => path.resolve(home, it)),
    "reynir",
  ),
  ".vscodeignore": "",
};
for (const [name, text] of Object.entries(written)) fs.writeFileSync(path.join(stage, name), text);

fs.mkdirSync(path.dirname(out), { recursive: true });
await createVSIX({
  cwd: stage,
  packagePath: out,
  target: target(),
  dependencies: false,
  allowMissingRepository: true,
});

/** This platform, as VS Code names it. */
function target() {
  const isMusl =
    process.platform === "linux" && !process.report.getReport().header.glibcVersionRuntime;
  return `${isMusl ? "alpine" : process.platform}-${process.arch === "arm" ? "armhf" : process.arch}`;
}

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(2);
}
