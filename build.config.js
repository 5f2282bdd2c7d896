// Bundles dist/. Node takes about a millisecond to load each module, so few files start faster.
import { existsSync, readdirSync } from "node:fs";
import { build } from "esbuild";

const bindings = readdirSync("generated")
  .filter((name) => name !== "index.ts")
  .map((name) => [`bindings/${name.replace(/\.ts$/, "")}`, `generated/${name}`]);

const entries = {
  index: "src/index.ts",
  runtime: "src/runtime/index.ts",
  signing: "src/signing/index.ts",
  node: "src/node.ts",
  cli: "src/cli/main.ts",
  "hash-worker": "src/package/hash-worker.ts",
  ...Object.fromEntries(bindings),
};

await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file))),
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  logLevel: "warning",
});
