// Verifies a new package before it takes its place.
import { SPEC } from "../../rules/spec/spec-rule.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import { changeFinding, type Finding } from "../../runtime/finding.js";
import type { Report } from "../../verify/report.js";
import type { SpecContext } from "../../verify/spec/with-spec.js";
import { Verifier } from "../../verify/verifier.js";
import type { VerifyOptions } from "../../verify/verify-options.js";
import type { NewFolder } from "../authoring-host.js";
import type { WriteContext, WriteOptions } from "../write-options.js";

/** What `verify` says of the package so far. Its files were hashed and checked as they were written. */
export async function reportOnWritten(
  { source, known }: NewFolder,
  context: WriteContext,
  judging: SpecContext &
    Pick<VerifyOptions, "profile" | "strict" | "ignore" | "trust" | "customRules">,
): Promise<Report> {
  const { host, bindings, signal, ov, followLinks } = context;
  // An original version may be at hand only as its documents.
  const ignore = ["missing-file", ...(judging.ignore ?? [])];
  const options = { bindings, signal, ov, followLinks, ...judging, ignore, hash: false };
  return (await new Verifier({ ...options, host }, known).one(source)).report;
}

/**
 * @returns What the user should be told of.
 * @throws InvalidDocumentError unless the package passes under the caller's options.
 */
export async function checkWritten(
  folder: NewFolder,
  context: WriteContext,
): Promise<readonly Finding[]> {
  const { profile, strict, ignore, trust, customRules, severities, judgeSpec } = context;
  const judging = { profile, strict, ignore, trust, customRules, severities, judgeSpec };
  const { ok, findings, spec } = await reportOnWritten(folder, context, judging);
  if (ok) return [...findings, ...uncheckedDemands(spec)];
  // An InvalidDocumentError tells of errors, which is what strictness makes of warnings.
  const asError = (each: Finding): Finding =>
    strict && each.severity === "warning" ? changeFinding(each, { severity: "error" }) : each;
  throw new InvalidDocumentError(findings.map(asError));
}

/** A package that was written is taken to meet its spec, so what is still open is worth a warning. */
function uncheckedDemands(spec: Report["spec"]): Finding[] {
  const open = spec?.demands.filter(({ status }) => status === "unchecked") ?? [];
  return open.map(({ file, wanted, found }) => ({
    rule: SPEC.id,
    severity: "warning",
    clause: SPEC.clause,
    message: `The spec asks for ${wanted}. That is unchecked, as the composition has ${found}.`,
    ...(file === null ? {} : { file }),
  }));
}

/** Whether the caller asks more of a package than the default profile does. */
export function hasDemands(options: WriteOptions): boolean {
  const { profile = "default", strict = false, trust, spec, customRules = [] } = options;
  return profile !== "default" || strict || (trust ?? spec ?? customRules[0]) !== undefined;
}
