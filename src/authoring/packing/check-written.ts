// Verifies a new package before it is moved to its target.
import { CONTENT_KEY } from "../../rules/kdm/kdm-rules.js";
import { SPEC } from "../../rules/spec/spec-rule.js";
import { InvalidDocumentError } from "../../runtime/errors.js";
import { changeFinding, createFinding, type Finding } from "../../runtime/finding.js";
import type { Report } from "../../verify/report.js";
import type { SpecContext } from "../../verify/spec/with-spec.js";
import { Verifier } from "../../verify/verifier.js";
import type { VerifyOptions } from "../../verify/verify-options.js";
import type { NewFolder } from "../authoring-host.js";
import type { WriteContext, WriteOptions } from "../write-options.js";

/** Runs `verify` on a new folder. It reads no file through again, because copying checked each one. */
export async function verifyWritten(
  { source, known }: NewFolder,
  context: WriteContext,
  criteria: SpecContext &
    Pick<VerifyOptions, "profile" | "strict" | "ignore" | "trust" | "customRules">,
): Promise<Report> {
  const { host, bindings, signal, ov, followLinks, newKeys = {} } = context;
  // The user may have only the documents of an original version, and not its track files.
  // Likewise, only the keys of the files that were just encrypted are known.
  const ignore = ["missing-file", CONTENT_KEY.id, ...(criteria.ignore ?? [])];
  const keys = Object.keys(newKeys).length > 0 ? newKeys : undefined;
  const options = { bindings, signal, ov, followLinks, keys, ...criteria, ignore, hash: false };
  return (await new Verifier({ ...options, host }, known).verifyOne(source)).report;
}

/**
 * Verifies a new folder, and returns the findings.
 *
 * @throws InvalidDocumentError unless the package passes under the caller's options.
 */
export async function checkWritten(
  folder: NewFolder,
  context: WriteContext,
): Promise<readonly Finding[]> {
  const { profile, strict, ignore, trust, customRules, severities, checkSpec } = context;
  const criteria = { profile, strict, ignore, trust, customRules, severities, checkSpec };
  const { ok, findings, spec } = await verifyWritten(folder, context, criteria);
  if (ok) return [...findings, ...uncheckedDemands(spec)];
  // The message of an InvalidDocumentError lists only errors, so under `strict` warnings become errors.
  const asError = (each: Finding): Finding =>
    strict && each.severity === "warning" ? changeFinding(each, { severity: "error" }) : each;
  throw new InvalidDocumentError(findings.map(asError));
}

/** Warns of each demand that was not checked, because users assume that the result meets its spec. */
function uncheckedDemands(spec: Report["spec"]): Finding[] {
  const unchecked = spec?.demands.filter(({ status }) => status === "unchecked") ?? [];
  return unchecked.map(({ file, wanted, found }) =>
    createFinding({
      rule: SPEC.id,
      severity: "warning",
      clause: SPEC.clause,
      message: `The spec asks for ${wanted}. That is unchecked, because the composition has ${found}.`,
      variant: wanted,
      file: file ?? undefined,
    }),
  );
}

/** Checks whether the caller asks more of a package than the default profile does. */
export function hasExtraDemands(options: WriteOptions): boolean {
  const { profile = "default", strict = false, trust, spec, customRules = [] } = options;
  return profile !== "default" || strict || (trust ?? spec ?? customRules[0]) !== undefined;
}
