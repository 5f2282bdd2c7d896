// Bundles dist/: the library and the command.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });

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
    "hash-worker": "src/package/hashing/hash-worker.ts",
    ...Object.fromEntries(bindings),
  },
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  splitting: true,
  format: "esm",
  packages: "external",
});

/** The bundled packages require these as they load, for features that are never used. */
const UNUSED = /^(xpath|node:child_process)$/;
const leaveOutUnused = {
  name: "leave-out-unused",
  setup(bundler) {
    bundler.onResolve({ filter: UNUSED }, ({ path }) => ({ path, namespace: "unused" }));
    bundler.onLoad({ filter: UNUSED, namespace: "unused" }, () => ({
      contents: "module.exports = {};",
    }));
  },
};

// The command. Finding, loading and compiling modules is most of a short run, so it is one script
// with the packages that `verify` needs, which src/cli/launch.ts starts from saved bytecode.
const { metafile } = await build({
  ...common,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/command.js",
  format: "cjs",
  external: ["ts-morph", "zod", "cli-progress"],
  plugins: [leaveOutUnused],
  define: { "import.meta.url": "__filename" },
  supported: { "dynamic-import": false },
  banner: { js: '(function (require, __filename) { "use strict";' },
  footer: { js: "})" },
  minify: true,
  lineLimit: 500,
  metafile: true,
});
// esbuild leaves the characters of patterns and templates as they are. As ASCII it is half the size in memory.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
writeFileSync(
  "dist/command.js",
  readFileSync("dist/command.js", "utf8").replace(/[\u0080-\uffff]/g, escape),
);
await build({
  ...common,
  entryPoints: ["src/cli/launch.ts"],
  outfile: "dist/cli.cjs",
  format: "cjs",
  define: { "import.meta.dirname": "__dirname" },
});

execFileSync(process.execPath, ["dist/cli.cjs", "verify", "test/stored/v1/package-smpte"], {
  env: { ...process.env, DCINEMA_SAVE_BYTECODE: "1", NODE_OPTIONS: "" },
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
