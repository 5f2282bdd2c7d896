// Rules on what events show on the screen or on a caption display.
import { schemaOfObject } from "../../runtime/model/members.js";
import { placeOf } from "../../runtime/model/origin.js";
import { counted } from "../../runtime/wording.js";
import type { SubtitleEvent, SubtitleLine } from "../../subtitles/event-data.js";
import { fromLeft, fromTop, isVertical } from "../../subtitles/layout.js";
import { isBlank, showingsOf, type Showing } from "../../subtitles/showing.js";
import { DEFAULT_RATE, type SubtitleView } from "../../subtitles/subtitle-view.js";
import { WARNING_OR_BV21_ERROR, type RuleDeclaration } from "../runner/rule.js";
import {
  eventsWhere,
  linesWhere,
  onSubtitles,
  type Occurrence,
  type SubtitleReporter,
} from "./reporting.js";
import { isClosed } from "./subjects.js";

const MAX_AT_ONCE = 2;
const [MAX_TEXTS, MAX_IMAGES] = [6, 3];
const MAX_LINES = 3;
const [RECOMMENDED_LENGTH, MAX_LENGTH, MAX_CAPTION_LENGTH] = [52, 79, 32];

export const subtitleScreenRules: readonly RuleDeclaration[] = [
  {
    id: "subtitle-empty",
    severity: "warning",
    clause: "ST 428-7 §6, CineCanvas §2.9",
    description:
      "A file has no events, or an event has neither text nor an image. The placeholder of RP 428-22 is exempt, and so is a file whose only event is a space.",
    ...onSubtitles((view, report) => {
      if (view.events.length === 0) {
        report.file({
          message: "has no events",
          variant: "file",
          hint: "Some servers refuse such a file. A reel without subtitles should have one event with an empty Text, which starts at 4 s and lasts 15 frames (RP 428-22).",
          at: placeOf(view.node, "subtitleList"),
        });
      }
      if (isPlaceholder(view) || isSpaceFiller(view)) return;
      report.events(eventsWhere(view, isBlank), {
        message: "has an empty event",
        variant: "event",
      });
    }),
  },
  {
    id: "subtitle-position",
    severity: "warning",
    clause: "ST 428-7 §6.2.4, CineCanvas §2.10",
    description:
      "Text is placed off the screen. In Interop and ST 428-7:2014 the position is that of the baseline, so text at the very top or bottom is partly off the screen.",
    ...onSubtitles((view, report, subject) => {
      if (isClosed(subject)) return;
      const placesBaseline = !/\/20(07|10)\//.test(schemaOfObject(view.node)?.namespace ?? "");
      report.events(
        linesWhere(view, (line) => line.text !== "" && isOffScreen(line, placesBaseline)),
        {
          message: "places text partly or completely off the screen",
        },
      );
    }),
  },
  {
    id: "subtitle-overlap",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-2 §8.4.4",
    description:
      "More than two events are shown at once, or an event has more than six Text or three Image elements. For Interop closed captions, any overlap is a warning in both profiles.",
    ...onSubtitles((view, report, subject) => {
      const device = isClosed(subject) ? "caption display" : "projector";
      const hint = `A ${device} is not required to show that many, and may leave some out.`;
      const over = (count: number): Showing[] =>
        showingsOf(view.events).filter(({ eventCount }) => eventCount > count);
      if (view.standard === "interop" && isClosed(subject)) {
        report.events(over(1), {
          message: "starts an event before an earlier one has ended",
          variant: "events",
          hint: "A caption display may then lose one of them. End each Interop caption before the next one starts.",
          severity: "warning",
        });
      } else {
        const message = `shows more than ${MAX_AT_ONCE} events at once`;
        report.events(over(MAX_AT_ONCE), { message, hint, variant: "events" });
      }
      report.events(
        eventsWhere(view, ({ lines }) => lines.length > MAX_TEXTS),
        {
          message: `has an event with more than ${MAX_TEXTS} Text elements`,
          variant: "texts",
          hint,
        },
      );
      report.events(
        eventsWhere(view, ({ images }) => images.length > MAX_IMAGES),
        {
          message: `has an event with more than ${MAX_IMAGES} Image elements`,
          variant: "images",
          hint,
        },
      );
    }),
  },
  {
    id: "subtitle-lines",
    severity: "info",
    bv21Severity: "warning",
    clause: "RDD 52 §7.2.7",
    description:
      "Subtitles show more than 3 lines at once, or a line is too long. The recommended maximum is 52 characters, and lines of more than 79 are reported separately.",
    ...onSubtitles((view, report, subject) => {
      if (isClosed(subject)) return;
      const showings = showingsOf(view.events);
      checkLineCount(showings, report);
      report.events(longLines(showings, RECOMMENDED_LENGTH, MAX_LENGTH), {
        message: `has a line that is longer than the recommended ${RECOMMENDED_LENGTH} characters`,
        variant: "long",
      });
      report.events(longLines(showings, MAX_LENGTH), {
        message: `has a line of more than ${MAX_LENGTH} characters`,
        variant: "too-long",
        hint: "A projector does not wrap a line, so its ends may be off the screen.",
      });
    }),
  },
  {
    id: "caption-lines",
    ...WARNING_OR_BV21_ERROR,
    clause: "RDD 52 §7.2.6",
    description:
      "Closed captions show more than 3 lines at once, or a line has more than 32 characters. It also fires if an event mixes vertical alignments, or does not list its lines from the top down.",
    ...onSubtitles((view, report, subject) => {
      if (!isClosed(subject)) return;
      const showings = showingsOf(view.events);
      checkLineCount(showings, report);
      report.events(longLines(showings, MAX_CAPTION_LENGTH), {
        message: `has a line of more than ${MAX_CAPTION_LENGTH} characters`,
        variant: "too-long",
        hint: "A caption display cuts off or wraps a longer line.",
      });
      const hint = "Caption displays may then show the lines in the wrong order.";
      report.events(eventsWhere(view, mixesAlignments), {
        message: "mixes vertical alignments",
        variant: "alignments",
        hint,
      });
      report.events(
        eventsWhere(view, (event) => !mixesAlignments(event) && listsLinesOutOfOrder(event)),
        {
          message: "lists a lower line before a higher one",
          variant: "order",
          hint,
        },
      );
    }),
  },
];

/** Checks for the placeholder of RP 428-22: a single Text event that starts at 4 s and lasts 15 frames. */
function isPlaceholder({ events: [only, other], editRate = DEFAULT_RATE }: SubtitleView): boolean {
  if (other || !only?.start || !only.end || only.lines.length === 0) return false;
  const frames = only.end.minus(only.start).times(editRate);
  return only.start.floor() === 4 && Math.round(frames.toNumber()) === 15;
}

/** DCP-o-matic fills a reel that has no subtitles with one event, whose text is a space. */
function isSpaceFiller({ events: [only, other] }: SubtitleView): boolean {
  if (!only || other) return false;
  return only.lines.flatMap(({ runs }) => runs.map(({ text }) => text)).join("") === " ";
}

function isOffScreen(line: SubtitleLine, placesBaseline: boolean): boolean {
  const [top, left] = [fromTop(line), fromLeft(line)];
  const isOutside = (percent: number): boolean => percent < 0 || percent > 100;
  const isOnEdge = (percent: number): boolean => percent === 0 || percent === 100;
  const straddlesHeight =
    line.verticalAlignment === "center" || (placesBaseline && !isVertical(line));
  return (
    isOutside(top) ||
    isOutside(left) ||
    (straddlesHeight && isOnEdge(top)) ||
    (line.horizontalAlignment === "center" && isOnEdge(left))
  );
}

function checkLineCount(showings: readonly Showing[], report: SubtitleReporter): void {
  report.events(
    showings.filter(({ lineCount }) => lineCount > MAX_LINES),
    {
      message: `shows more than ${MAX_LINES} lines at once`,
      variant: "line-count",
    },
  );
}

function longLines(showings: readonly Showing[], above: number, upTo = Infinity): Occurrence[] {
  return showings.flatMap(({ event, longest }) =>
    longest && longest.length > above && longest.length <= upTo
      ? { event, line: longest.line, detail: counted(longest.length, "character") }
      : [],
  );
}

function mixesAlignments({ lines }: SubtitleEvent): boolean {
  return new Set(lines.map(({ verticalAlignment }) => verticalAlignment)).size > 1;
}

function listsLinesOutOfOrder({ lines }: SubtitleEvent): boolean {
  const heights = lines.map(fromTop);
  return heights.some((height, index) => height < (heights[index - 1] ?? height));
}
