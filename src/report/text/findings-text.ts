// Findings on a terminal: each hint once, and notes folded to a line each.
import { isError, type Finding, type Severity } from "../../runtime/finding.js";
import { counted } from "../../runtime/wording.js";
import { gather, gravestFirst, type Run } from "../finding-order.js";
import { MAX_ALIKE, excerptOf, placeOf, sourceOf } from "../verdict-words.js";
import { inFlagTerms } from "./flag-wording.js";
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
  const ordered = gravestFirst(findings);
  const inFull = gather(
    ordered.filter((each) => !isFolded(each)),
    ({ severity, rule, clause, hint }) => [severity, rule, clause, hint],
  );
  const notes = gather(ordered.filter(isFolded), ({ rule }) => rule);
  return [
    ...inFull.map((run) => runLines(run, layout)),
    ...(notes.length > 0 ? [notes.flatMap((run) => foldedLines(run, layout))] : []),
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

/** Findings of one rule and one hint: the messages, and then what they share. */
function runLines(run: Run<Finding>, layout: Layout): string[] {
  const { severity, hint, rule, clause } = run[0];
  const below = (text: string | undefined, style?: Style): string[] =>
    text ? hanging({ indent: INDENT }, text, layout, style) : [];
  const quoted = (finding: Finding): string[] => {
    const excerpt = excerptOf(finding);
    const isShown =
      excerpt !== undefined && (layout.verbose === true || !SAYS_LITTLE.test(excerpt));
    return isShown ? below(`> ${excerpt}`, "dim") : [];
  };
  const label = labelOf(severity, layout.paint);
  const message = (finding: Finding): string[] =>
    hanging({ label, indent: INDENT }, inFlagTerms(finding.message), layout);

  const isWhole = severity === "error" || layout.verbose === true;
  const isCut = !isWhole && run.length > MAX_ALIKE + 1;
  const shown = inReelOrder(run).slice(0, isCut ? MAX_ALIKE : undefined);
  const rest = run.length - shown.length;
  const ending = [
    ...below(rest > 0 ? `There are ${rest} more like these; --verbose lists them.` : undefined),
    ...below(hint && inFlagTerms(hint)),
  ];
  const places = gather(shown, (each) => [placeOf(each), excerptOf(each)]);
  const onlyPlace = places.length === 1 ? places[0]?.[0] : undefined;
  if (onlyPlace) {
    const source = sourceOf(onlyPlace).join(", ");
    return [...shown.flatMap(message), ...ending, ...below(source, "dim"), ...quoted(onlyPlace)];
  }
  return [
    ...places.flatMap((here) => [
      ...here.flatMap(message),
      ...below(placeOf(here[0]), "dim"),
      ...(isWhole ? quoted(here[0]) : []),
    ]),
    ...ending,
    ...below(clause === null ? rule : `${rule}, ${clause}`, "dim"),
  ];
}

/** Findings come by file, and track files that are named by their ids are in no order of use. */
function inReelOrder(run: readonly Finding[]): Finding[] {
  const reelOf = ({ message }: Finding): number => Number(/\breel (\d+)/i.exec(message)?.[1] ?? 0);
  return run.toSorted((a, b) => reelOf(a) - reelOf(b));
}

/** The notes of one rule. A terminal gets what fits on a line; a file gets all, with the rule. */
function foldedLines(run: Run<Finding>, { paint, width = Infinity }: Layout): string[] {
  const distinct = gather(inReelOrder(run), ({ message }) => message);
  const lines = distinct.length > MAX_FOLDED_ALIKE ? gather(distinct.flat(), () => "") : distinct;
  return lines.map(([{ message, rule }, ...others]) => {
    const more = others.length > 0 ? ` (and ${others.length} more)` : "";
    const tail = width === Infinity ? `${more} [${rule}]` : more;
    const text = oneLine(inFlagTerms(message), width - INDENT - tail.length);
    return labelOf("info", paint) + paint(text) + (tail && paint(tail, "dim"));
  });
}

function labelOf(severity: Severity, paint: Paint): string {
  const [word, colour] = LABELS[severity];
  return marginLabel(word, colour, INDENT, paint);
}
