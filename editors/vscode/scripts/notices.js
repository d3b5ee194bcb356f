// The licences of other people's code in the package: npm packages in the bundles, crates in the binary.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** @param {string[]} inputs The files that were bundled. */
export function notices(inputs, repository) {
  const users = new Map();
  for (const { name, version, license, source, folder } of [
    ...modules(inputs),
    ...crates(repository),
  ]) {
    const title = `${name} ${version} (${license})${source ? `, source at ${source}` : ""}`;
    const text = licenceText(folder);
    users.set(text, [...(users.get(text) ?? []), title]);
  }
  const sections = [...users].map(([text, titles]) => `${titles.join("\n")}\n\n${text}\n`);
  return ["This extension includes the following software.\n", ...sections].join(
    `\n${"=".repeat(80)}\n`,
  );
}

function modules(inputs) {
  const folderOf = (file) => /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(file)?.[0] ?? [];
  return [...new Set(inputs.flatMap(folderOf))].sort().map((folder) => {
    const manifest = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    return { ...manifest, source: manifest.repository?.url ?? manifest.repository, folder };
  });
}

function crates(repository) {
  const cargo = (...args) =>
    execFileSync(process.env.CARGO ?? "cargo", args, {
      cwd: repository,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
  const host = /^host: (.*)$/m.exec(cargo("-vV"))[1];
  const { packages } = JSON.parse(
    cargo("metadata", "--format-version=1", "--filter-platform", host),
  );
  const tree = cargo("tree", "--package=reynir", "--edges=normal,no-proc-macro", "--prefix=none");
  const linked = new Set(tree.match(/^\S+ \S+/gm));
  return packages
    .filter((it) => it.source !== null && linked.has(`${it.name} v${it.version}`))
    .map((it) => ({ ...it, source: it.repository, folder: path.dirname(it.manifest_path) }));
}

function licenceText(folder) {
  const texts = fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((it) => it.isFile() && /^(licen[cs]e|copying|notice|unlicense)/i.test(it.name))
    .map((it) => fs.readFileSync(path.join(folder, it.name), "utf8").trim());
  return texts.join("\n\n") || "These name their licence, and come without its text.";
}
