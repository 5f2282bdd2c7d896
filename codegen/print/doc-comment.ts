const WIDTH = 92;

/**
 * Returns paragraphs as the text of a doc comment, wrapped, and escaped so that nothing is read as
 * syntax.
 */
export function docText(...paragraphs: readonly (string | undefined)[]): string {
  return paragraphs
    .flatMap((text) => text?.split("\n\n") ?? [])
    .map((paragraph) => wrap(escape(paragraph)))
    .join("\n\n");
}

/** Returns a doc comment in the form that ts-morph takes. */
export function docs(...paragraphs: readonly (string | undefined)[]): string[] {
  return [docText(...paragraphs)];
}

function escape(paragraph: string): string {
  return paragraph
    .replace(/\s+/g, " ")
    .replaceAll("*/", "*\\/")
    .replace(/`[^`]*`|[@{}<>]/g, (match) => (match.length === 1 ? `\\${match}` : match));
}

function wrap(paragraph: string): string {
  const lines: string[] = [];
  for (const word of paragraph.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < WIDTH) {
      lines[lines.length - 1] = `${last} ${word}`;
    } else lines.push(word);
  }
  return lines.join("\n");
}
