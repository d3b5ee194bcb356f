// Builds the page in dist/, from the bindings that `cargo xtask playground` has put in wasm/.

import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { licenceFiles } from "../../notices.js";

const home = path.dirname(import.meta.dirname);
const dist = path.join(home, "dist");
const read = (name) => fs.readFileSync(path.join(home, name), "utf8");

if (!fs.existsSync(path.join(home, "wasm/reynir_bg.wasm"))) {
  console.error("error: the WebAssembly is not built; run `cargo xtask playground`");
  process.exit(2);
}

fs.rmSync(dist, { recursive: true, force: true });
const shared = { absWorkingDir: home, bundle: true, minify: true, target: "es2022" };
const worker = await build({
  ...shared,
  entryPoints: ["src/work/worker.ts"],
  write: false,
  // The bindings use it only to fetch the module, which the worker is handed instead.
  define: { "import.meta.url": "undefined" },
});
const samples = fs.readdirSync(path.join(home, "samples")).map((it) => path.extname(it));
const { metafile } = await build({
  ...shared,
  entryPoints: { main: "src/main.ts", style: "src/style/index.css" },
  outdir: dist,
  // So that a cache never pairs one build's script with another's WebAssembly.
  entryNames: "[name]-[hash]",
  format: "esm",
  splitting: true,
  metafile: true,
  alias: { samples: "./samples", "reynir.wasm": "./wasm/reynir_bg.wasm" },
  loader: { ".wasm": "file", ...Object.fromEntries(samples.map((ending) => [ending, "text"])) },
  define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
});

const outputs = fs.readdirSync(dist);
const address = (name) =>
  name === "icon"
    ? `data:image/svg+xml,${encodeURIComponent(read("../vscode/icon.svg"))}`
    : outputs.find((it) => it.startsWith(`${name}-`));
const inputs = Object.keys(metafile.inputs).map((it) => path.resolve(home, it));
const written = {
  "index.html": read("src/index.html").replace(/\{(\w+)\}/g, (_, name) => address(name)),
  ...licenceFiles(inputs, "reynir-wasm", "wasm32-unknown-unknown"),
};
for (const [name, text] of Object.entries(written)) fs.writeFileSync(path.join(dist, name), text);
