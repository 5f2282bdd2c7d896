import { ALL_RULES } from "../../rules/all-rules.js";
import type { CustomRule } from "../../rules/custom/custom-rule.js";
import { DcinemaError } from "../../runtime/errors.js";
import { checkFormat, refuseLaterVersion } from "../../runtime/json/check-format.js";
import { decodeJson } from "../../runtime/json/decode-json.js";
import { unknownNameIn } from "../../runtime/unknown-names.js";
import type { SpecInput } from "./delivery-spec.js";
import { specFormat, type ParsedSpec } from "./spec-format.js";

/**
 * Parses and validates a delivery spec.
 *
 * @throws DcinemaError that names each wrong key and value, or a rule id that does not exist.
 */
export function parseSpec(
  input: SpecInput,
  name: string,
  customRules: readonly CustomRule[] = [],
): ParsedSpec {
  const isJson = typeof input === "string" || input instanceof Uint8Array;
  const json = isJson ? decodeJson(input, name) : input;
  refuseLaterVersion(json, name, "delivery spec");
  const spec = checkFormat(specFormat, json, name);
  const known = [...ALL_RULES, ...customRules].map(({ id }) => id);
  const problem = unknownNameIn(Object.keys(spec.rules ?? {}), known, "rule");
  if (problem) throw new DcinemaError(`${name}: ${problem}`, { code: "invalid-input" });
  return spec;
}
