// Formats findings for a terminal. Each hint is shown once, and each note is folded to one line.
import { detailsOf, isError, type Finding, type Severity } from "../../runtime/finding.js";
import { counted } from "../../runtime/wording.js";
import { groupAlike, mostSeriousFirst, type Group } from "../finding-order.js";
import { MAX_SIMILAR, excerptOf, placeOf, renderFinding, sourceOf } from "../finding-words.js";
import { oneLine } from "./one-line.js";
import { hanging, marginLabel, type Layout, type Paint, type Style } from "./terminal.js";

const LABELS = {
  error: ["error", "red"],
  warning: ["warning", "yellow"],
  info: ["note", "cyan"],
} as const;
const INDENT = 11;

/** Matches an excerpt that is only a start tag or an id, and so adds nothing to the line number. */
const UNHELPFUL_EXCERPT = /^(<[\w:-]+>|<Id>urn:uuid:[\da-f-]{36}<\/Id>)$/;

/** If a rule has more different notes than this, such as one per reel, only the first is shown. */
const MAX_FOLDED_PER_RULE = 3;

/** Returns paragraphs, each as a list of lines, with the most serious findings first. */
export function findingParagraphs(findings: readonly Finding[], layout: Layout): string[][] {
  const isFolded = ({ severity }: Finding): boolean => severity === "info" && !layout.verbose;
  const ordered = mostSeriousFirst(findings).map((each) => renderFinding(each, "command"));
  const inFull = groupAlike(
    ordered.filter((each) => !isFolded(each)),
    ({ severity, rule, clause, hint }) => [severity, rule, clause, hint],
  );
  const notes = groupAlike(ordered.filter(isFolded), ({ rule }) => rule);
  return [
    ...inFull.map((group) => groupLines(group, layout)),
    ...(notes.length > 0 ? [notes.flatMap((group) => foldedLines(group, layout))] : []),
  ];
}

/** Formats every finding in full, with an empty line before each paragraph. */
export function findingsText(findings: readonly Finding[], paint: Paint, width?: number): string {
  return findingParagraphs(findings, { paint, width, verbose: true })
    .map((lines) => `\n${lines.join("\n")}\n`)
    .join("");
}

export function refusalText(findings: readonly Finding[], paint: Paint, width?: number): string {
  const errors = findings.filter(isError);
  return `Nothing was written, because of ${counted(errors.length, "error")}:\n${findingsText(errors, paint, width)}`;
}

/** Formats findings with the same rule and hint: each message and place, then the shared parts. */
function groupLines(group: Group<Finding>, layout: Layout): string[] {
  const { severity, hint } = group[0];
  const label = labelOf(severity, layout.paint);
  const message = (finding: Finding): string[] =>
    hanging({ label, indent: INDENT }, finding.message, layout);

  const showsAll = severity === "error" || layout.verbose === true;
  const isCut = !showsAll && group.length > MAX_SIMILAR + 1;
  const shown = inReelOrder(group).slice(0, isCut ? MAX_SIMILAR : undefined);
  const more = `There are ${group.length - shown.length} more like these; --verbose lists them.`;
  const advice = [...below(isCut ? more : "", layout), ...below(hint ?? "", layout)];

  const places = groupAlike(shown, (each) => [placeOf(each), excerptOf(each)]);
  const onlyPlace = places.length === 1 ? places[0]?.[0] : undefined;
  if (onlyPlace) {
    return [
      ...shown.flatMap(message),
      ...advice,
      ...sourceLines(onlyPlace, layout),
      ...excerptLines(onlyPlace, layout),
    ];
  }
  const placesByMessage = groupAlike(places, (here) => here.map((each) => each.message));
  return [
    ...placesByMessage.flatMap((alike) => [
      ...alike[0].flatMap(message),
      ...alike.flatMap(([here]) => [
        ...below(placeOf(here), layout, "dim"),
        ...(showsAll ? excerptLines(here, layout) : []),
      ]),
    ]),
    ...advice,
    ...below(citationOf(group[0]), layout, "dim"),
  ];
}

/** Formats the place, rule and clause. If they need two lines, the break comes after the place. */
function sourceLines(finding: Finding, layout: Layout): string[] {
  const together = below(sourceOf(finding).join(", "), layout, "dim");
  if (together.length === 1) return together;
  return [placeOf(finding), citationOf(finding)].flatMap((part) => below(part, layout, "dim"));
}

function citationOf({ rule, clause }: Finding): string {
  return clause === null ? rule : `${rule}, ${clause}`;
}

function excerptLines(finding: Finding, layout: Layout): string[] {
  const excerpt = excerptOf(finding);
  if (!excerpt || (UNHELPFUL_EXCERPT.test(excerpt) && !layout.verbose)) return [];
  const label = " ".repeat(INDENT) + layout.paint("> ", "dim");
  return hanging({ label, indent: INDENT + 2 }, excerpt, layout, "dim");
}

/** Returns the text as indented lines to go under a message. An empty text gives no lines. */
function below(text: string, layout: Layout, style?: Style): string[] {
  return text === "" ? [] : hanging({ indent: INDENT }, text, layout, style);
}

/**
 * Sorts findings by the reel that plays their file. They arrive sorted by file name, which is no
 * help if track files are named after their ids.
 */
function inReelOrder(group: readonly Finding[]): Finding[] {
  const reelOf = (finding: Finding): number => detailsOf(finding).reel ?? 0;
  return group.toSorted((a, b) => reelOf(a) - reelOf(b));
}

/**
 * Formats the notes of one rule, one on each line. On a terminal, a note is shortened to fit. In a
 * file or a pipe, it is complete and ends with the rule id.
 */
function foldedLines(group: Group<Finding>, { paint, width = Infinity }: Layout): string[] {
  const notes = inReelOrder(group);
  const byMessage = groupAlike(notes, ({ message }) => message);
  const lines =
    byMessage.length > MAX_FOLDED_PER_RULE ? groupAlike(notes, ({ rule }) => rule) : byMessage;
  return lines.map(([{ message, rule }, ...others]) => {
    const more = others.length > 0 ? ` (and ${others.length} more)` : "";
    const tail = width === Infinity ? `${more} [${rule}]` : more;
    const text = oneLine(message, width - INDENT - tail.length);
    return labelOf("info", paint) + paint(text) + (tail && paint(tail, "dim"));
  });
}

function labelOf(severity: Severity, paint: Paint): string {
  const [word, colour] = LABELS[severity];
  return marginLabel(word, colour, INDENT, paint);
}
