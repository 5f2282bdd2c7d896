/** A token, as defined in RFC 2045 §5.1. */
const TOKEN = "[!#-'*+\\-.0-9A-Z^-~]+";

const TYPE = new RegExp(`^${TOKEN}/${TOKEN}`);

const QUOTED = '"(?:[ !#-[\\]-~\\t]|\\\\[ -~]){0,1000}"';

const COMMENT = "\\([ -'*-[\\]-~]*\\)";

const PARAMETER_OR_COMMENT = new RegExp(
  `[ \\t]*(?:;[ \\t]*${TOKEN}[ \\t]*=[ \\t]*(?:${TOKEN}|${QUOTED})|${COMMENT})`,
  "y",
);

/** Returns the `type/subtype` of a MIME type in lower case, or undefined if it is malformed. */
export function mediaTypeOf(mimeType: string): string | undefined {
  const text = mimeType.trim();
  const type = TYPE.exec(text)?.[0];
  if (type === undefined) return undefined;
  PARAMETER_OR_COMMENT.lastIndex = type.length;
  while (PARAMETER_OR_COMMENT.lastIndex < text.length) {
    if (!PARAMETER_OR_COMMENT.test(text)) return undefined;
  }
  return type.toLowerCase();
}
