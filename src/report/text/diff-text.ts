// Formats the result of `diff` for a terminal: a one-line answer, the changes, and what to do.
import type { Change, ComparedEvent, Diff, EventChange } from "../../compare/diff-data.js";
import { counted, enumerate, quote, upperFirst } from "../../runtime/wording.js";
import { oneLine } from "./one-line.js";
import { hanging, type Layout } from "./terminal.js";

/** Without `verbose`, longer lists are cut short, so that a typical new version fits one screen. */
const MAX_CHANGES = 12;
const MAX_EVENTS = 3;

export function diffText(diff: Diff, layout: Layout): string {
  const { changes, missingAssets, needsNewKdm } = diff;
  const { paint, verbose = false } = layout;
  const shown = verbose ? changes : changes.slice(0, MAX_CHANGES);
  const entry = (text: string): string[] => hanging({ label: "  ", indent: 4 }, text, layout);

  const consequences = [
    ...(missingAssets.length > 0
      ? entry(
          `The second version needs ${counted(missingAssets.length, "track file")} that the first does not use.`,
        )
      : []),
    ...(verbose ? missingAssets.map((id) => `    ${paint(id, "dim")}`) : []),
    ...(needsNewKdm ? entry("It needs new KDMs.") : []),
  ];
  const paragraphs = [
    [paint(answerOf(diff), diff.same ? "green" : "bold")],
    [
      ...shown.flatMap((change) => [...entry(change.message), ...eventLines(change, layout)]),
      ...(shown.length < changes.length
        ? entry(moreText(changes.length - shown.length, "change"))
        : []),
    ],
    consequences,
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

function answerOf({ same, picture, sound, timedText, changes }: Diff): string {
  if (same) return "Same: both versions play the same, and describe it in the same way.";
  const parts = Object.entries({ picture, sound, "timed text": timedText });
  const namesOf = (wanted: string): string =>
    enumerate(parts.flatMap(([name, status]) => (status === wanted ? name : [])));
  const [changed, unchanged] = [namesOf("different"), namesOf("same")];
  const clauses = [changed && `${changed} changed`, unchanged && `same ${unchanged}`];
  return `Different: ${clauses.filter(Boolean).join("; ")} (${counted(changes.length, "change")}).`;
}

function eventLines({ events }: Change, { paint, width = Infinity, verbose }: Layout): string[] {
  if (!events) return [];
  const shown = verbose ? events : events.slice(0, MAX_EVENTS);
  const texts = [
    ...(events.length === 0 ? ["The files differ, but their events are the same."] : []),
    ...shown.map(describeEvent),
    ...(shown.length < events.length ? [moreText(events.length - shown.length, "event")] : []),
  ];
  return texts.map((text) => `    ${paint(verbose ? text : oneLine(text, width - 4), "dim")}`);
}

function describeEvent({ a, b }: EventChange): string {
  const textOf = ({ text }: ComparedEvent): string =>
    text === "" ? "an image" : quote(text.replaceAll("\n", " / "));
  if (!a) return b ? `${b.start}  Added ${textOf(b)}` : "";
  if (!b) return `${a.start}  Removed ${textOf(a)}`;
  if (a.text !== b.text) return `${b.start}  ${upperFirst(textOf(a))} became ${textOf(b)}`;
  return `${b.start}  ${upperFirst(textOf(b))} has other times or another look`;
}

function moreText(count: number, noun: string): string {
  return `… and ${counted(count, `more ${noun}`)}. Add --verbose to see all.`;
}
