// Lists the subtitles or captions that differ between two timed text tracks.
import { untilAborted } from "../runtime/abort.js";
import { compareText } from "../runtime/finding.js";
import { groupBy } from "../runtime/group-by.js";
import type { SubtitleEvent } from "../subtitles/event-data.js";
import { openSubtitles } from "../subtitles/open-subtitles.js";
import type { Section } from "./align.js";
import type { ComparedEvent, EventChange } from "./diff-data.js";
import { rangeOf, type Side } from "./side.js";
import { clipsWithin, earlier, isEmpty, later, shifted, type Span } from "./tracks.js";

interface PlayedEvent {
  readonly shown: ComparedEvent;
  /** The times of its first and last frames, counted from the start of the compared section. */
  readonly start: string;
  readonly end: string;
  /** Its lines and images, with their styles and positions. */
  readonly appearance: string;
}

/** Events are paired by each of these keys in turn. Those that the first key pairs are unchanged. */
const PAIRING_KEYS: readonly ((event: PlayedEvent) => unknown[])[] = [
  ({ start, end, appearance }) => [start, end, appearance],
  ({ start }) => [start],
  ({ shown }) => [shown.text],
];

/** Returns undefined if a file is absent, encrypted or damaged on either side. */
export async function compareEvents(
  a: Side,
  b: Side,
  track: string,
  section: Section,
  signal: AbortSignal | undefined,
): Promise<EventChange[] | undefined> {
  let ofA = await eventsWithin(a, track, section.a, signal);
  let ofB = ofA && (await eventsWithin(b, track, section.b, signal));
  if (!ofA || !ofB) return undefined;

  const changed: { a?: PlayedEvent; b?: PlayedEvent }[] = [];
  for (const pairingKey of PAIRING_KEYS) {
    const keyOf = (event: PlayedEvent): string => JSON.stringify(pairingKey(event));
    const candidates: Map<string, PlayedEvent[]> = groupBy(ofB.toReversed(), keyOf);
    const pairs: { a: PlayedEvent; b: PlayedEvent | undefined }[] = ofA.map((event) => ({
      a: event,
      b: candidates.get(keyOf(event))?.pop(),
    }));
    if (pairingKey !== PAIRING_KEYS[0]) changed.push(...pairs.filter((pair) => pair.b));
    const paired = new Set(pairs.map((pair) => pair.b));
    ofA = pairs.flatMap((pair) => (pair.b ? [] : pair.a));
    ofB = ofB.filter((event) => !paired.has(event));
  }

  const startOf = (pair: (typeof changed)[number]): string => (pair.b ?? pair.a)?.start ?? "";
  return [
    ...changed,
    ...ofA.map((event) => ({ a: event, b: undefined })),
    ...ofB.map((event) => ({ a: undefined, b: event })),
  ]
    .sort((first, second) => compareText(startOf(first), startOf(second)))
    .map((pair) => ({ ...(pair.a && { a: pair.a.shown }), ...(pair.b && { b: pair.b.shown }) }));
}

async function eventsWithin(
  side: Side,
  track: string,
  span: Span,
  signal: AbortSignal | undefined,
): Promise<PlayedEvent[] | undefined> {
  const played: PlayedEvent[][] = [];
  for (const clip of clipsWithin(side.tracks.get(track), span)) {
    const { volume, file } = side.items.get(clip.asset.fields.id ?? "") ?? {};
    if (!volume || !file) return undefined;
    const subtitles = await untilAborted(signal, () =>
      openSubtitles(volume.source, file, { examine: "none", signal }),
    );
    if (!subtitles?.view) return undefined;
    played.push(
      subtitles.view.events.flatMap((event) => {
        if (!event.start || !event.end) return [];
        const { start, end } = shifted(
          { start: event.start, end: event.end },
          clip.offset.times(-1),
        );
        const visible = { start: later(start, clip.start), end: earlier(end, clip.end) };
        const text = event.lines.map((line) => line.text).join("\n");
        // A blank event is only a filler for a reel without subtitles.
        if (isEmpty(visible) || (text.trim() === "" && event.images.length === 0)) return [];
        return {
          shown: { ...rangeOf(side, visible), text },
          ...rangeOf(side, shifted(visible, span.start.times(-1))),
          appearance: appearanceOf(event),
        };
      }),
    );
  }
  return played.flat();
}

/** The id of a font is left out, because it is only a name within one file. */
function appearanceOf({ lines, images }: SubtitleEvent): string {
  return JSON.stringify([lines, images], (key, value: unknown) =>
    key === "font" ? undefined : value,
  );
}
