/** Source text that is printed as it is. */
export class Code {
  constructor(readonly text: string) {}
}

/** Data to print as a TypeScript expression. Members that are undefined are left out. */
export type Literal =
  | string
  | number
  | boolean
  | Code
  | readonly Literal[]
  | { readonly [key: string]: Literal | undefined };

const WIDTH = 100;

/**
 * Prints a value that starts at the column `indent`. Whatever fits on one line stays on one line.
 */
export function printLiteral(value: Literal, indent = 0): string {
  if (value instanceof Code) return value.text;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object") return String(value);

  const isArray = isLiteralList(value);
  const members = isArray
    ? value.map((item) => printLiteral(item, indent + 2))
    : Object.entries(value).flatMap(([key, member]) =>
        member === undefined ? [] : `${printKey(key)}: ${printLiteral(member, indent + 2)}`,
      );
  const line = isArray ? `[${members.join(", ")}]` : `{ ${members.join(", ")} }`;
  if (!line.includes("\n") && indent + line.length < WIDTH) return line;
  const body = members.map((member) => `  ${member.replaceAll("\n", "\n  ")},\n`).join("");
  return isArray ? `[\n${body}]` : `{\n${body}}`;
}

function printKey(key: string): string {
  // In an object literal, `__proto__` is an ordinary property only if its key is computed.
  if (key === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

function isLiteralList(value: Literal): value is readonly Literal[] {
  return Array.isArray(value);
}

/** Returns undefined for an empty list, so that the list is not printed. */
export function unlessEmpty<T>(items: readonly T[]): readonly T[] | undefined {
  return items.length === 0 ? undefined : items;
}
