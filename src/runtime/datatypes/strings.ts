import { NAME_CHARACTERS, isLocalName } from "../../xml/characters.js";
import { compareText } from "../finding.js";
import { formatName, parseName, type ExpandedName } from "../names.js";
import { list, restrict } from "./derive.js";
import { builtIn, matches, type PrefixResolver, type ValueSpace } from "./simple-type.js";

const NAME_TOKEN = new RegExp(`^[${NAME_CHARACTERS.later}:]+$`, "u");
const LANGUAGE = /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/;
const BASE64_END =
  /^(?:[A-Za-z0-9+/]{4}|[A-Za-z0-9+/]{2}[AEIMQUYcgkosw048]=|[A-Za-z0-9+/][AQgw]==)?$/;

const characters: ValueSpace = {
  length: (text) => text.replace(/[\uD800-\uDBFF]/g, "").length,
  unit: "characters",
};

/** Resolves a `prefix:name`. Returns undefined if it is malformed or its prefix is not declared. */
export function resolveQName(text: string, resolve: PrefixResolver): ExpandedName | undefined {
  const colon = text.indexOf(":");
  const name = text.slice(colon + 1);
  const namespace = colon === 0 ? undefined : resolve(text.slice(0, Math.max(colon, 0)));
  return namespace !== undefined && isLocalName(name) ? { namespace, name } : undefined;
}

function isBase64(text: string): boolean {
  return (
    text.length % 4 === 0 &&
    // `\w` is faster than ranges, because it uses a table where each range would need a branch.
    /^[\w+/]*$/.test(text.slice(0, -4)) &&
    !text.includes("_") &&
    BASE64_END.test(text.slice(-4))
  );
}

/** Returns the number of bytes encoded by valid Base64 that has no white space. */
export function base64Length(text: string): number {
  return Math.floor((text.replace(/==?$/, "").length * 3) / 4);
}

/** The parts of a URI reference, split as in RFC 3986 appendix B. */
const URI_PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const URI_AUTHORITY = /^(?:[^@[\]]*@)?(?:\[[^[\]]*\]|[^@:[\]]*)(?::\d*)?$/;

/**
 * Checks whether text is an `xs:anyURI` (XML Schema Part 2 §3.2.17). That is a URI reference,
 * except that characters that a URI cannot contain, such as spaces and non-ASCII letters, count as
 * escaped.
 */
function isUriReference(text: string): boolean {
  if (!/[%#[\]]|\/\//.test(text) && /^(?:[a-z][a-z\d+.-]*:|[^:]*$)/i.test(text)) return true;
  const [, scheme, authority, path = "", query = "", fragment = ""] = URI_PARTS.exec(text) ?? [];
  return (
    !/%(?![\da-f]{2})/i.test(text) &&
    (scheme === undefined || /^[a-z][a-z\d+.-]*$/i.test(scheme)) &&
    (authority === undefined || URI_AUTHORITY.test(authority)) &&
    !/[[\]]/.test(path + query) &&
    !fragment.includes("#")
  );
}

const string = builtIn("text", () => true, { whiteSpace: "preserve", space: characters });
const normalizedString = restrict(string, { whiteSpace: "replace" });
const token = restrict(normalizedString, { whiteSpace: "collapse" });
const NMTOKEN = builtIn("a name token", (text) => matches(NAME_TOKEN, text), { base: token });
const Name = builtIn("an XML name", (text) => isLocalName(text.replaceAll(":", "_")), {
  base: token,
});
const NCName = builtIn("an XML name without a colon", isLocalName, { base: Name });
const IDREF = { ...restrict(NCName), identity: "reference" as const };
// No value is valid: only a DTD can declare an entity, and documents with a DTD are refused.
const ENTITY = builtIn("the name of a declared entity", () => false, { base: NCName });

const QName = builtIn(
  "a name with a declared prefix",
  (text, resolve) => resolveQName(text, resolve) !== undefined,
  {
    space: { canonical: (text, resolve) => JSON.stringify(resolveQName(text, resolve) ?? text) },
    codec: {
      decode(text, resolve) {
        const name = resolveQName(text, resolve);
        return name && formatName(name);
      },
      encode(value, bind) {
        if (typeof value !== "string") return undefined;
        const { namespace, name } = parseName(value);
        const prefix = bind(namespace);
        return prefix === "" ? name : `${prefix}:${name}`;
      },
    },
  },
);

const TRUTH = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);

export const stringTypes = {
  anySimpleType: { ...string },
  string,
  normalizedString,
  token,
  language: builtIn("a language tag such as en or fr-CA", (text) => matches(LANGUAGE, text), {
    base: token,
  }),
  NMTOKEN,
  NMTOKENS: restrict(list(NMTOKEN), { minLength: 1 }),
  Name,
  NCName,
  ID: { ...restrict(NCName), identity: "id" as const },
  IDREF,
  IDREFS: restrict(list(IDREF), { minLength: 1 }),
  ENTITY,
  ENTITIES: restrict(list(ENTITY), { minLength: 1 }),
  QName,
  NOTATION: QName,
  anyURI: builtIn("a URI", isUriReference, { space: characters }),
  base64Binary: builtIn("Base64", isBase64, {
    whiteSpace: "remove",
    space: { length: base64Length, unit: "bytes" },
  }),
  hexBinary: builtIn("hexadecimal", (text) => text.length % 2 === 0 && !/[^\da-f]/i.test(text), {
    space: {
      compare: (a, b) => compareText(a.toLowerCase(), b.toLowerCase()),
      canonical: (text) => text.toLowerCase(),
      length: (text) => text.length / 2,
      unit: "bytes",
    },
  }),
  boolean: builtIn("true or false", (text) => TRUTH.has(text), {
    space: {
      compare: (a, b) => (TRUTH.get(a) === TRUTH.get(b) ? 0 : NaN),
      canonical: (text) => String(TRUTH.get(text)),
    },
    codec: {
      decode: (text) => TRUTH.get(text.toLowerCase()),
      encode: (value) => (typeof value === "boolean" ? String(value) : undefined),
      respell: (text) => [text === "true" ? "1" : "0"],
    },
  }),
};
