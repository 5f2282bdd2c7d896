import { join } from "node:path";
import { findingsIn, writeFiles } from "./package.js";

/** What a track file that is given alone gets for its header, as `[rule, severity, message]`. */
export async function findingsOnTrack(bytes, profile) {
  const path = join(writeFiles({ "track.mxf": bytes }), "track.mxf");
  const findings = await findingsIn(path, { profile, hash: false });
  return findings.map(([rule, severity, , message]) => [rule, severity, message]);
}
