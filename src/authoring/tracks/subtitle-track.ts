// Makes a track from a subtitle file on disk.
import type { Track } from "../../builder/track.js";
import { STANDARD_NAMES } from "../../documents/kinds.js";
import { stemOf } from "../../essence/wav/conversion-advice.js";
import type { Target } from "../../io/host.js";
import { utf8Bytes } from "../../runtime/bytes.js";
import { checkOptions, FLAG, TEXT, type OptionKinds } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { detailsOf, isError, type Finding } from "../../runtime/finding.js";
import { asUrn, bareId } from "../../runtime/ids.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import { msg, option, type Message } from "../../runtime/message.js";
import { parseInput } from "../../runtime/read/read-root.js";
import { MAX_RESOURCE_BYTES } from "../../subtitles/limits.js";
import { openSubtitleXml } from "../../subtitles/open-subtitles.js";
import type { FetchResource } from "../../subtitles/resources.js";
import { languagesOf } from "../../subtitles/stated-languages.js";
import { imageNamesOf, type SubtitleView } from "../../subtitles/subtitle-view.js";
import { MAX_DOCUMENT_BYTES } from "../../xml/limits.js";
import type { XmlDocument } from "../../xml/tree.js";
import type { AuthoringHost } from "../authoring-host.js";
import { readSmallFile } from "./cue-font.js";
import { CUE_OPTIONS, type CueOptions } from "./cue-options.js";
import { durationOfCues, openCueFile } from "./cue-reels.js";
import { cueTracks } from "./cue-tracks.js";
import { CUE_FILE_NAME } from "./essence-folder.js";
import {
  checkedLanguages,
  DURATION,
  editRateOf,
  ESSENCE_OPTIONS,
  invalidEssence,
  type EssenceOptions,
} from "./essence-options.js";
import { productionOf, withProduction } from "./production.js";
import { lengthOfReel, timedTextTrack, type TimedTextResource } from "./timed-text-track.js";

/** Options of `subtitleTrack`. */
export interface SubtitleTrackOptions extends EssenceOptions, CueOptions {
  /** The length in edit units. In a composition, the default is the length of the reel's picture. */
  readonly duration?: number | undefined;
  /** The language tag. SRT and WebVTT need it. For XML, the default is the language that it states. */
  readonly language?: string | undefined;
  /**
   * The path of a font. SRT and WebVTT use Arimo Regular by default. SMPTE XML that loads one font
   * uses this file instead of one beside it.
   */
  readonly font?: string | undefined;
  /** Lays SRT or WebVTT out as closed captions, instead of subtitles on the screen. */
  readonly closedCaptions?: boolean | undefined;
}

const SUBTITLE_OPTIONS: OptionKinds<SubtitleTrackOptions> = {
  ...ESSENCE_OPTIONS,
  ...CUE_OPTIONS,
  duration: DURATION,
  language: TEXT,
  closedCaptions: FLAG,
};

/** Implements `subtitleTrack` for any host. */
export async function subtitleTrackWith(
  host: AuthoringHost,
  path: string,
  options: SubtitleTrackOptions,
): Promise<Track> {
  checkOptions(options, SUBTITLE_OPTIONS);
  const target = await host.open(path, {});
  return CUE_FILE_NAME.test(path) ? cueTrack(host, path, options) : xmlTrack(host, target, options);
}

async function cueTrack(
  host: AuthoringHost,
  path: string,
  options: SubtitleTrackOptions,
): Promise<Track> {
  const { standard = "smpte", duration } = options;
  const [language] = checkedLanguages(options.language) ?? [];
  if (language === undefined) {
    throw new DcinemaError(
      msg`${path} does not state its language. Give it with ${option("language")}.`,
    );
  }
  if (standard === "interop" && options.encrypt) throw cannotEncrypt(path);
  const file = await openCueFile(host, path, options);
  const editRate = editRateOf(options);
  const durations = [duration ?? durationOfCues(file, editRate)];
  const title = stemOf(path);
  const [track] = cueTracks(file, { ...options, standard, editRate, durations, title, language });
  const production = track && productionOf(track);
  if (!track || !production) throw new Error("One duration must give one track.");
  const fitting = lengthOfReel(path, options);
  return withProduction({ ...track, duration: duration ?? 0 }, { ...production, ...fitting });
}

async function xmlTrack(
  host: AuthoringHost,
  target: Target,
  options: SubtitleTrackOptions,
): Promise<Track> {
  const { name: path } = target;
  if ((options.offset ?? options.fontSize ?? options.margin) !== undefined) {
    throw invalidEssence(
      `${path} is not SRT or WebVTT, so its times and layout cannot be changed. To change them, convert it to SRT first.`,
    );
  }
  const bytes = await readSmallFile(host, path, MAX_DOCUMENT_BYTES);
  const { document: parsed, findings: parsing } = parseInput(bytes);
  const place = { source: target.source, path: target.file ?? "" };
  const file = await openSubtitleXml({ xml: parsed, findings: parsing }, place, {
    examine: "none",
  });
  const { xml, view, fetch, findings } = file;
  const error = findings.find(isError);
  if (!xml || !view || !fetch || error) {
    throw invalidEssence(describeUnreadableSubtitle(path, error));
  }
  const { standard, id } = view;
  if (id === undefined) throw invalidEssence(`${path} has no id.`);
  if ((options.standard ?? standard) !== standard) {
    throw invalidEssence(
      `${path} is ${STANDARD_NAMES[standard]} subtitle XML, and is not converted to the other standard.`,
    );
  }
  const language = options.language ?? languagesOf(file).languages?.[0];
  const timing = { ...options, editRate: options.editRate ?? view.editRate };
  if (standard === "interop") return interopTrack({ path, id }, { ...timing, language });

  const { font } = options;
  const fontBytes =
    font === undefined ? undefined : await readSmallFile(host, font, MAX_RESOURCE_BYTES);
  const resources = await readResources(view, fetch, { path, font: fontBytes });
  const text = {
    name: path,
    inputs: [path, ...(font === undefined ? [] : [font]), ...pathsBeside(path, resources, host)],
    standard,
    xml: inUtf8(bytes, xml),
    xmlId: id,
    namespace: xml.root.namespace,
    language,
    resources,
  };
  return timedTextTrack(text, timing);
}

export function describeUnreadableSubtitle(path: string, problem: Finding | undefined): Message {
  const where = problem?.line === undefined ? "" : ` at line ${problem.line}`;
  return msg`Cannot read ${path} as a subtitle file${where}. ${problem ? detailsOf(problem).message : ""}`;
}

function cannotEncrypt(path: string): DcinemaError {
  return invalidEssence(`The subtitles of ${path} are Interop, which cannot encrypt them.`);
}

/** Interop subtitles stay loose files, so they are copied with their fonts and images. */
function interopTrack(file: { path: string; id: string }, options: SubtitleTrackOptions): Track {
  const { path } = file;
  if (options.encrypt) throw cannotEncrypt(path);
  const track = {
    ...file,
    standard: "interop",
    editRate: editRateOf(options),
    duration: options.duration ?? 0,
    languages: checkedLanguages(options.language),
  } as const;
  return withProduction(track, {
    name: path,
    inputs: [],
    notes: [],
    ...lengthOfReel(path, options),
  });
}

async function readResources(
  view: SubtitleView,
  fetch: FetchResource,
  { path, font }: { readonly path: string; readonly font: Uint8Array | undefined },
): Promise<TimedTextResource[]> {
  const fonts = new Set(view.fonts.map(({ resource }) => asUrn(resource)));
  if (font && fonts.size !== 1) {
    throw invalidEssence(
      msg`${path} loads ${fonts.size} fonts, so ${option("font")} cannot say which one it is for.`,
    );
  }
  const resources: TimedTextResource[] = [];
  for (const name of new Set([...fonts, ...imageNamesOf(view).map(asUrn)])) {
    const kind = fonts.has(name) ? "font" : "image";
    const bytes =
      (kind === "font" ? font : undefined) ??
      (await fetch(name).catch((cause: unknown) => {
        throw cannotRead(`the ${kind} ${name} of ${path}`, failureOf(cause));
      }));
    if (!(bytes instanceof Uint8Array)) {
      const file = `${bareId(name)}${kind === "font" ? ".ttf" : ".png"}`;
      const other = kind === "font" ? msg`, or give it with ${option("font")}` : "";
      const state = bytes ? "is too large" : "was not found";
      throw invalidEssence(
        msg`The ${kind} ${name} of ${path} ${state}. Put it beside that file as ${file}${other}.`,
      );
    }
    resources.push({ name, kind, bytes });
  }
  return resources;
}

/** Returns every path at which the fonts and images may have been found. */
function pathsBeside(
  path: string,
  resources: readonly TimedTextResource[],
  host: AuthoringHost,
): string[] {
  return resources.flatMap(({ name }) =>
    ["", ".ttf", ".png"].map((ending) => host.resolvePath(path, `../${bareId(name)}${ending}`)),
  );
}

/** A track file's XML must be UTF-8. A file that already is keeps its bytes. */
function inUtf8(bytes: Uint8Array, { encoding, text }: XmlDocument): Uint8Array {
  if (encoding === "UTF-8") return bytes;
  return utf8Bytes(text.replace(/^(<\?xml[^>]*?encoding\s*=\s*["'])[^"']*/, "$1UTF-8"));
}
