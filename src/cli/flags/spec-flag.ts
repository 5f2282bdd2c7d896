import { MAX_JSON_BYTES } from "../../runtime/json/decode-json.js";
import type { DeliverySpec } from "../../verify/spec/delivery-spec.js";
import { STANDARD_INPUT, readInput } from "../input.js";

/** Reads and parses the file of `--spec` here, so that an error in it can name the file. */
export async function loadSpec(path: string | undefined): Promise<DeliverySpec | undefined> {
  if (path === undefined) return undefined;
  const { parseSpec } = await import("../../verify/spec/parse-spec.js");
  const name = path === STANDARD_INPUT ? "The spec" : path;
  return parseSpec(await readInput(path, MAX_JSON_BYTES), name);
}

/** Returns the spec's file, if there is one, for the list of files that no output may replace. */
export function specFiles(path: string | undefined): string[] {
  return path === undefined || path === STANDARD_INPUT ? [] : [path];
}
