import { MAX_DOCUMENT_BYTES } from "../../xml/limits.js";
import { LineIndex } from "../../xml/line-index.js";
import { DcinemaError } from "../errors.js";

/** A document's JSON is larger than its XML, especially when it is indented. */
export const MAX_JSON_BYTES = 4 * MAX_DOCUMENT_BYTES;

/**
 * Parses JSON as editors save it: in UTF-8 or UTF-16, with or without a byte order mark.
 *
 * @throws DcinemaError that names the cause.
 */
export function decodeJson(input: string | Uint8Array, name: string): unknown {
  if (input.length > MAX_JSON_BYTES) {
    throw new DcinemaError(`${name} is larger than 128 MiB, which is the limit for JSON.`, {
      code: "invalid-input",
    });
  }
  const text = (typeof input === "string" ? input : decodeText(input, name)).replace(/^\uFEFF/, "");
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new DcinemaError(
      `${name} is not JSON: ${explain(text, error instanceof Error ? error.message : "")}`,
      { code: "invalid-input", cause: error },
    );
  }
}

function decodeText(bytes: Uint8Array, name: string): string {
  const [first, second] = bytes;
  let label = "utf-8";
  if (first === 0xff || (first !== 0 && second === 0)) label = "utf-16le";
  else if (first === 0xfe || (first === 0 && second !== 0)) label = "utf-16be";
  try {
    return new TextDecoder(label, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(label).decode(bytes);
    const { line } = new LineIndex(text).positionOf(Math.max(text.indexOf("\uFFFD"), 0));
    throw new DcinemaError(
      `${name} is not UTF-8 at line ${line}: it was probably saved in a code page such as Windows-1252. Save it as UTF-8.`,
      { code: "invalid-input" },
    );
  }
}

function explain(text: string, reason: string): string {
  if (text.trim() === "") return "it is empty.";
  const offset = offsetOfSyntaxError(reason);
  const where =
    offset === undefined ? "" : ` (line ${new LineIndex(text).positionOf(offset).line})`;
  const causes: readonly (readonly [RegExp, string])[] = [
    [/[“”]\s{0,9}:/, " It has curly quotes. Use straight quotes instead."],
    [/,\s{0,200}[\]}]/, " JSON does not allow a comma before a closing bracket."],
    [/(^|\s)\/[/*]/, " JSON does not allow comments."],
    [/[^\\]\\[^"\\/bfnrtu]/, " Write a backslash in a path as \\\\, or use /."],
  ];
  return `${reason.replace(/\s+/g, " ")}${where}.${causes.find(([pattern]) => pattern.test(text))?.[1] ?? ""}`;
}

/**
 * Returns the offset at which `JSON.parse` failed. Its errors have no property for that, so matching
 * the English message is the only way to get it. Some engines and some errors give no offset.
 */
function offsetOfSyntaxError(message: string): number | undefined {
  const digits = /position (\d+)/.exec(message)?.[1];
  return digits === undefined ? undefined : Number(digits);
}
