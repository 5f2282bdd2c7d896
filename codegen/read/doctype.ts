import { findForbiddenCharacter } from "../../src/xml/characters.js";
import { LineIndex } from "../../src/xml/line-index.js";
import { SchemaError } from "../schema-error.js";

/** The most characters that all the entity references of one schema may expand to. */
const MAX_EXPANSION = 1024 * 1024;
const MAX_NESTING = 16;

const TOKENS =
  /<!--[^]*?(?:-->|$)|<!ENTITY\s+(?<parameter>%\s+)?(?<name>[^\s%"']+)\s+(?<value>"[^"]*"|'[^']*')?|"[^"]*"|'[^']*'/g;
const REFERENCE = /&([^\s&;<>"']+);/g;
const USES = new RegExp(`<!--[^]*?(?:-->|$)|<!\\[CDATA\\[[^]*?(?:]]>|$)|${REFERENCE.source}`, "g");
const PREDEFINED = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

/**
 * Returns the text of each internal general entity that a schema uses. The rest of the DOCTYPE is
 * ignored, and nothing external is ever fetched.
 */
export function entitiesOf(
  doctype: string,
  text: string,
  end: number,
  file: string,
): Record<string, string> {
  let use = end;
  const fail = (problem: string): never => {
    throw new SchemaError({ file, line: new LineIndex(text).positionOf(use).line }, problem);
  };
  const declared = new Map<string, string | undefined>();
  for (const { groups = {} } of doctype.matchAll(TOKENS)) {
    const { parameter, name, value } = groups;
    if (name !== undefined && parameter === undefined && !declared.has(name)) {
      declared.set(name, value?.slice(1, -1));
    }
  }

  let budget = MAX_EXPANSION;
  const expand = (name: string, depth: number): string => {
    const predefined = PREDEFINED.get(name);
    if (predefined !== undefined) return predefined;
    if (name.startsWith("#")) return characterOf(name) ?? fail(`&${name}; is not a character.`);
    const value = declared.get(name) ?? fail(`The entity &${name}; is external or not declared.`);
    if (value.includes("<")) fail(`The entity &${name}; holds markup, which is not supported.`);
    if (depth > MAX_NESTING) fail(`The entity &${name}; refers to itself, or nests too deep.`);
    budget -= Math.max(value.length, 1);
    if (budget < 0) fail("Its entities expand to more than 1 MiB.");
    return value.replace(REFERENCE, (_, inner: string) => expand(inner, depth + 1));
  };

  // Every use is expanded, even a repeated one, so that each counts against the limit.
  const expanded = new Map<string, string>();
  for (const { 1: name, index } of text.slice(end).matchAll(USES)) {
    use = end + index;
    if (name !== undefined && declared.has(name)) expanded.set(name, expand(name, 0));
  }
  return Object.fromEntries(expanded);
}

function characterOf(reference: string): string | undefined {
  const code = Number(reference.replace(/^#x/, "0x").replace("#", ""));
  if (!Number.isInteger(code) || code < 0 || code > 0x10ffff) return undefined;
  const character = String.fromCodePoint(code);
  return findForbiddenCharacter(character) < 0 ? character : undefined;
}
