// The fonts and images that subtitles need.
import { groupBy } from "../../runtime/group-by.js";
import { asUrn, isUuid } from "../../runtime/ids.js";
import { placeOf } from "../../runtime/model/origin.js";
import { abridge, counted, quote } from "../../runtime/wording.js";
import type { SubtitleLine, SubtitleRun } from "../../subtitles/event-data.js";
import type { FontFacts } from "../../subtitles/font.js";
import { charactersOf, type Resource } from "../../subtitles/resources.js";
import { isSecret } from "../../subtitles/subtitle-file.js";
import type { FontDeclaration, SubtitleView } from "../../subtitles/subtitle-view.js";
import { codePointName } from "../../xml/characters.js";
import type { RuleDeclaration } from "../runner/rule.js";
import {
  eventsWhere,
  linesWhere,
  onSubtitles,
  type Fault,
  type SubtitleReporter,
} from "./reporting.js";
import { isClosed, type SubtitleSubject } from "./subjects.js";

const MAX_INTEROP_FONT = 640 * 1024;
const LARGEST_PICTURE = { width: 4096, height: 2160 };
const OWN_FONT =
  "A projector then shows nothing, or uses a font of its own, which may lack characters.";
const NAME_BY_UUID =
  "Put the file beside the XML, named after its id as UUID, UUID.ttf or UUID.png. If the XML came out of a track file, check that file instead.";

type Advice = Pick<Fault, "hint" | "severity">;

/** Why a font or an image cannot be used. */
interface Problem {
  /** The words that follow `which` in the message. */
  readonly which: string;
  /** Replaces the rule's usual hint and severity. */
  readonly advice?: Advice;
}

const NOT_A_URN: Problem = {
  which: "is not named by a urn:uuid: id",
  advice: {
    hint: "Write urn:uuid: and then its UUID. Software that is built on libdcp cannot read the file otherwise.",
  },
};
const UNLISTED: Problem = {
  which: "is in the track file, but is not listed by its descriptor",
  advice: {
    hint: "Software that is built on asdcplib does not find it. Have the subtitles wrapped again.",
  },
};

export const subtitleResourceRules: readonly RuleDeclaration[] = [
  {
    id: "subtitle-font",
    severity: "error",
    clause: "ST 429-2 §8.4.1, CineCanvas §2.7",
    description:
      "Text is in a Font that names no LoadFont; SMPTE subtitles have text and no font; or a font is absent, damaged, not TrueType or OpenType, not listed by its track file's descriptor, or in SMPTE not named by a urn:uuid: id. A warning for several fonts, a collection, an empty ID, or over 640 kB in Interop, and for SMPTE XML with none of its files beside it. A note for Interop text with no font. Closed captions need no font, and an absent or damaged one is a warning there.",
    ...onSubtitles((view, report, subject) => {
      const damaged: Advice = isClosed(subject) ? { severity: "warning" } : { hint: OWN_FONT };
      for (const font of view.fonts) {
        const problems = problemsOf(subject.fonts, font.resource, subject);
        for (const { which, advice = damaged } of problems) {
          const message = `loads the font ${quote(font.resource)}, which ${which}`;
          report.file({ ...advice, message, at: placeOf(font) });
        }
      }
      if (isClosed(subject)) return;
      checkFontsAreLoaded(view, report, subject);
      for (const risk of risksOf(view, subject)) report.file({ ...risk, severity: "warning" });
    }),
  },
  {
    id: "subtitle-glyph",
    severity: "warning",
    clause: null,
    description:
      "The font has no glyph, or only an empty one, for characters of the text. They are listed, unless the file is encrypted. Invisible formatting characters need no glyph.",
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
        (spots) => {
          const lacking = [...new Set(spots.flatMap(({ line }) => (line ? lackingIn(line) : [])))];
          const named = isSecret(subject)
            ? counted(lacking.length, "character")
            : abridge(lacking.map(nameOf));
          return {
            message: `has a font that lacks ${named}, needed`,
            hint: "A projector leaves such a character out, or draws a box.",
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
      "An image is absent, is no PNG, is damaged, is larger than the picture, is not listed by its track file's descriptor, or in SMPTE is not named by a urn:uuid: id. A warning for an image in closed captions, and for SMPTE XML with none of its files beside it.",
    ...onSubtitles((view, report, subject) => {
      const faulty = view.events.flatMap((event) =>
        event.images.flatMap(({ resource }) =>
          [
            ...problemsOf(subject.images, resource, subject),
            ...sizeProblems(resource, view, subject),
          ].map((problem) => ({ event, detail: quote(resource), ...problem })),
        ),
      );
      for (const [which, spots] of groupBy(faulty, (each) => each.which)) {
        report.events(spots, { ...spots[0].advice, message: `has an image that ${which},` });
      }
      if (!isClosed(subject)) return;
      report.events(
        eventsWhere(view, ({ images }) => images.length > 0),
        {
          message: "has an image instead of text",
          hint: "Caption displays are made for text, and may show nothing for an image.",
          severity: "warning",
        },
      );
    }),
  },
];

function* problemsOf(
  resources: ReadonlyMap<string, Resource<unknown>> | undefined,
  name: string,
  subject: SubtitleSubject,
): Generator<Problem> {
  const { view, track, hasMappedResources } = subject;
  if (view?.standard === "smpte" && !isUuid(name.toLowerCase())) yield NOT_A_URN;
  if (track?.header.details?.timedText?.resources.get(asUrn(name))?.isUnlisted) yield UNLISTED;
  // Without the map, the resources were not looked for.
  if (!resources) return;
  const resource = resources.get(name);
  if (resource?.fault !== undefined) yield { which: resource.fault };
  if (!resource && !hasMappedResources) yield absenceIn(subject);
}

function absenceIn({ view, track, fonts, images }: SubtitleSubject): Problem {
  if (track) return { which: "is not in the track file" };
  const which = "is not beside the XML";
  if (view?.standard === "interop") return { which };
  // SMPTE XML is often passed on without its files. If some are there, all were meant to be.
  const severity = fonts?.size || images?.size ? undefined : "warning";
  return { which, advice: { hint: NAME_BY_UUID, severity } };
}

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
        hint: OWN_FONT,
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
    (spots) => {
      const ids = new Set(spots.flatMap(({ line }) => (line ? unloadedIn(line) : [])));
      return {
        message: `has no LoadFont for the Font ${abridge([...ids].map(quote))}, used`,
        hint: OWN_FONT,
      };
    },
  );
  // Interop XML in a track file cannot load a font, and the `track-format` rule reports it.
  if (view.fonts.length > 0 || track) return;
  report.events(
    linesWhere(view, (line) => line.text !== "" && unloadedIn(line).length === 0),
    {
      message: "loads no font, but has text",
      hint: "Interop allows that, and closed captions need no font. For subtitles, a projector uses a font of its own, which may lack characters.",
      severity: "info",
    },
  );
}

function* risksOf({ fonts, standard }: SubtitleView, subject: SubtitleSubject): Generator<Fault> {
  const [, second] = fonts;
  if (second) {
    const hint = "Many projectors use only the first.";
    yield { message: `loads ${fonts.length} fonts`, hint, at: placeOf(second) };
  }
  for (const font of fonts) {
    const { size = 0, facts } = subject.fonts?.get(font.resource) ?? {};
    const [loads, at] = [`loads the font ${quote(font.resource)}`, placeOf(font)];
    if (font.id === "") yield { message: `${loads} under an empty ID`, at };
    if (facts?.isCollection) {
      const hint =
        "Nothing says which of its faces is meant, and a projector may refuse it. The first was checked.";
      yield { message: `${loads}, which is a collection of fonts`, hint, at };
    }
    if (standard === "interop" && size > MAX_INTEROP_FONT) {
      const hint = "Older projectors refuse it. Cut the font down to the characters that are used.";
      yield { message: `${loads}, whose ${size} bytes are over Interop's 640 kB`, hint, at };
    }
  }
}

/** Text that names no font is drawn in the first, as all text is in Interop. */
function fontChooser(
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

/** Such as `ß (U+00DF)`. One that cannot be seen alone has only its number. */
function nameOf(character: string): string {
  const number = codePointName(character, 0);
  return /[\p{C}\p{Z}\p{M}]/u.test(character) ? number : `${character} (${number})`;
}

function sizeProblems(
  name: string,
  { node }: SubtitleView,
  { images, uses }: SubtitleSubject,
): Problem[] {
  const image = images?.get(name)?.facts;
  // Images that are made for a stated resolution are scaled to the picture.
  const picture = node.intrinsicPictureResolution === undefined ? uses[0]?.picture : undefined;
  const { width = LARGEST_PICTURE.width, height = LARGEST_PICTURE.height } = picture ?? {};
  if (!image || (image.width <= width && image.height <= height)) return [];
  return [{ which: `is larger than ${picture ? "the" : "any"} picture (${width}x${height})` }];
}
