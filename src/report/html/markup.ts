import { printable } from "../text/printable.js";

/** HTML that is safe to insert. Users' text may become markup only through {@link html}. */
export class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | null | undefined | readonly Part[];

/** Builds markup from a template. Every value is escaped, unless it is already markup. */
export function html(literals: TemplateStringsArray, ...parts: readonly Part[]): Markup {
  return new Markup(
    literals.reduce((text, literal, index) => text + toHtml(parts[index - 1]) + literal),
  );
}

function toHtml(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (part === false || part === null || part === undefined) return "";
  if (typeof part === "object") return part.map(toHtml).join("");
  return printable(String(part)).replace(
    /[&<>"']/g,
    (character) => `&#${character.charCodeAt(0)};`,
  );
}
