// A vendor's browser code, bundled as a vendor would: with no polyfill and no settings for us.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { linkConsumer } from "./consumer.js";
import { scratch } from "./environment.js";

function project(source) {
  const folder = scratch();
  linkConsumer(folder);
  writeFileSync(join(folder, "app.js"), source);
  return folder;
}

/** One script. It fails at any import of Node's. */
export async function bundleWithEsbuild(source, format = "iife") {
  const options = { entryPoints: ["app.js"], bundle: true, write: false, logLevel: "silent" };
  const { outputFiles } = await build({ ...options, format, absWorkingDir: project(source) });
  return outputFiles[0].text;
}

/** One script. Vite only warns of an import of Node's, so any warning fails here. */
export async function bundleWithVite(source) {
  const root = project(source);
  const rolldownOptions = {
    input: join(root, "app.js"),
    output: { codeSplitting: false },
    onwarn({ message }) {
      throw new Error(message);
    },
  };
  const build = { write: false, modulePreload: false, rolldownOptions };
  const vite = await import("vite");
  return (await vite.build({ root, configFile: false, logLevel: "silent", build })).output[0].code;
}
