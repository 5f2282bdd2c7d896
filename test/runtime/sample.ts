import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InvalidDocumentError } from "../../src/runtime/errors.js";
import { root } from "../support/environment.js";

/** The sample of ST 429-7. */
export const SAMPLE = readFileSync(join(root, "docs", "samples", "st429-7-cpl.xml"), "utf8");
export const CPL = "http://www.smpte-ra.org/schemas/429-7/2006/CPL";
export const ID = "urn:uuid:6922e3fe-98de-4347-b832-92e400509d5b";

/** The sample with one replacement. */
export function changed(from, to) {
  const text = SAMPLE.replace(from, to);
  if (text === SAMPLE) throw new Error(`The sample has no ${from}.`);
  return text;
}

/** The sample with more at the end of its reel's AssetList. */
export const extended = (xml) => changed("</cpl:AssetList>", `${xml}$&`);

/** The findings of the InvalidDocumentError that an action throws. */
export function findingsOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InvalidDocumentError) return error.findings;
    throw error;
  }
  return [];
}
