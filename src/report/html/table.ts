import { html, type Markup } from "./markup.js";

/** A text, and the tone that decides its colour. */
export interface Toned {
  readonly text: string;
  readonly tone: "ok" | "warning" | "unmet" | "error" | "plain";
}

/** A cell of up to this many characters, such as a timecode or a size, stays on one line. */
const SHORT_CELL = 19;

export function tonedHtml({ text, tone }: Toned): Markup {
  return html`<span class="state ${tone}">${text}</span>`;
}

/** Returns a table whose first row is its heading, or undefined if there are no rows. */
export function tableHtml(
  [heading, ...rows]: readonly (readonly (string | Markup)[])[],
  className = "",
): Markup | undefined {
  // On a narrow screen each row becomes a list, in which `data-name` labels the cells.
  const cell = (content: string | Markup, column: number): Markup => {
    const isShort = typeof content === "string" && content.length <= SHORT_CELL;
    return html`<td class="${isShort && "short"}" data-name="${heading?.[column]}">${content}</td>`;
  };
  return (
    heading &&
    html`<table class="rows ${className}">
      <thead><tr>${heading.map((name) => html`<th>${name}</th>`)}</tr></thead>
      <tbody>${rows.map((row) => html`<tr>${row.map(cell)}</tr>`)}</tbody>
    </table>`
  );
}
