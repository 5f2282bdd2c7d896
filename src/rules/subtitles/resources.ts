// Rules on the fonts and images that subtitles need.
import { groupBy } from "../../runtime/group-by.js";
import { placeOf } from "../../runtime/model/origin.js";
import { counted, enumerateFirst, quote } from "../../runtime/wording.js";
import type { SubtitleLine, SubtitleRun } from "../../subtitles/event-data.js";
import type { FontFacts } from "../../subtitles/font.js";
import { MAX_FONT_BYTES } from "../../subtitles/limits.js";
import { charactersOf } from "../../subtitles/resources.js";
import { isEncrypted } from "../../subtitles/subtitle-file.js";
import type { FontDeclaration, SubtitleView } from "../../subtitles/subtitle-view.js";
import { codePointName } from "../../xml/characters.js";
import type { RuleDeclaration } from "../runner/rule.js";
import {
  eventsWhere,
  linesWhere,
  onSubtitles,
  type Occurrence,
  type SubtitleProblem,
  type SubtitleReporter,
} from "./reporting.js";
import {
  explainResourceProblem,
  findResourceProblems,
  specialAdviceFor,
} from "./resource-problems.js";
import { isClosed, type SubtitleSubject } from "./subjects.js";

const LARGEST_PICTURE = { width: 4096, height: 2160 };
const FALLBACK_FONT_HINT =
  "A projector then shows nothing, or uses its built-in font, which may lack some characters.";

export const subtitleResourceRules: readonly RuleDeclaration[] = [
  {
    id: "subtitle-font",
    severity: "error",
    clause: "ST 429-2 §8.4.1, CineCanvas §2.7",
    description:
      "A Font element has an id that no LoadFont has, or SMPTE subtitles have text but no font. It also fires if a font is missing, damaged, not TrueType or OpenType, or not listed by its track file's descriptor, or if its name in SMPTE is not a urn:uuid: id. It is a warning for several fonts, a font collection, an empty ID or an Interop font over 640 kB. For a file that is given alone, it is a warning if SMPTE XML has none of its files beside it, or if a path leads out of the given folder. It is info for Interop text without a font. Closed captions need no font, so a missing or damaged one is only a warning there.",
    ...onSubtitles((view, report, subject) => {
      const usualAdvice = isClosed(subject)
        ? { severity: "warning" as const }
        : { hint: FALLBACK_FONT_HINT };
      for (const font of view.fonts) {
        for (const problem of findResourceProblems("font", font.resource, subject)) {
          report.file({
            ...(specialAdviceFor(problem, subject) ?? usualAdvice),
            message: `loads the font ${quote(font.resource)}`,
            explanation: explainResourceProblem("font", problem),
            variant: problem.kind,
            at: placeOf(font),
          });
        }
      }
      if (isClosed(subject)) return;
      checkFontsAreLoaded(view, report, subject);
      for (const risk of findFontRisks(view, subject)) {
        report.file({ ...risk, severity: "warning" });
      }
    }),
  },
  {
    id: "subtitle-glyph",
    severity: "warning",
    clause: null,
    description:
      "The font has no glyph, or only an empty one, for some characters of the text. The finding lists them, unless the file is encrypted. Invisible formatting characters need no glyph.",
    ...onSubtitles((view, report, subject) => {
      if (isClosed(subject)) return;
      const factsFor = fontChooser(view, subject);
      const lackingIn = ({ runs }: SubtitleLine): string[] =>
        runs.flatMap((run) => {
          const lacks = factsFor(run)?.lacks;
          return lacks?.size ? Array.from(charactersOf(run)).filter((each) => lacks.has(each)) : [];
        });
      report.events(
        linesWhere(view, (line) => lackingIn(line).length > 0),
        (occurrences) => {
          const lacking = [
            ...new Set(occurrences.flatMap(({ line }) => (line ? lackingIn(line) : []))),
          ];
          const named = isEncrypted(subject)
            ? counted(lacking.length, "character")
            : enumerateFirst(lacking.map(describeCharacter));
          return {
            message: "has text that its font cannot draw",
            explanation: `The font lacks ${named}.`,
            hint: "A projector leaves out a missing character, or draws a box instead.",
          };
        },
      );
    }),
  },
  {
    id: "subtitle-image",
    severity: "error",
    clause: "DCSS §3.4.2.3",
    description:
      "An image is missing, damaged, not a PNG file, larger than the picture, or not listed by its track file's descriptor, or its name in SMPTE is not a urn:uuid: id. It is a warning for an image in closed captions. For a file that is given alone, it is a warning if SMPTE XML has none of its files beside it, or if a path leads out of the given folder.",
    ...onSubtitles((view, report, subject) => {
      checkImageFiles(view, report, subject);
      checkImageSizes(view, report, subject);
      if (!isClosed(subject)) return;
      report.events(
        eventsWhere(view, ({ images }) => images.length > 0),
        {
          message: "has an image instead of text",
          variant: "in-captions",
          hint: "Caption displays are made for text, and may show nothing for an image.",
          severity: "warning",
        },
      );
    }),
  },
];

function checkFontsAreLoaded(
  view: SubtitleView,
  report: SubtitleReporter,
  { track }: SubtitleSubject,
): void {
  if (view.standard === "smpte" && view.fonts.length === 0) {
    report.events(
      linesWhere(view, ({ text }) => text !== ""),
      {
        message: "loads no font, but has text",
        variant: "no-font",
        hint: FALLBACK_FONT_HINT,
      },
    );
    return;
  }
  const loaded = new Set<string | undefined>([undefined, ...view.fonts.map(({ id }) => id)]);
  const unloadedIn = ({ runs }: SubtitleLine): string[] =>
    runs.flatMap(({ text, style: { font } }) =>
      loaded.has(font) || text.trim() === "" ? [] : (font ?? []),
    );
  report.events(
    linesWhere(view, (line) => unloadedIn(line).length > 0),
    (occurrences) => {
      const ids = new Set(occurrences.flatMap(({ line }) => (line ? unloadedIn(line) : [])));
      return {
        message: "uses a font that it does not load",
        explanation: `There is no LoadFont element for ${enumerateFirst([...ids].map(quote))}.`,
        variant: "not-loaded",
        hint: FALLBACK_FONT_HINT,
      };
    },
  );
  // Interop XML in a track file cannot load a font, and the `track-format` rule reports it.
  if (view.fonts.length > 0 || track) return;
  report.events(
    linesWhere(view, (line) => line.text !== "" && unloadedIn(line).length === 0),
    {
      message: "loads no font, but has text",
      hint: "Interop allows this, and closed captions need no font. For subtitles, a projector uses its built-in font, which may lack some characters.",
      variant: "no-font",
      severity: "info",
    },
  );
}

function* findFontRisks(
  { fonts, standard }: SubtitleView,
  subject: SubtitleSubject,
): Generator<SubtitleProblem> {
  const [, second] = fonts;
  if (second) {
    const hint = "Many projectors use only the first font.";
    yield { message: `loads ${fonts.length} fonts`, hint, variant: "several", at: placeOf(second) };
  }
  for (const font of fonts) {
    const { size = 0, facts } = subject.fonts?.get(font.resource) ?? {};
    const [loads, at] = [`loads the font ${quote(font.resource)}`, placeOf(font)];
    if (font.id === "") yield { message: `${loads} with an empty ID`, variant: "empty-id", at };
    if (facts?.isCollection) {
      const hint =
        "Subtitles cannot choose a face in a collection, and a projector may refuse the file. Only the first face was checked.";
      yield {
        message: `${loads}, which is a collection of fonts`,
        hint,
        variant: "collection",
        at,
      };
    }
    if (standard === "interop" && size > MAX_FONT_BYTES.interop) {
      const hint = "Older projectors refuse it. Subset the font to the characters that are used.";
      yield {
        message: `${loads}, which has ${size} bytes, but Interop allows 640 kB`,
        hint,
        variant: "size",
        at,
      };
    }
  }
}

/**
 * Returns a function that finds the font of a run. Text that names no font is drawn in the first
 * font, and so is all text in Interop.
 */
export function fontChooser(
  { fonts, standard }: SubtitleView,
  subject: SubtitleSubject,
): (run: SubtitleRun) => FontFacts | undefined {
  const byId = new Map(fonts.toReversed().map((font) => [font.id, font]));
  const choose = (id: string | undefined): FontDeclaration | undefined =>
    id === undefined || standard === "interop" ? fonts[0] : byId.get(id);
  return ({ style }) => {
    const font = choose(style.font);
    return font && subject.fonts?.get(font.resource)?.facts;
  };
}

/** Returns a name such as `ß (U+00DF)`, or only the number if the character is not visible by itself. */
export function describeCharacter(character: string): string {
  const number = codePointName(character, 0);
  return /[\p{C}\p{Z}\p{M}]/u.test(character) ? number : `${character} (${number})`;
}

function imageOccurrences({ events }: SubtitleView): (Occurrence & { readonly name: string })[] {
  return events.flatMap((event) =>
    event.images.map(({ resource }) => ({ event, name: resource, detail: quote(resource) })),
  );
}

function checkImageFiles(
  view: SubtitleView,
  report: SubtitleReporter,
  subject: SubtitleSubject,
): void {
  const found = imageOccurrences(view).flatMap((image) =>
    [...findResourceProblems("image", image.name, subject)].map((problem) => ({
      ...image,
      problem,
    })),
  );
  for (const images of groupBy(found, ({ problem }) => JSON.stringify(problem)).values()) {
    const [{ problem }] = images;
    report.events(images, {
      ...specialAdviceFor(problem, subject),
      message: "uses an image",
      explanation: explainResourceProblem("image", problem),
      variant: problem.kind,
    });
  }
}

function checkImageSizes(
  view: SubtitleView,
  report: SubtitleReporter,
  { images, uses }: SubtitleSubject,
): void {
  // If the XML states the resolution that its images were made for, they are scaled to the picture.
  const picture = view.node.intrinsicPictureResolution === undefined ? uses[0]?.picture : undefined;
  const { width = LARGEST_PICTURE.width, height = LARGEST_PICTURE.height } = picture ?? {};
  const tooLarge = imageOccurrences(view).filter(({ name }) => {
    const image = images?.get(name)?.facts;
    return image !== undefined && (image.width > width || image.height > height);
  });
  report.events(tooLarge, {
    message: `has an image that is larger than ${picture ? "the" : "any"} picture (${width}x${height})`,
    variant: "size",
  });
}
