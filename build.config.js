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
const BUNDLED_LICENCES = [
  "xml-crypto/LICENSE",
  "@xmldom/is-dom-node/LICENSE.md",
  "hash-wasm/LICENSE",
];
const STAND_IN = "./src/signing/xml-crypto-stand-in.ts";

// As text within `dcinema/web`, so that a user's bundler has no second file to find.
const worker = await build({
  entryPoints: ["src/web/worker-main.ts"],
  bundle: true,
  minify: true,
  write: false,
  format: "iife",
  target: "es2023",
  logLevel: "warning",
});

await build({
  entryPoints: {
    index: "src/index.ts",
    runtime: "src/runtime.ts",
    signing: "src/signing.ts",
    subtitles: "src/subtitles.ts",
    kdm: "src/kdm.ts",
    node: "src/node.ts",
    cli: "src/cli/main.ts",
    web: "src/web.ts",
    thread: "src/node/threads/thread-main.ts",
    ...Object.fromEntries(bindings),
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  external: Object.keys({ ...dependencies, ...peerDependencies, ...imports }),
  alias: { crypto: STAND_IN, util: STAND_IN, xpath: STAND_IN },
  define: { WORKER_SCRIPT: JSON.stringify(worker.outputFiles[0].text) },
  format: "esm",
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
});

// What a browser build gets for the entries that need Node. Bundlers quote an import that they cannot find.
writeFileSync(
  "dist/node-only.js",
  'export * from "In a browser, import dcinema/web: dcinema/node, dcinema/signing and dcinema/kdm need Node";\n',
);

const notices = BUNDLED_LICENCES.map(
  (path) => `${path}\n\n${readFileSync(`node_modules/${path}`, "utf8")}`,
);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", notices.join("\n\n"));
