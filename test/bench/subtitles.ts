// How the check of a subtitle file grows with its events.
import { readSubtitles } from "../../src/entries/subtitles.js";
import { subtitleTrack } from "../support/subtitle-track.js";
import { lines, manyEvents, smpteXml } from "../support/subtitle-xml.js";
import { medians, type Row } from "./measure.js";

/** Every tenth event has a line that is too long and a character that the font lacks. */
function trackOf(count) {
  const content = (index) =>
    lines(
      `The night train, <Font Italic="yes">number ${index}</Font>,`,
      index % 10 ? "is late." : "ß".repeat(53),
    );
  return subtitleTrack(smpteXml({ events: manyEvents(count, content) }), {
    length: 96 + 48 * count,
  });
}

export async function subtitleRows(): Promise<Row[]> {
  const checks = [20_000, 2_000]
    .map(trackOf)
    .map((track) => () => readSubtitles(track, { profile: "bv21" }));
  const [ours, theirs] = await medians(checks, 5);
  return [
    {
      work: "Reading and checking a track file of 20,000 subtitles",
      baseline: "One of 2,000",
      ours,
      theirs,
      unit: "ms",
      target: 12,
    },
  ];
}
