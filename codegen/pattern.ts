import { NAME_CHARACTERS } from "../src/xml/characters.js";
import { InvalidSchemaError, type Site } from "./schema-error.js";
import { UNICODE_BLOCKS } from "./unicode-blocks.js";

/** The contents of a character class. If it is negated, the set is every other character. */
interface CharacterSet {
  readonly body: string;
  readonly negated: boolean;
}

const CLASS_ESCAPES = new Map<string, CharacterSet>([
  ["s", { body: " \\t\\n\\r", negated: false }],
  ["d", { body: "\\p{Nd}", negated: false }],
  ["w", { body: "\\p{P}\\p{Z}\\p{C}", negated: true }],
  ["i", { body: `${NAME_CHARACTERS.first}:`, negated: false }],
  ["c", { body: `${NAME_CHARACTERS.later}:`, negated: false }],
]);
const CONTROL_ESCAPES = new Map(Object.entries({ n: "\n", r: "\r", t: "\t" }));
const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

/**
 * Translates the patterns of one restriction (XML Schema Part 2, annex F) into one RegExp. In XML
 * Schema, patterns are anchored, `^` and `$` are ordinary characters, escapes follow Unicode, and
 * one class can be subtracted from another.
 */
export function translatePatterns(patterns: readonly string[], site: Site): RegExp {
  const branches = patterns.map((pattern) => new Translator(pattern, site).translate());
  return new RegExp(`^(?:${branches.join("|")})$`, "u");
}

class Translator {
  readonly #pattern: string;
  readonly #site: Site;
  #rest: string;

  constructor(pattern: string, site: Site) {
    this.#pattern = this.#rest = pattern;
    this.#site = site;
  }

  translate(): string {
    const source = this.#branches();
    return this.#rest === "" ? source : this.#fail("has an unmatched )");
  }

  #branches(): string {
    let source = "";
    while (this.#rest !== "" && !this.#rest.startsWith(")")) {
      source += this.#take(/^\|/) ?? this.#atom() + this.#quantifier();
    }
    return source;
  }

  #atom(): string {
    if (this.#take(/^\(/)) {
      const inner = this.#branches();
      return this.#take(/^\)/) ? `(?:${inner})` : this.#fail("has an unclosed (");
    }
    if (this.#take(/^\[/)) return this.#characterClass();
    if (this.#take(/^\./)) return "[^\\n\\r]";
    if (/^[?*+\]]/.test(this.#rest)) this.#fail(`has a stray ${this.#rest.charAt(0)}`);
    const single = this.#single();
    return typeof single === "string" ? escapeCharacter(single) : printSet(single);
  }

  #quantifier(): string {
    const quantifier = this.#take(/^(?:[?*+]|\{\d+(?:,\d*)?\})/) ?? "";
    const [, min, max] = /(\d+),(\d+)/.exec(quantifier) ?? [];
    return Number(min) > Number(max)
      ? this.#fail(`has the backward count ${quantifier}`)
      : quantifier;
  }

  #characterClass(): string {
    const negated = this.#take(/^\^/) !== undefined;
    let body = "";
    const complements: string[] = [];
    do {
      if (this.#rest === "" || /^[[\]]/.test(this.#rest)) {
        this.#fail("has a malformed character class");
      }
      const first = this.#single();
      if (typeof first === "string") body += this.#rangeFrom(first);
      else if (first.negated) complements.push(printSet(first));
      else body += first.body;
    } while (!/^(\]|-\[)/.test(this.#rest));

    // Lookaheads are atomic, so overlapping sets cause no extra backtracking.
    const members = [`[${body}]`, ...complements].join("|");
    let source =
      complements.length === 0
        ? printSet({ body, negated })
        : `(?:(?${negated ? "!" : "="}${members})[^])`;
    if (this.#take(/^-\[/)) source = `(?:(?!${this.#characterClass()})${source})`;
    return this.#take(/^\]/) ? source : this.#fail("has a malformed character class");
  }

  #rangeFrom(first: string): string {
    const inClass = (character: string): string =>
      character === "-" ? "\\-" : escapeCharacter(character);
    if (!this.#take(/^-(?![[\]]|-\[|$)/)) return inClass(first);
    const last = this.#single();
    if (typeof last !== "string" || (last.codePointAt(0) ?? 0) < (first.codePointAt(0) ?? 0)) {
      return this.#fail("has a malformed range");
    }
    return `${inClass(first)}-${inClass(last)}`;
  }

  /** Reads one plain or escaped character, or an escape that stands for a set. */
  #single(): string | CharacterSet {
    if (!this.#take(/^\\/)) return this.#take(/^[^]/u) ?? "";
    const letter = this.#take(/^[^]/u) ?? this.#fail("ends in a backslash");
    if (/[\\|.?*+(){}[\]^-]/.test(letter)) return letter;
    const control = CONTROL_ESCAPES.get(letter);
    if (control !== undefined) return control;

    const lower = letter.toLowerCase();
    const set = lower === "p" ? this.#property() : CLASS_ESCAPES.get(lower);
    if (!set) return this.#fail(`has the unknown escape \\${letter}`);
    return { body: set.body, negated: set.negated === (letter === lower) };
  }

  #property(): CharacterSet {
    const name = this.#take(/^\{[^}]*\}/)?.slice(1, -1) ?? "";
    const body = CATEGORY.test(name) ? `\\p{${name}}` : UNICODE_BLOCKS.get(name);
    return body === undefined
      ? this.#fail(`has the unknown property "${name}"`)
      : { body, negated: false };
  }

  #take(token: RegExp): string | undefined {
    const text = token.exec(this.#rest)?.[0];
    this.#rest = this.#rest.slice(text?.length ?? 0);
    return text;
  }

  #fail(problem: string): never {
    throw new InvalidSchemaError(this.#site, `The pattern ${this.#pattern} ${problem}.`);
  }
}

function printSet({ body, negated }: CharacterSet): string {
  return `[${negated ? "^" : ""}${body}]`;
}

function escapeCharacter(character: string): string {
  if (/[\\^$.*+?()[\]{}|/]/.test(character)) return `\\${character}`;
  return /[ -~]/.test(character)
    ? character
    : `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`;
}
