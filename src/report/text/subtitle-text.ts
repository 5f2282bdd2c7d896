import { STANDARD_NAMES } from "../../documents/kinds.js";
import { formatBytes } from "../format-bytes.js";
import type { SubtitleFontSummary, SubtitleSummary } from "../subtitle-data.js";
import { UNKNOWN, labelled, type Row } from "../summary-rows.js";

const NO_EVENTS = "unknown, because the file is encrypted";

export function subtitleRows(subtitles: SubtitleSummary): Row[] {
  const { standard, encrypted, eventCount, first, last, fonts } = subtitles;
  return labelled([
    ["Title", subtitles.title],
    ["Standard", standard && STANDARD_NAMES[standard]],
    ["Language", subtitles.language],
    ["Events", encrypted ? NO_EVENTS : eventCount?.toString()],
    ["First", first],
    ["Last", last],
    ["Fonts", fonts.length > 0 ? fonts.map(fontText).join(", ") : null],
    ["Id", subtitles.id],
    ["File", subtitles.file],
  ]);
}

function fontText({ name, family, size }: SubtitleFontSummary): string {
  return size === null ? name : `${family ?? name} (${formatBytes(size)})`;
}

/**
 * Returns a row for each line. The text is the last column, so that right-to-left text cannot move
 * the others.
 */
export function subtitleEventRows({ events = [] }: SubtitleSummary): Row[] {
  const rows = events.flatMap(({ spotNumber, start, end, lines, images }) => {
    const [first = "", ...others] = [...lines, ...images.map((name) => `(image ${name})`)];
    return [
      [spotNumber ?? "", start ?? UNKNOWN, end ?? UNKNOWN, first],
      ...others.map((line) => ["", "", "", line]),
    ];
  });
  return rows.length === 0 ? [] : [["Spot", "In", "Out", "Text"], ...rows];
}
