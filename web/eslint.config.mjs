import { createRequire } from "node:module";
import { URL } from "node:url";

// The packages are installed in build/node, where an import from this folder would not look.
const require = createRequire(new URL("../build/node/", import.meta.url));

export default [
  require("@eslint/js").configs.recommended,
  { files: ["web/*/**"], languageOptions: { globals: require("globals").browser } },
  ...require("typescript-eslint").configs.recommended.map((config) => ({
    ...config,
    files: ["web/**/*.ts", "web/**/*.tsx"],
  })),
];
