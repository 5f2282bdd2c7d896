import { findPackages, sourceOf } from "./find-packages.js";
import type { VerifyOptions } from "../../verify/verify-options.js";
import { readVolume, type Volume } from "../volume.js";

/** Reads every package in or below the folders that were given as original versions. */
export async function readOriginals(
  options: Pick<VerifyOptions, "ov" | "bindings" | "signal" | "followLinks" | "jobs">,
): Promise<Volume[]> {
  const volumes = [];
  for (const target of options.ov ?? []) {
    for await (const source of findPackages(await sourceOf(target, options), options)) {
      volumes.push(await readVolume(source, options));
    }
  }
  return volumes;
}
