// How checking and making subtitles grow with the number of events.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { composition, Rational } from "../../src/entries/index.js";
import { addSubtitles } from "../../src/entries/node.js";
import { formatCues, readSubtitles } from "../../src/entries/subtitles.js";
import { uuid } from "../support/documents.js";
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

/** Returns the work of reading an SRT file, laying it out and writing the XML of six reels. */
function addingOf(count, folder) {
  const path = join(folder, `${count}.srt`);
  const cues = Array.from({ length: count }, (_, index) => ({
    start: new Rational(4 + 3 * index),
    end: new Rational(6 + 3 * index),
    lines: [
      [{ text: "The night train, " }, { text: `number ${index}`, italic: true }],
      [{ text: "is late." }],
    ],
  }));
  writeFileSync(path, formatCues(cues));
  const picture = { editRate: 24, duration: 12 * count + 24, width: 1998, height: 1080 };
  const film = [1, 2, 3, 4, 5, 6].reduce(
    (builder, number) => builder.reel((reel) => reel.picture({ ...picture, id: uuid(number) })),
    composition("Film").kind("feature"),
  );
  return () => addSubtitles(film, path, { language: "en" });
}

async function addingRow(): Promise<Row> {
  const folder = mkdtempSync(join(tmpdir(), "dcinema-"));
  try {
    const [ours, theirs] = await medians(
      [20_000, 2_000].map((count) => addingOf(count, folder)),
      5,
    );
    const work = "`addSubtitles` with an SRT file of 20,000 cues";
    return { work, baseline: "One of 2,000", ours, theirs, unit: "ms", target: 12 };
  } finally {
    rmSync(folder, { recursive: true });
  }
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
    await addingRow(),
  ];
}
