// Bundles the workbench, and writes it as assets.cpp into the folder that has its libraries.
//
//     node web/bundle.mjs FOLDER
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { argv } from "node:process";
import { fileURLToPath } from "node:url";

const web = dirname(fileURLToPath(import.meta.url));
const folder = argv[2];
const libraries = join(folder, "node_modules");

// Their licences ask for these notices to go with every copy.
const notices = ["preact", "tabulator-tables"].map(
  (name) => `/*! ${name}\n${readFileSync(join(libraries, name, "LICENSE"), "utf8")}*/`,
);
const { outputFiles } = createRequire(join(folder, "package.json"))("esbuild").buildSync({
  entryPoints: { app: join(web, "workbench/main.tsx") },
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  tsconfigRaw: { compilerOptions: { jsx: "react-jsx", jsxImportSource: "preact" } },
  loader: { ".html": "text" },
  nodePaths: [libraries],
  banner: { js: notices.join("\n") },
  outdir: folder,
  write: false,
});
const files = [
  ...outputFiles,
  ...["workbench/index.html", "../examples/forge.xlsx"].map((path) => ({
    path,
    contents: readFileSync(join(web, path)),
  })),
];
const definitions = files.map(({ path, contents }) => {
  const escaped = Array.from(contents, (byte) => `\\${byte.toString(8)}`).join("");
  const name = basename(path).replace(".", "_");
  return `const std::string_view ingot::server::assets::${name}{"${escaped}", ${contents.length}};\n`;
});
writeFileSync(
  join(folder, "assets.cpp"),
  `#pragma GCC diagnostic ignored "-Woverlength-strings"\n#include "server/http/assets.hpp"\n${definitions.join("")}`,
);
