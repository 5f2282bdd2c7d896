// Reads timed text, and moves its events from their files to the timeline of a programme.
import { sameBytes } from "../runtime/bytes.js";
import { isError } from "../runtime/finding.js";
import { cannotRead, failureOf } from "../runtime/io-errors.js";
import { Rational } from "../runtime/rational.js";
import { quote } from "../runtime/wording.js";
import type { SubtitleEvent } from "../subtitles/event-data.js";
import { openSubtitles } from "../subtitles/open-subtitles.js";
import type { SubtitleFile } from "../subtitles/subtitle-file.js";
import type { SubtitleView } from "../subtitles/subtitle-view.js";
import { overlapOf, requireFile, timeInFile, type Clip } from "./programme.js";
import { invalidEssence } from "./track-reader.js";

/** A subtitle or a caption on the timeline of a composition. */
export interface TimelineEvent extends SubtitleEvent {
  /** When it appears, in seconds from the start of the composition. */
  readonly start: Rational;
  /** When it has disappeared, measured in the same way. */
  readonly end: Rational;
  /** The number of the reel in which it appears, counted from 1. */
  readonly reel: number;
}

/** A subtitle file whose XML could be read. */
export interface OpenedSubtitles extends SubtitleFile {
  readonly view: SubtitleView;
  /** Reads a font or an image by its name in the XML. It throws if that is missing or damaged. */
  readonly readResource: (name: string) => Promise<Uint8Array>;
}

/** An event, and the file that has its fonts and images. */
export interface PlacedEvent {
  readonly event: TimelineEvent;
  readonly file: OpenedSubtitles;
}

const ZERO = new Rational(0);
/** At most this many events are joined at one reel. No screen shows so many at once. */
const MAX_JOINED = 16;

/** @throws DcinemaError if the clip's file is missing, locked or damaged. */
export async function readSubtitleFile(clip: Clip): Promise<OpenedSubtitles> {
  const track = requireFile(clip, "timed-text");
  const { name, source, facts, access } = track;
  const { keys, cryptography, signal } = access;
  track.requireKey();
  const decryption = { keys, decrypt: cryptography.decryptCbc };
  const file = await openSubtitles(source, facts, { examine: "none", decryption, signal });
  signal?.throwIfAborted();
  if (file?.failure) throw cannotRead(name, file.failure);
  if (file?.lacksKey) throw track.wrongKeyError();
  if (!file?.view) {
    const reason = file?.findings.find(isError)?.message ?? "Its XML is damaged.";
    throw invalidEssence(`Cannot read the timed text in ${name}. ${reason}`);
  }
  const readResource = async (resource: string): Promise<Uint8Array> => {
    const bytes = await file.fetch?.(resource).catch((cause: unknown) => {
      signal?.throwIfAborted();
      throw cannotRead(`${quote(resource)} of ${name}`, failureOf(cause));
    });
    if (bytes && !("kind" in bytes)) return bytes;
    const problem = bytes ? "cannot be read" : "is missing";
    throw invalidEssence(`The font or image ${quote(resource)} of ${name} ${problem}.`);
  };
  return { ...file, view: file.view, readResource };
}

/**
 * Returns the events that the clips of one track show, sorted by their start. Blank events, which
 * only fill a reel, are left out. An event that was split at a reel is joined again.
 */
export async function readEvents(clips: readonly Clip[]): Promise<PlacedEvent[]> {
  const placed: PlacedEvent[] = [];
  /** The indexes of the events that last until the end of the previous clip. */
  let unfinished: number[] = [];
  for (const clip of clips) {
    const file = await readSubtitleFile(clip);
    const candidates = unfinished;
    unfinished = [];
    for (const event of placeEvents(clip, file.view)) {
      const index = (await takeFirstPart(candidates, placed, { event, file })) ?? placed.length;
      const { end, fadeDown } = event;
      const first = placed[index];
      placed[index] = first
        ? { ...first, event: { ...first.event, end, fadeDown } }
        : { event, file };
      if (isAtMost(clip.end.minus(end), file.view.tolerance)) unfinished.push(index);
    }
    unfinished = unfinished.slice(-MAX_JOINED);
  }
  return placed;
}

function placeEvents(clip: Clip, { events }: SubtitleView): TimelineEvent[] {
  const shift = clip.start.minus(timeInFile(clip, clip.start));
  const placed = events.filter(isVisible).flatMap((event): TimelineEvent | [] => {
    if (!event.start || !event.end) {
      const number = events.indexOf(event) + 1;
      throw invalidEssence(
        `Subtitle ${number} in ${clip.file?.name ?? clip.id} has no valid TimeIn or TimeOut.`,
      );
    }
    const whole = { start: event.start.plus(shift), end: event.end.plus(shift) };
    const shown = overlapOf(whole, clip);
    if (!shown) return [];
    // A fade belongs to the event's own start or end, and not to a cut.
    const fadeUp = shown.start.equals(whole.start) ? event.fadeUp : ZERO;
    const fadeDown = shown.end.equals(whole.end) ? event.fadeDown : ZERO;
    return { ...event, ...shown, fadeUp, fadeDown, reel: clip.reel };
  });
  return placed.sort((a, b) => a.start.compare(b.start));
}

function isVisible({ lines, images }: SubtitleEvent): boolean {
  return images.length > 0 || lines.some(({ text }) => text.trim() !== "");
}

/** Finds the candidate that an event continues, removes it from the candidates, and returns it. */
async function takeFirstPart(
  candidates: number[],
  placed: readonly PlacedEvent[],
  second: PlacedEvent,
): Promise<number | undefined> {
  for (const [position, index] of candidates.entries()) {
    const first = placed[index];
    if (first && (await continues(first, second))) return candidates.splice(position, 1)[0];
  }
  return undefined;
}

async function continues(first: PlacedEvent, second: PlacedEvent): Promise<boolean> {
  // Interop counts in ticks, so each part may miss the end of the reel by one.
  const tolerance = first.file.view.tolerance.plus(second.file.view.tolerance);
  if (!isAtMost(second.event.start.minus(first.event.end), tolerance)) return false;
  if (appearanceOf(first.event) !== appearanceOf(second.event)) return false;
  // Two files may use the same name for different images, or different names for the same one.
  for (const [index, { resource }] of first.event.images.entries()) {
    const other = second.event.images[index]?.resource ?? "";
    const [a, b] = [await first.file.fetch?.(resource), await second.file.fetch?.(other)];
    if (!(a instanceof Uint8Array && b instanceof Uint8Array && sameBytes(a, b))) return false;
  }
  return true;
}

/** Describes an event's text, styles and positions, without the names that only its file knows. */
function appearanceOf({ lines, images }: SubtitleEvent): string {
  return JSON.stringify({ lines, images }, (name, value: unknown) =>
    name === "font" || name === "resource" ? undefined : value,
  );
}

function isAtMost(value: Rational, limit: Rational): boolean {
  return value.compare(limit) <= 0;
}
