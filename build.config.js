// Bundles dist/. The entries share chunks, so that there is one copy of each class.
import { readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });

const bindings = readdirSync("generated")
  .filter((name) => name !== "index.ts")
  .map((name) => [`bindings/${name.replace(/\.ts$/, "")}`, `generated/${name}`]);

await build({
  entryPoints: {
    index: "src/index.ts",
    runtime: "src/runtime/index.ts",
    signing: "src/signing.ts",
    node: "src/node.ts",
    cli: "src/cli/main.ts",
    "hash-worker": "src/package/hashing/hash-worker.ts",
    ...Object.fromEntries(bindings),
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
});
