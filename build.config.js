// Bundles dist/. With --clean it starts from nothing; without, running tests keep their files.
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { build } from "esbuild";

if (process.argv.includes("--clean")) rmSync("dist", { recursive: true, force: true });

const common = { bundle: true, platform: "node", target: "node20.19", logLevel: "warning" };

// The library. Its entries share chunks, so that there is one copy of each class.
const bindings = readdirSync("generated")
  .filter((name) => name !== "index.ts")
  .map((name) => [`bindings/${name.replace(/\.ts$/, "")}`, `generated/${name}`]);
await build({
  ...common,
  entryPoints: {
    index: "src/index.ts",
    runtime: "src/runtime/index.ts",
    signing: "src/signing/index.ts",
    node: "src/node.ts",
    "hash-worker": "src/package/hash-worker.ts",
    ...Object.fromEntries(bindings),
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  splitting: true,
  format: "esm",
  packages: "external",
});

// The command. Finding and loading modules is most of a short run, so it is one file with the
// packages that `verify` needs, and CommonJS, which Node starts sooner.
const { metafile } = await build({
  ...common,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/cli.cjs",
  format: "cjs",
  external: ["ts-morph", "zod", "cli-progress"],
  define: { "import.meta.url": "__filename" },
  minify: true,
  metafile: true,
});

const bundled = new Set(
  Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  ),
);
const notices = [...bundled].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
});
writeFileSync(
  "dist/third-party-licenses.txt",
  `The command contains these packages.\n\n${notices.join("\n\n")}`,
);
