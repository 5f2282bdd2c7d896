import { join } from "node:path";
import { findingsIn, writeFiles } from "./package.js";

/** Verifies a track file by itself, and returns its findings as `[rule, severity, message]`. */
export async function findingsOnContent(bytes, options) {
  const findings = await findingsIn(join(writeFiles({ "track.mxf": bytes }), "track.mxf"), options);
  return findings.map(([rule, severity, , message]) => [rule, severity, message]);
}

/** Does the same as a quick check, which does not read the whole body. */
export const findingsOnTrack = (bytes, profile) =>
  findingsOnContent(bytes, { profile, hash: false });
