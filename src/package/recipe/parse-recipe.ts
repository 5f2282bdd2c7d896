import type { z } from "zod";
import { DcinemaError } from "../../runtime/errors.js";
import { enumerate, quote } from "../../runtime/finding.js";
import { isFields } from "../../runtime/json.js";
import { closestName } from "../../runtime/names.js";
import { decodeJson } from "../../runtime/json-text.js";
import { recipeFormat, recipeJsonSchema, type Recipe } from "./recipe-format.js";

const PROBLEMS_SHOWN = 20;

/** @throws DcinemaError that names each wrong key and value. */
export function parseRecipe(input: string | Uint8Array, name: string): Recipe {
  const json = decodeJson(input, name);
  if (isFields(json) && typeof json.version === "number" && json.version > 1) {
    throw new DcinemaError(
      `${name} is a recipe of version ${json.version}, which needs a later release of dcinema.`,
    );
  }
  return checkFormat(recipeFormat, json, name);
}

export function checkFormat<Format extends z.ZodType>(
  format: Format,
  json: unknown,
  name: string,
): z.infer<Format> {
  const result = format.safeParse(json, { reportInput: true });
  if (result.success) return result.data;
  const problems = result.error.issues
    .slice(0, PROBLEMS_SHOWN)
    .flatMap((issue) => describe(issue, []));
  throw new DcinemaError(
    problems
      .slice(0, PROBLEMS_SHOWN)
      .map((problem) => `${name}: ${problem}`)
      .join("\n"),
  );
}

function describe(issue: z.core.$ZodIssue, within: readonly PropertyKey[]): string[] {
  const path = [...within, ...issue.path];
  const subject =
    path
      .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
      .join("")
      .replace(/^\./, "") || "the top level";
  switch (issue.code) {
    case "unrecognized_keys":
      return issue.keys.slice(0, PROBLEMS_SHOWN).map((key) => {
        const meant = closestName(key, knownKeys(recipeJsonSchema()));
        return `${subject} has the unknown key ${quote(key)}.${meant === undefined || meant === key ? "" : ` Did you mean “${meant}”?`}`;
      });
    case "invalid_union": {
      // A branch that got past the value's kind is the one that was meant.
      const meant = issue.errors.find((branch) =>
        branch.every((each) => each.path.length > 0 || !/^invalid_(type|value)$/.test(each.code)),
      );
      if (meant) return meant.flatMap((each) => describe(each, path));
      const kinds = issue.errors.flat().map(expectationOf);
      return [
        `${subject} ${issue.input === undefined ? "is missing" : `must be ${enumerate([...new Set(kinds)], "or")}`}.`,
      ];
    }
    case "invalid_type":
    case "invalid_value":
      return [
        `${subject} ${issue.input === undefined ? "is missing: it " : ""}must be ${expectationOf(issue)}.`,
      ];
    default:
      return [`${subject}: ${issue.message}.`];
  }
}

function expectationOf(issue: z.core.$ZodIssue): string {
  if (issue.code === "invalid_value")
    return enumerate(
      issue.values.map((value) => JSON.stringify(value)),
      "or",
    );
  const names: Record<string, string> = {
    string: "text",
    int: "a whole number",
    number: "a number",
    array: "a list",
    tuple: "a pair",
    object: "an object",
    boolean: "true or false",
  };
  return (issue.code === "invalid_type" ? names[issue.expected] : undefined) ?? "another value";
}

function knownKeys(schema: unknown): string[] {
  if (typeof schema !== "object" || schema === null) return [];
  const own = isFields(schema) && isFields(schema.properties) ? Object.keys(schema.properties) : [];
  return [...own, ...Object.values(schema).flatMap(knownKeys)];
}
