// The licences that go with a build: Reynir's own, and those of the npm packages and crates in it.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const repository = path.dirname(import.meta.dirname);

/**
 * The text of each licence file, by its name.
 * @param {string[]} inputs The files that were bundled.
 * @param {string} crate The crate that was compiled.
 * @param {string} [platform] What it was compiled for, if not for this machine.
 */
export function licenceFiles(inputs, crate, platform) {
  const own = ["LICENSE-MIT", "LICENSE-APACHE"].map((name) =>
    fs.readFileSync(path.join(repository, name), "utf8"),
  );
  return {
    "LICENSE.txt": ["Reynir is under either of these licences, as you choose.\n", ...own].join(
      "\n",
    ),
    "THIRD-PARTY-NOTICES.txt": notices([...modules(inputs), ...crates(crate, platform)]),
  };
}

function notices(packages) {
  const users = new Map();
  for (const { name, version, license, source, folder } of packages) {
    const title = `${name} ${version} (${license})${source ? `, source at ${source}` : ""}`;
    const text = licenceText(folder);
    users.set(text, [...(users.get(text) ?? []), title]);
  }
  const sections = [...users].map(([text, titles]) => `${titles.join("\n")}\n\n${text}\n`);
  return ["Reynir includes the following software.\n", ...sections].join(`\n${"=".repeat(80)}\n`);
}

function modules(inputs) {
  const folderOf = (file) => /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/.exec(file)?.[0] ?? [];
  return [...new Set(inputs.flatMap(folderOf))].sort().map((folder) => {
    const manifest = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    return { ...manifest, source: manifest.repository?.url ?? manifest.repository, folder };
  });
}

function crates(crate, platform) {
  const cargo = (...args) =>
    execFileSync(process.env.CARGO ?? "cargo", args, {
      cwd: repository,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
  platform ??= /^host: (.*)$/m.exec(cargo("-vV"))[1];
  const { packages } = JSON.parse(
    cargo("metadata", "--format-version=1", "--filter-platform", platform),
  );
  const tree = cargo(
    "tree",
    `--package=${crate}`,
    `--target=${platform}`,
    "--edges=normal,no-proc-macro",
    "--prefix=none",
  );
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
