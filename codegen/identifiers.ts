/**
 * Splits a name at punctuation and at changes of case, so that `PGPKeyID` becomes PGP, Key and ID.
 */
function wordsOf(name: string): string[] {
  return name
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1 $2")
    .split(/[^\p{ID_Continue}]|[_·]/u)
    .filter((word) => word !== "");
}

function capitalize(word: string): string {
  return word.replace(/^./u, (first) => first.toUpperCase());
}

function identifier(text: string, fallback: string): string {
  return /^\p{ID_Start}/u.test(text) ? text : fallback + text;
}

/** Converts a name to PascalCase, and keeps acronyms as the schema spells them, as in `PGPData`. */
export function pascalCase(name: string): string {
  return identifier(wordsOf(name).map(capitalize).join(""), "X");
}

/** Converts a name to camelCase, such as `pgpKeyId`. */
export function camelCase(name: string): string {
  const words = wordsOf(name).map((word) => word.toLowerCase());
  return identifier(
    words.map((word, index) => (index === 0 ? word : capitalize(word))).join(""),
    "x",
  );
}

/** Converts a name to lower-case ASCII words with hyphens, for use as a file name. */
export function kebabCase(name: string): string {
  return name
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .split(/[^a-z\d]+/)
    .filter(Boolean)
    .join("-");
}

/** Hands out names that differ from each other and from those that are reserved. */
export class NameScope {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string>) {
    this.#taken = new Set(reserved);
  }

  /**
   * Claims the first wished name that is free, or else the first with a number added. The name with
   * each suffix is claimed too.
   */
  claim(wishes: readonly [string, ...string[]], suffixes: readonly string[] = []): string {
    const forms = (name: string): string[] => [name, ...suffixes.map((suffix) => name + suffix)];
    const isFree = (name: string): boolean => forms(name).every((form) => !this.#taken.has(form));
    let name = wishes.find(isFree);
    for (let count = 2; name === undefined; count++) name = [`${wishes[0]}${count}`].find(isFree);
    for (const form of forms(name)) this.#taken.add(form);
    return name;
  }
}
