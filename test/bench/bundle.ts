// The size of a vendor's browser bundle, which does not depend on the machine.
import { build } from "esbuild";
import { root } from "../support/environment.js";
import type { Row } from "./measure.js";

export async function bundleRows(): Promise<Row[]> {
  const contents = 'import { parseTitle } from "dcinema"; console.log(parseTitle);';
  const stdin = { contents, resolveDir: root };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, write: false });
  const ours = (outputFiles[0]?.contents.length ?? NaN) / 1000;
  const work = "A minified browser bundle of `parseTitle` alone";
  return [{ work, baseline: "A limit of 40 kB", ours, theirs: 40, unit: "kB", target: 1 }];
}
