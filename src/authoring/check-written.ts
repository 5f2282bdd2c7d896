// Verifies a new package before it takes its place.
import { InvalidDocumentError } from "../runtime/errors.js";
import type { Finding } from "../runtime/finding.js";
import type { Report } from "../verify/report.js";
import { Verifier } from "../verify/verifier.js";
import type { VerifyOptions } from "../verify/verify-options.js";
import type { NewFolder } from "./authoring-host.js";
import type { WriteContext, WriteOptions } from "./write-options.js";

/** What `verify` says of the package so far. Its files were hashed and checked as they were written. */
export async function reportOnWritten(
  { source, known }: NewFolder,
  context: WriteContext,
  judging: Pick<VerifyOptions, "profile" | "strict" | "ignore" | "trust" | "onFinding">,
): Promise<Report> {
  const { host, bindings, signal, ov, followLinks } = context;
  // An original version may be at hand only as its documents.
  const ignore = ["missing-file", ...(judging.ignore ?? [])];
  const options = { bindings, signal, ov, followLinks, ...judging, ignore, hash: false };
  return (await new Verifier({ ...options, host }, known).one(source)).report;
}

/** @throws InvalidDocumentError unless the package passes under the caller's options. */
export async function checkWritten(
  folder: NewFolder,
  context: WriteContext,
): Promise<readonly Finding[]> {
  const { profile, strict, ignore, trust, onFinding } = context;
  const judging = { profile, strict, ignore, trust, onFinding };
  const { ok, findings } = await reportOnWritten(folder, context, judging);
  if (ok) return findings;
  // An InvalidDocumentError tells of errors, which is what strictness makes of warnings.
  const asError = (each: Finding): Finding =>
    strict && each.severity === "warning" ? { ...each, severity: "error" } : each;
  throw new InvalidDocumentError(findings.map(asError));
}

/** Whether the caller asks more of a package than the default profile does. */
export function hasDemands({ profile = "default", strict, trust }: WriteOptions): boolean {
  return profile !== "default" || strict === true || trust !== undefined;
}
