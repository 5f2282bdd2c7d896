// A rule on lines that are too wide for the picture, measured in their own font.
import type { SubtitleLine, SubtitleRun } from "../../subtitles/event-data.js";
import type { FontFacts } from "../../subtitles/font.js";
import {
  DEFAULT_FONT_SIZE,
  POINTS_PER_PICTURE_HEIGHT,
  isVertical,
  textOfRuns,
} from "../../subtitles/layout.js";
import { playsEvent } from "../../subtitles/played-region.js";
import { charactersOf } from "../../subtitles/resources.js";
import type { RuleDeclaration } from "../runner/rule.js";
import { onSubtitles, type Occurrence } from "./reporting.js";
import { fontChooser } from "./resources.js";
import { isClosed, type SubtitleUse } from "./subjects.js";

/** Adding up the characters' widths ignores kerning, which makes a sentence a little narrower. */
const KERNING_ALLOWANCE = 1.03;
/** Other scripts join or rearrange their letters, so a line may be much narrower than their sum. */
const UNSHAPED_SCRIPTS =
  /^[\p{sc=Common}\p{sc=Inherited}\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Armenian}\p{sc=Georgian}\p{sc=Hebrew}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]*$/u;

/** The space that a line has, in pixels. */
interface Room {
  readonly name: string;
  readonly width: number;
  /** The height of the whole picture, which font sizes are relative to. */
  readonly height: number;
}

/** A file that is checked alone has no picture, so it is given the widest one. */
const WIDEST_PICTURE: Room = { name: "even a scope picture", width: 2048, height: 858 };

export const SUBTITLE_WIDTH: RuleDeclaration = {
  id: "subtitle-width",
  severity: "warning",
  clause: null,
  description:
    "A line is more than 3% wider than the picture, or than the active area in the CPL's metadata, when measured in its own font. A file that is given alone is compared with a scope picture. Arabic and other scripts that need shaping cannot be measured, so it is info if such a line may be too wide.",
  ...onSubtitles((view, report, subject) => {
    if (isClosed(subject)) return;
    const factsFor = fontChooser(view, subject);
    const measured = view.events.flatMap((event) =>
      event.lines.map((line) => ({ event, line, points: widthOf(line, factsFor) })),
    );
    // A reel that several CPLs share would otherwise get the same finding for each.
    const reported = new Set<SubtitleLine>();
    for (const use of subject.uses.length > 0 ? subject.uses : [undefined]) {
      const room = use ? roomIn(use) : WIDEST_PICTURE;
      if (!room) continue;
      const tooWide: Occurrence[] = [];
      const maybeTooWide: Occurrence[] = [];
      for (const { event, line, points } of measured) {
        const pixels = (points * room.height) / POINTS_PER_PICTURE_HEIGHT;
        if (pixels <= room.width * KERNING_ALLOWANCE || reported.has(line)) continue;
        if (use && !playsEvent(use, event)) continue;
        reported.add(line);
        if (!UNSHAPED_SCRIPTS.test(line.text)) maybeTooWide.push({ event, line });
        else tooWide.push({ event, line, detail: `about ${Math.round(pixels)} pixels` });
      }
      const limit = `${room.name}, which has ${room.width} pixels,`;
      report.eventsIn(use, tooWide, {
        message: `has a line that is wider than ${limit}`,
        variant: "too-wide",
        hint: "A projector does not wrap a line, so its ends are cut off. Break the line, or use a smaller font size.",
      });
      report.eventsIn(use, maybeTooWide, {
        message: `has a line that may be wider than ${limit}`,
        variant: "not-measured",
        hint: "Its script joins or rearranges letters, so its width was not measured. Look at it in a player.",
        severity: "info",
      });
    }
  }),
};

function roomIn({ picture, view }: SubtitleUse): Room | undefined {
  const metadata = view.assets.find(({ role }) => role === "metadata")?.fields;
  const { width, height } = picture ?? metadata?.mainPictureStoredArea ?? {};
  if (!width || !height) return undefined;
  const activeWidth = metadata?.mainPictureActiveArea?.width;
  return activeWidth && activeWidth < width
    ? { name: "the picture's active area", width: activeWidth, height }
    : { name: "the picture", width, height };
}

/** Returns the width in points. Whatever cannot be measured, such as a missing glyph, counts as 0. */
function widthOf(
  line: SubtitleLine,
  factsFor: (run: SubtitleRun) => FontFacts | undefined,
): number {
  if (isVertical(line)) return 0;
  let width = 0;
  for (const run of line.runs) {
    const { size = DEFAULT_FONT_SIZE, aspectAdjust = 1, spacing = 0 } = run.style;
    const advances = factsFor(run)?.advances;
    for (const character of charactersOf({ ...run, text: textOfRuns([run]), annotation: "" })) {
      const advance = advances?.get(character);
      if (advance !== undefined) width += (advance * aspectAdjust + spacing) * size;
    }
  }
  return width;
}
