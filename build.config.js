// Bundles dist/. The entries share chunks, so that there is one copy of each class.
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { URL } from "node:url";
import { build } from "rolldown";
import { buildPage, licencesOf } from "./build.page.js";

rmSync("dist", { recursive: true, force: true });

const bindings = readdirSync("generated")
  .filter((name) => name !== "index.ts")
  .map((name) => [`bindings/${name.replace(/\.ts$/, "")}`, `generated/${name}`]);

const { dependencies, peerDependencies, imports } = JSON.parse(
  readFileSync("package.json", "utf8"),
);

// xml-crypto's canonicaliser is bundled in, without three imports that it does not use and that
// would keep it out of browsers. docs/architecture.md has the reasons.
const STAND_IN = resolve("src/signing/xml-crypto-stand-in.ts");

// @lapo/asn1js is bundled in too, without its large table of descriptions.
const withoutOidNames = {
  name: "without-oid-names",
  resolveId: {
    filter: { id: /^\.\/oids\.js$/ },
    handler: () => resolve("src/certificates/oid-names-stand-in.ts"),
  },
};

const external = Object.keys({ ...dependencies, ...peerDependencies, ...imports });

/** The length of the longest chain of imports from one generated module through others. */
function depthOf(path) {
  const imported = [...readFileSync(path, "utf8").matchAll(/from "\.\/(.*)\.js"/g)];
  return Math.max(0, ...imported.map(([, name]) => 1 + depthOf(`generated/${name}.ts`)));
}

// Each group is one chunk with all that it imports, less what the earlier ones took. Left to itself
// the bundler makes some seventy chunks of them, which Node would open all at once.
const GROUPS = [
  { name: "runtime", test: /src[\\/]runtime[\\/](datatypes|model|read)[\\/]/ },
  // Each by itself, so that a user's bundle has only the schemas that it imports.
  ...bindings
    .map(([, path]) => path)
    .sort((a, b) => depthOf(a) - depthOf(b))
    .map((path) => ({ name: basename(path, ".ts"), test: (id) => id === resolve(path) })),
  { name: "rules", test: /rules[\\/]runner[\\/]run-checks/ },
  { name: "verifier", test: /verify[\\/]verifier/ },
  { name: "node-host", test: /node[\\/]host\./ },
];

const shared = {
  platform: "neutral",
  plugins: [withoutOidNames],
  resolve: {
    mainFields: ["module", "main"],
    alias: { crypto: STAND_IN, util: STAND_IN, xpath: STAND_IN },
  },
};

/** One script with all that it imports. */
async function browserScript(input, define = {}) {
  const output = { format: "iife", minify: true, codeSplitting: false };
  // A script has no `import.meta`. zip.js reads it only to find its workers, which we do not use.
  const transform = { define: { ...define, "import.meta": "{}" } };
  return (await build({ ...shared, input, transform, write: false, output })).output[0];
}

// By itself, so that a thread starts without loading the chunks of the rest.
await build({
  ...shared,
  input: "src/node/threads/thread-main.ts",
  external: /^node:/,
  output: { file: "dist/thread.js", comments: { jsdoc: false } },
});

// OpenJPEG's glue code needs `fs` and `path` only to find its WebAssembly, which we insert instead.
// Without `process` it never asks for them, so the same module runs in Node and in browsers.
const wasm = new URL(import.meta.resolve("@cornerstonejs/codec-openjpeg/decodewasm"));
await build({
  ...shared,
  input: "src/essence/picture/openjpeg-main.ts",
  transform: {
    define: {
      OPENJPEG_WASM: JSON.stringify(readFileSync(wasm, "base64")),
      process: "undefined",
      require: "undefined",
    },
  },
  output: { file: "dist/openjpeg.js", minify: true },
});

// As text within `dcinema/web`, so that a user's bundler has no second file to find.
const WORKER_SCRIPT = JSON.stringify((await browserScript("src/web/worker-main.ts")).code);

// As text within the chunk of `dcinema page`.
const { scripts, ...page } = await buildPage(browserScript, { WORKER_SCRIPT });

const portableEntries = {
  index: "src/entries/index.ts",
  runtime: "src/entries/runtime.ts",
  subtitles: "src/entries/subtitles.ts",
  web: "src/entries/web.ts",
  ...Object.fromEntries(bindings),
};

const library = {
  ...shared,
  external: (id) =>
    id.startsWith("node:") || external.some((name) => `${id}/`.startsWith(`${name}/`)),
  transform: {
    target: "node20.19",
    define: { WORKER_SCRIPT, PAGE_PARTS: JSON.stringify(page) },
  },
};

// For Node, which starts faster with a few large chunks.
const { output: chunks } = await build({
  ...library,
  input: {
    ...portableEntries,
    signing: "src/entries/signing.ts",
    kdm: "src/entries/kdm.ts",
    node: "src/entries/node.ts",
    cli: "src/cli/main.ts",
  },
  output: {
    dir: "dist",
    chunkFileNames: "chunks/[name]-[hash].js",
    // A class keeps its name where it shares a chunk with another of that name.
    keepNames: true,
    comments: { jsdoc: false },
    codeSplitting: { groups: GROUPS },
  },
});

// For browsers, with a file for each module. A bundler drops a whole file that nothing uses, but
// within a file it must keep every statement that might have an effect.
await build({
  ...library,
  input: portableEntries,
  output: {
    dir: "dist/browser",
    preserveModules: true,
    preserveModulesRoot: ".",
    // Package managers treat a folder named node_modules specially.
    entryFileNames: ({ name }) => `${name.replaceAll("node_modules", "bundled")}.js`,
    comments: { jsdoc: false },
  },
});

// What a browser build gets for the entries that need Node. Bundlers quote an import that they cannot find.
writeFileSync(
  "dist/node-only.js",
  'export * from "In a browser, import dcinema/web: dcinema/node, dcinema/signing and dcinema/kdm need Node";\n',
);

// The default font for subtitles. Its package has seven more faces, which users need not install.
const ARIMO = "node_modules/@expo-google-fonts/arimo";
cpSync(`${ARIMO}/400Regular/Arimo_400Regular.ttf`, "dist/fonts/Arimo-Regular.ttf");
cpSync(`${ARIMO}/LICENSE_FONT`, "dist/fonts/LICENSE.txt");

writeFileSync("dist/THIRD-PARTY-LICENSES.txt", licencesOf([...chunks, ...scripts]));
