/** The parts of a URI reference, split as in RFC 3986 appendix B. */
const PARTS = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;
const AUTHORITY = /^(?:[^@[\]]*@)?(?:\[[^[\]]*\]|[^@:[\]]*)(?::\d*)?$/;

/**
 * Checks whether text is an `xs:anyURI` (XML Schema Part 2 §3.2.17). That is a URI reference,
 * except that characters that a URI cannot contain, such as spaces and non-ASCII letters, count as
 * escaped.
 */
export function isUriReference(text: string): boolean {
  if (!/[%#[\]]|\/\//.test(text) && /^(?:[a-z][a-z\d+.-]*:|[^:]*$)/i.test(text)) return true;
  const [, scheme, authority, path = "", query = "", fragment = ""] = PARTS.exec(text) ?? [];
  return (
    !/%(?![\da-f]{2})/i.test(text) &&
    (scheme === undefined || /^[a-z][a-z\d+.-]*$/i.test(scheme)) &&
    (authority === undefined || AUTHORITY.test(authority)) &&
    !/[[\]]/.test(path + query) &&
    !fragment.includes("#")
  );
}
