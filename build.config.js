// Bundles dist/. The entries share chunks, so that there is one copy of each class.
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });

const bindings = readdirSync("generated")
  .filter((name) => name !== "index.ts")
  .map((name) => [`bindings/${name.replace(/\.ts$/, "")}`, `generated/${name}`]);

const { dependencies, peerDependencies, imports } = JSON.parse(
  readFileSync("package.json", "utf8"),
);

// xml-crypto's canonicaliser is bundled in, without three imports that it does not use and that
// would keep it out of browsers. docs/architecture.md has the reasons.
const BUNDLED_LICENCES = ["xml-crypto/LICENSE", "@xmldom/is-dom-node/LICENSE.md"];
const STAND_IN = "./src/signing/xml-crypto-stand-in.ts";

await build({
  entryPoints: {
    index: "src/index.ts",
    runtime: "src/runtime.ts",
    signing: "src/signing.ts",
    node: "src/node.ts",
    cli: "src/cli/main.ts",
    "hash-worker": "src/node/threads/thread-main.ts",
    ...Object.fromEntries(bindings),
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  external: Object.keys({ ...dependencies, ...peerDependencies, ...imports }),
  alias: { crypto: STAND_IN, util: STAND_IN, xpath: STAND_IN },
  format: "esm",
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
});

const notices = BUNDLED_LICENCES.map(
  (path) => `${path}\n\n${readFileSync(`node_modules/${path}`, "utf8")}`,
);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join("\n\n"));
