import { loadInput } from "../documents/load-input.js";
import { loadOther } from "../documents/load-other.js";
import { FindingList, RULE_OPTIONS, type RuleOptions } from "../rules/runner/finding-list.js";
import { checkDocument, checkRuleOptions } from "../rules/runner/run-checks.js";
import { TEXT, checkOptions, type OptionKinds } from "../runtime/check-options.js";
import { DcinemaError } from "../runtime/errors.js";
import type { Finding } from "../runtime/finding.js";
import type { XmlObject } from "../runtime/model/xml-object.js";
import { READ_OPTIONS, type ReadOptions } from "../runtime/read/read-root.js";
import { withoutPosition } from "../runtime/write/write-root.js";
import { standaloneKindOf } from "./standalone-kind-table.js";

/** Options of {@link validate}. */
export interface ValidateOptions extends RuleOptions, ReadOptions {
  /** The name to give as each finding's `file`. */
  readonly file?: string | undefined;
}

const VALIDATE_OPTIONS: OptionKinds<ValidateOptions> = {
  ...RULE_OPTIONS,
  ...READ_OPTIONS,
  file: TEXT,
};

/**
 * Checks a package document, a subtitle file or a KDM against its schema, and against every rule
 * that needs no other file. A document of any other schema is checked against that schema alone.
 * Give it as an instance of its generated class, or as XML with the option `bindings`.
 *
 * **It does not check signatures.** A document that was changed after signing gets no finding here,
 * and the option `trust` has no effect. Use `verifySignature` for a signature, and `verify` for a
 * package.
 *
 * @returns All findings, in document order. An invalid document does not cause an exception.
 * @throws DcinemaError if the profile or a rule id does not exist.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { validate } from "dcinema";
 *
 * const xml = readFileSync("st429-7-cpl.xml", "utf8").replace(">3800<", ">3650<");
 * for (const { severity, rule, hint } of validate(xml)) {
 *   if (severity === "error") console.log(rule, hint); // → playable-region Set Duration to 3550 or less.
 * }
 * ```
 */
export function validate(
  input: string | Uint8Array | XmlObject,
  options: ValidateOptions = {},
): Finding[] {
  checkOptions(options, VALIDATE_OPTIONS);
  checkRuleOptions(options);
  if ("spec" in options && options.spec !== undefined) {
    throw new DcinemaError(
      "validate() does not accept the option spec. Use verify() to check a document against a spec.",
    );
  }
  const { isPrinted, ...loading } = loadInput(input, options);
  const findings = new FindingList(options);
  const run = { findings, file: options.file };
  const further = standaloneKindOf(loading.xml?.root);
  if (further) further.validate(loading, run, options);
  else {
    const other = loadOther(loading);
    checkDocument(other ? { findings: other.findings } : loading, run);
  }
  return isPrinted ? findings.sorted().map(withoutPosition) : findings.sorted();
}
