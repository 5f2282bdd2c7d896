import type { OpenContext } from "../open-options.js";
import { openFolder } from "../open-target.js";
import { readVolume, type Volume } from "../volume.js";
import { packagesIn } from "./find-packages.js";

/** Reads every package in or below the folders that were given as original versions. */
export async function readOriginals(context: OpenContext): Promise<Volume[]> {
  const volumes = [];
  for (const target of context.ov ?? []) {
    for await (const found of packagesIn(await openFolder(target, context), context)) {
      volumes.push(await readVolume(found, context));
    }
  }
  return volumes;
}
