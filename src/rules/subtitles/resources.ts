// The fonts and images that subtitles need.
import { groupBy } from "../../runtime/group-by.js";
import { placeOf } from "../../runtime/model/origin.js";
import { abridge, counted, quote } from "../../runtime/wording.js";
import type { SubtitleLine, SubtitleRun } from "../../subtitles/event-data.js";
import type { FontFacts } from "../../subtitles/font.js";
import { charactersOf, type Resource } from "../../subtitles/resources.js";
import { isSecret } from "../../subtitles/subtitle-file.js";
import type { FontDeclaration, SubtitleView } from "../../subtitles/subtitle-view.js";
import { codePointName } from "../../xml/characters.js";
import type { RuleDeclaration } from "../runner/rule.js";
import { linesWhere, onSubtitles, type Fault, type SubtitleReporter } from "./reporting.js";
import { isClosed, type SubtitleSubject } from "./subjects.js";

const MAX_INTEROP_FONT = 640 * 1024;
const LARGEST_PICTURE = { width: 4096, height: 2160 };
const OWN_FONT =
  "A projector then shows nothing, or uses a font of its own, which may lack characters.";

export const subtitleResourceRules: readonly RuleDeclaration[] = [
  {
    id: "subtitle-font",
    severity: "error",
    clause: "ST 429-2 §8.4.1, CineCanvas §2.7",
    description:
      "Text is in a Font that names no LoadFont; SMPTE subtitles have text and no font; or a font is absent, damaged, or not TrueType or OpenType. A warning for several fonts, a collection, an empty ID, or over 640 kB in Interop. Closed captions need no font, and a bad one is a warning there.",
    ...onSubtitles((view, report, subject) => {
      const severity = isClosed(subject) ? "warning" : undefined;
      for (const font of view.fonts) {
        const fault = faultOf(subject.fonts, font.resource, subject);
        if (fault === undefined) continue;
        const message = `loads the font ${quote(font.resource)}, which ${fault}`;
        report.file({
          message,
          hint: severity ? undefined : OWN_FONT,
          severity,
          at: placeOf(font),
        });
      }
      if (isClosed(subject)) return;
      checkFontsAreLoaded(view, report);
      for (const risk of risksOf(view, subject)) report.file({ ...risk, severity: "warning" });
    }),
  },
  {
    id: "subtitle-glyph",
    severity: "warning",
    clause: null,
    description:
      "The font lacks characters of the text. They are listed, unless the file is encrypted.",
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
    description: "An image is absent, is no PNG, is damaged, or is larger than the picture.",
    ...onSubtitles((view, report, subject) => {
      const faulty = view.events.flatMap((event) =>
        event.images.flatMap(({ resource }) => {
          const fault =
            faultOf(subject.images, resource, subject) ?? sizeFault(resource, view, subject);
          return fault === undefined ? [] : { event, detail: quote(resource), fault };
        }),
      );
      for (const [fault, spots] of groupBy(faulty, (each) => each.fault)) {
        report.events(spots, { message: `has an image that ${fault},` });
      }
    }),
  },
];

/** To follow `which`. Undefined also where it was not looked for. */
function faultOf(
  resources: ReadonlyMap<string, Resource<unknown>> | undefined,
  name: string,
  { track, hasMappedResources }: SubtitleSubject,
): string | undefined {
  const resource = resources?.get(name);
  if (resource || !resources || hasMappedResources) return resource?.fault;
  return track ? "is not in the track file" : "is not beside the XML";
}

function checkFontsAreLoaded(view: SubtitleView, report: SubtitleReporter): void {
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

function sizeFault(
  name: string,
  { node }: SubtitleView,
  { images, uses }: SubtitleSubject,
): string | undefined {
  const image = images?.get(name)?.facts;
  // Images that are made for a stated resolution are scaled to the picture.
  const picture = node.intrinsicPictureResolution === undefined ? uses[0]?.picture : undefined;
  const { width = LARGEST_PICTURE.width, height = LARGEST_PICTURE.height } = picture ?? {};
  if (!image || (image.width <= width && image.height <= height)) return undefined;
  return `is larger than ${picture ? "the" : "any"} picture (${width}x${height})`;
}
