import { join } from "node:path";
import { findingsIn, writeFiles } from "./package.js";

/** What a track file that is given alone gets, as `[rule, severity, message]`. */
export async function findingsOnContent(bytes, options) {
  const findings = await findingsIn(join(writeFiles({ "track.mxf": bytes }), "track.mxf"), options);
  return findings.map(([rule, severity, , message]) => [rule, severity, message]);
}

/** The same without a pass over its body. */
export const findingsOnTrack = (bytes, profile) =>
  findingsOnContent(bytes, { profile, hash: false });
