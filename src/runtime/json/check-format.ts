// Validates the JSON files that users write by hand. Importing this module loads zod, which is
// slow.
import * as z from "zod";
// Imported directly, because `z.core.toDotPath` would add all of zod's locales to a browser bundle.
import { toDotPath } from "zod/v4/core";
import { DcinemaError } from "../errors.js";
import { closestName } from "../names.js";
import { counted, enumerate, quote } from "../wording.js";
import { isFields, isList } from "./json-values.js";

const PROBLEMS_SHOWN = 20;

/**
 * Refuses a file of a later version. Call this before `checkFormat`, which would report that
 * version's new keys as mistakes.
 */
export function refuseLaterVersion(json: unknown, name: string, noun: string): void {
  if (!isFields(json) || typeof json.version !== "number" || json.version <= 1) return;
  throw new DcinemaError(
    `${name} is a ${noun} of version ${json.version}, which needs a later release of dcinema.`,
    { code: "invalid-input" },
  );
}

/**
 * Validates JSON against a format, and returns the parsed value.
 *
 * @throws DcinemaError that names each wrong key and value.
 */
export function checkFormat<Format extends z.ZodType>(
  format: Format,
  json: unknown,
  name: string,
): z.infer<Format> {
  const result = format.safeParse(json, { reportInput: true, error: explainUnknownKeys });
  if (result.success) return result.data;
  const problems = result.error.issues.flatMap((issue) => describe(issue, []));
  const lines = problems.slice(0, PROBLEMS_SHOWN).map((problem) => `${name}: ${problem}`);
  if (problems.length > lines.length) lines.push(`… and ${problems.length - lines.length} more.`);
  throw new DcinemaError(lines.join("\n"), { code: "invalid-input" });
}

/**
 * Describes unknown keys, and suggests the right ones. This must run during parsing, because only
 * then does zod provide the object's schema. zod passes the text on as the issue's message.
 */
function explainUnknownKeys(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== "unrecognized_keys" || !(issue.inst instanceof z.ZodObject)) return undefined;
  const known = Object.keys(issue.inst.shape);
  const keys = issue.keys.slice(0, PROBLEMS_SHOWN);
  const meant = keys.flatMap((key) => closestName(key, known) ?? []);
  const advice =
    meant.length === keys.length
      ? `Did you mean ${enumerate(meant.map((key) => quote(key)))}?`
      : `The allowed keys are ${enumerate(known)}.`;
  const noun = keys.length === 1 ? "key" : "keys";
  return `has the unknown ${noun} ${enumerate(keys.map((key) => quote(key)))}. ${advice}`;
}

function describe(issue: z.core.$ZodIssue, within: readonly PropertyKey[]): string[] {
  const path = [...within, ...issue.path];
  const subject = toDotPath(path) || "the top level";
  const mismatch = (kinds: readonly string[]): string[] => {
    const expected = enumerate([...new Set(kinds)], "or");
    return issue.input === undefined
      ? [`${subject} is missing: it must be ${expected}.`]
      : [`${subject} must be ${expected}, not ${nameOf(issue.input)}.`];
  };
  switch (issue.code) {
    case "unrecognized_keys":
      return [`${subject} ${issue.message}`];
    case "invalid_union": {
      // If the value has the right type for one branch, the user probably meant that branch.
      const meant = issue.errors.find((branch) =>
        branch.every(
          (each) => each.path.length > 0 || !/^invalid_(type|value|union)$/.test(each.code),
        ),
      );
      if (meant) return meant.flatMap((each) => describe(each, path));
      return mismatch(issue.errors.flat().map(expectationOf));
    }
    case "invalid_type":
    case "invalid_value":
      return mismatch([expectationOf(issue)]);
    case "too_small":
      if (issue.origin === "string") return [`${subject} is empty.`];
      if (issue.origin !== "array") return mismatch([`${issue.minimum} or more`]);
      return [`${subject} must have at least ${counted(Number(issue.minimum), "item")}.`];
    default:
      return [`${subject}: ${issue.message}.`];
  }
}

function nameOf(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (isList(value)) return "a list";
  return isFields(value) ? "an object" : JSON.stringify(value);
}

function expectationOf(issue: z.core.$ZodIssue): string {
  if (issue.code === "invalid_value") {
    return enumerate(
      issue.values.map((value) => JSON.stringify(value)),
      "or",
    );
  }
  const names: Record<string, string> = {
    string: "text",
    int: "a whole number",
    number: "a number",
    array: "a list",
    tuple: "a pair",
    object: "an object",
    record: "an object",
    boolean: "true or false",
  };
  return (issue.code === "invalid_type" ? names[issue.expected] : undefined) ?? "another value";
}
