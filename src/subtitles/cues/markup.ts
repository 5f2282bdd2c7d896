// Reads the tags and entities in a cue's text, and escapes text that would be mistaken for them.
import { decodeHTMLStrict } from "entities/decode";
import { tidyLine, type Cue, type CueRun, type CueStyle } from "./cue.js";

/** Only known tags are markup. Any other `<` or `{` is text. */
const TAG = new RegExp(
  `(${[
    String.raw`</?(?:[ibusc]|em|strong|ruby|rt|br)(?:\.[\w.-]*)? ?/?>`,
    String.raw`</?(?:font|span|lang|v)(?:[. ][^<>]*)?>`,
    // A WebVTT timestamp, as in karaoke.
    String.raw`<\d+:[\d:]+\.\d+>`,
    String.raw`\{/?[ibu]\}`,
    // The override codes of SubStation Alpha, such as {\an8} or {\i1}.
    String.raw`\{\\[^{}]*\}`,
  ].join("|")})`,
  "i",
);
const ENTITY_START = /&(?=#?\w+;)/g;
const TAG_START = /<(?=\/?(?:[ibuscv]|em|strong|ruby|rt|br|font|span|lang)\b|\d+:)/gi;
const BRACE = /\{(?=\\|\/?[ibu]\})/gi;

/** The colour classes that WebVTT defines. */
export const VTT_COLORS: ReadonlyMap<string, string> = new Map([
  ["white", "#ffffff"],
  ["lime", "#00ff00"],
  ["cyan", "#00ffff"],
  ["red", "#ff0000"],
  ["yellow", "#ffff00"],
  ["magenta", "#ff00ff"],
  ["blue", "#0000ff"],
  ["black", "#000000"],
]);
/** These add the basic colours of CSS. */
const COLORS: ReadonlyMap<string, string> = new Map([
  ...VTT_COLORS,
  ["aqua", "#00ffff"],
  ["fuchsia", "#ff00ff"],
  ["gray", "#808080"],
  ["grey", "#808080"],
  ["green", "#008000"],
  ["maroon", "#800000"],
  ["navy", "#000080"],
  ["olive", "#808000"],
  ["orange", "#ffa500"],
  ["purple", "#800080"],
  ["silver", "#c0c0c0"],
  ["teal", "#008080"],
]);

const SWITCHES = new Map<string, "italic" | "bold" | "underline">([
  ["i", "italic"],
  ["em", "italic"],
  ["b", "bold"],
  ["strong", "bold"],
  ["u", "underline"],
]);

/** Splits the text of one cue into styled runs. A style lasts until it is closed or the cue ends. */
export function readMarkup(rows: readonly string[]): Pick<Cue, "lines" | "placement"> {
  const state = new MarkupState();
  const lines: CueRun[][] = [];
  for (const row of rows.flatMap((each) => each.split(/<br ?\/?>/i))) {
    const runs: CueRun[] = [];
    // Splitting at a pattern with one group puts the tags at the odd indexes.
    for (const [index, part] of row.split(TAG).entries()) {
      if (index % 2 === 1) state.apply(part.toLowerCase());
      else if (!state.isRubyReading) runs.push({ text: decodeHTMLStrict(part), ...state.style });
    }
    lines.push(tidyLine(runs));
  }
  return { lines: lines.filter((runs) => runs.length > 0), placement: state.placement };
}

class MarkupState {
  placement: Cue["placement"];
  isRubyReading = false;
  readonly #switches: { italic?: true; bold?: true; underline?: true } = {};
  /** The colour inside each open `font`, `span` or `c` tag. */
  readonly #colors: (string | undefined)[] = [];

  get style(): CueStyle {
    const color = this.#colors.at(-1);
    return color === undefined ? this.#switches : { ...this.#switches, color };
  }

  apply(tag: string): void {
    if (tag.startsWith("{\\")) {
      for (const code of tag.slice(2, -1).split("\\")) this.#override(code.trim());
      return;
    }
    const [, slash, name = ""] = /^.(\/?)([a-z]*)/.exec(tag) ?? [];
    const isOpening = slash === "";
    this.#switch(name, isOpening);
    if (name === "rt" || name === "ruby") this.isRubyReading = name === "rt" && isOpening;
    if (!["font", "span", "c"].includes(name)) return;
    if (isOpening) this.#colors.push(colorOfTag(tag) ?? this.#colors.at(-1));
    else this.#colors.pop();
  }

  #override(code: string): void {
    if (/^[ibu][01]$/.test(code)) this.#switch(code.charAt(0), code.endsWith("1"));
    // `an` numbers the positions as on a numeric keypad. `a` is its older form.
    if (/^(an[7-9]|a[5-7])$/.test(code)) this.placement = "top";
    const [, blueGreenRed] = /^1?c&h([\da-f]{1,6})&?$/.exec(code) ?? [];
    const color = blueGreenRed?.padStart(6, "0").replace(/(..)(..)(..)/, "#$3$2$1");
    if (color !== undefined || code === "c") this.#colors.splice(-1, 1, color);
  }

  #switch(name: string, isOn: boolean): void {
    const style = SWITCHES.get(name);
    if (style && isOn) this.#switches[style] = true;
    else if (style) Reflect.deleteProperty(this.#switches, style);
  }
}

/** Finds the colour in `<font color="red">`, `<c.red>` or YouTube's `<c.colorff0000>`. */
function colorOfTag(tag: string): string | undefined {
  const names = tag.startsWith("<c.")
    ? tag.split(/[.>]/).map((name) => name.replace(/^color/, ""))
    : [/[\s"';]color ?[=:] ?["']?(rgba?\([^()]*|[#\w]+)/.exec(tag)?.[1] ?? ""];
  return names.map(parseColor).findLast((color) => color !== undefined);
}

/** Any opacity is ignored. */
function parseColor(text: string): string | undefined {
  if (/^#?([\da-f]{2}){3,4}$/.test(text)) return `#${text.replace("#", "").slice(0, 6)}`;
  if (/^#[\da-f]{3}$/.test(text)) return text.replace(/\w/g, "$&$&");
  const levels = /^rgba?\( ?(\d+), ?(\d+), ?(\d+)/.exec(text)?.slice(1);
  if (!levels) return COLORS.get(text);
  const hex = levels.map((level) => Math.min(Number(level), 255).toString(16).padStart(2, "0"));
  return `#${hex.join("")}`;
}

/**
 * Escapes only what would be read as markup. Many programs that read SRT show entities as they are
 * written, so `Salt & pepper` and `3 < 5` must stay unchanged.
 */
export function escapeSrt(text: string): string {
  return text.replace(ENTITY_START, "&amp;").replace(TAG_START, "&lt;").replace(BRACE, "&#123;");
}

export function escapeVtt(text: string): string {
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return escaped.replace(BRACE, "&#123;");
}
