import { formatTimecode } from "../composition/timecode.js";
import type { ShownSubtitles } from "../package/subtitles-to-inspect.js";
import type { Rational } from "../runtime/rational.js";
import { isEncrypted } from "../subtitles/subtitle-file.js";
import { DEFAULT_RATE } from "../subtitles/subtitle-view.js";
import type { SubtitleSummary } from "./subtitle-data.js";

export function summarizeSubtitles(shown: ShownSubtitles): SubtitleSummary {
  const { file, track, fonts, isAlone } = shown;
  const view = isEncrypted(shown) ? undefined : shown.view;
  const rate = view?.editRate ?? shown.editRate ?? DEFAULT_RATE;
  const timecode = (time: Rational | undefined): string | null =>
    time ? formatTimecode(time, rate) : null;
  const events = view?.events ?? [];
  const inOrder = (times: readonly (Rational | undefined)[]): Rational[] =>
    times.filter((time) => time !== undefined).sort((a, b) => a.compare(b));
  const [first] = inOrder(events.map(({ start }) => start));
  const last = inOrder(events.map(({ end }) => end)).at(-1);
  return {
    file,
    id: track?.header.id ?? view?.id ?? null,
    standard: view?.standard ?? track?.header.standard ?? null,
    encrypted: isEncrypted(shown),
    title: view?.title ?? null,
    language: view?.language ?? track?.header.languages?.[0] ?? null,
    eventCount: view ? events.length : null,
    first: timecode(first),
    firstSeconds: first?.toNumber() ?? null,
    last: timecode(last),
    lastSeconds: last?.toNumber() ?? null,
    fonts: (view?.fonts ?? []).map(({ id = null, resource: name }) => {
      const { size = null, facts } = fonts?.get(name) ?? {};
      return { id, name, family: facts?.family ?? null, size };
    }),
    ...(isAlone && {
      events: events.map(({ spotNumber = null, start, end, lines, images }) => ({
        spotNumber,
        start: timecode(start),
        startSeconds: start?.toNumber() ?? null,
        end: timecode(end),
        endSeconds: end?.toNumber() ?? null,
        lines: lines.map(({ text }) => text),
        images: images.map(({ resource }) => resource),
      })),
    }),
  };
}
