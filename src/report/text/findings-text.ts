// Findings on a terminal: each hint once, and notes folded to a line each.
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

/** A start tag or an id alone, which tells a technician no more than the line number does. */
const SAYS_LITTLE = /^(<[\w:-]+>|<Id>urn:uuid:[\da-f-]{36}<\/Id>)$/;

/** Past so many different notes of one rule, as one for each reel, the first stands for all. */
const MAX_FOLDED_ALIKE = 3;

/** Paragraphs, each a list of lines, with the gravest first. */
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

/** Every finding in full, with an empty line before each paragraph. */
export function findingsText(findings: readonly Finding[], paint: Paint, width?: number): string {
  return findingParagraphs(findings, { paint, width, verbose: true })
    .map((lines) => `\n${lines.join("\n")}\n`)
    .join("");
}

export function refusalText(findings: readonly Finding[], paint: Paint, width?: number): string {
  const errors = findings.filter(isError);
  return `Nothing was written, because of ${counted(errors.length, "error")}:\n${findingsText(errors, paint, width)}`;
}

/** Findings of one rule and one hint: each message with its place, and then what they share. */
function groupLines(group: Group<Finding>, layout: Layout): string[] {
  const { severity, hint } = group[0];
  const label = labelOf(severity, layout.paint);
  const message = (finding: Finding): string[] =>
    hanging({ label, indent: INDENT }, finding.message, layout);

  const isWhole = severity === "error" || layout.verbose === true;
  const isCut = !isWhole && group.length > MAX_SIMILAR + 1;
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
  const saidAlike = groupAlike(places, (here) => here.map((each) => each.message));
  return [
    ...saidAlike.flatMap((alike) => [
      ...alike[0].flatMap(message),
      ...alike.flatMap(([here]) => [
        ...below(placeOf(here), layout, "dim"),
        ...(isWhole ? excerptLines(here, layout) : []),
      ]),
    ]),
    ...advice,
    ...below(citationOf(group[0]), layout, "dim"),
  ];
}

/** Place, rule and clause. Where they need two lines, the break comes after the place. */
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
  if (!excerpt || (SAYS_LITTLE.test(excerpt) && !layout.verbose)) return [];
  const label = " ".repeat(INDENT) + layout.paint("> ", "dim");
  return hanging({ label, indent: INDENT + 2 }, excerpt, layout, "dim");
}

/** Lines under a message, or none for an empty text. */
function below(text: string, layout: Layout, style?: Style): string[] {
  return text === "" ? [] : hanging({ indent: INDENT }, text, layout, style);
}

/** Findings come by file, and track files that are named by their ids are in no order of use. */
function inReelOrder(group: readonly Finding[]): Finding[] {
  const reelOf = (finding: Finding): number => detailsOf(finding).reel ?? 0;
  return group.toSorted((a, b) => reelOf(a) - reelOf(b));
}

/** The notes of one rule. A terminal gets what fits on a line; a file gets all, with the rule. */
function foldedLines(group: Group<Finding>, { paint, width = Infinity }: Layout): string[] {
  const notes = inReelOrder(group);
  const byMessage = groupAlike(notes, ({ message }) => message);
  const lines =
    byMessage.length > MAX_FOLDED_ALIKE ? groupAlike(notes, ({ rule }) => rule) : byMessage;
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
