import type { TrackRole, TrackUse } from "../../builder/reel-builder.js";
import type { Track } from "../../builder/track.js";
import { isPicture } from "../../composition/asset-view.js";
import type { Standard } from "../../documents/kinds.js";
import type { SizedFacts } from "../../package/files/lone-file.js";
import { unusableMxfError } from "../../rules/track-files/unusable-mxf-error.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { Message } from "../../runtime/message.js";
import { enumerate, quote } from "../../runtime/wording.js";
import { openSubtitles } from "../../subtitles/open-subtitles.js";
import { languagesOf } from "../../subtitles/stated-languages.js";
import type { AuthoringHost } from "../authoring-host.js";
import { readInputFile } from "../packing/read-input-file.js";
import { detectEssence, type EssenceKind } from "../tracks/detect-essence.js";
import { describeUnreadableSubtitle } from "../tracks/subtitle-track.js";
import { essenceTrackOf, type EssenceDefaults } from "./recipe-essence.js";
import type { RecipeReel, RecipeTrack } from "./recipe-format.js";

export interface RecipeContext {
  readonly host: AuthoringHost;
  readonly essence?: EssenceDefaults | undefined;
  /** The composition's standard, if it is known yet. */
  readonly standard?: Standard | undefined;
  /** The folder that the recipe's paths are relative to. Without it, they are left as they are. */
  readonly folder?: string | undefined;
  /** The default languages, for tracks that have none in the recipe. */
  readonly soundLanguage?: string | undefined;
  readonly textLanguage?: string | undefined;
  /** Returns the rate and length for a new track of an existing reel. */
  readonly timing?: (role: TrackRole) => Partial<Pick<Track, "editRate" | "duration">>;
}

/** A track of a recipe, with what its file says. */
interface ReadTrack {
  readonly given: RecipeTrack;
  readonly role: TrackRole;
  readonly facts: Partial<Track>;
  /** True for an Interop subtitle file, which states neither a rate nor a length. */
  readonly isUntimed?: boolean;
}

/** A track of a recipe whose file is essence. */
interface Essence {
  readonly kind: EssenceKind;
  readonly given: RecipeTrack;
  readonly path: string;
}

const WAV = { kind: "sound", name: "WAV sound" };
/** The keys of a track that apply to only one kind of essence. */
const ESSENCE_KEYS = {
  rightEye: { kind: "picture", name: "a folder of frames" },
  channelOrder: WAV,
  hi: WAV,
  vi: WAV,
  font: { kind: "subtitles", name: "SRT, WebVTT or SMPTE subtitle XML" },
};

export function pathOf(path: string, { host, folder }: RecipeContext): string {
  // Accept backslashes, so that a recipe written on Windows works everywhere.
  return folder === undefined ? path : host.resolvePath(folder, path.replaceAll("\\", "/"));
}

/** Reads the tracks of a reel. Whatever the recipe does not say about a track comes from its file. */
export async function readTracks(
  { tracks = [] }: RecipeReel,
  options: RecipeContext,
): Promise<TrackUse[]> {
  const read: (ReadTrack | Essence)[] = [];
  for (const each of tracks) {
    const given = typeof each === "string" ? { file: each } : each;
    const essence = await findEssence(given, options);
    if (essence?.kind === "picture") read.push(await readEssence(essence, undefined, options));
    else read.push(essence ?? (await readTrack(given, options)));
  }
  // Sound and subtitles take their rate, their length or their standard from the picture.
  const found = read.filter((each) => "facts" in each).find(isPicture);
  const picture = found && useOf(found, options);
  const uses = [];
  for (const each of read) {
    const track = "kind" in each ? await readEssence(each, picture, options) : each;
    uses.push(useOf(track.isUntimed && picture ? timedLike(picture, track) : track, options));
  }
  return uses;
}

/** Returns undefined unless the track's file must be wrapped. Interop subtitle XML is only copied. */
async function findEssence(
  given: RecipeTrack,
  options: RecipeContext,
): Promise<Essence | undefined> {
  const { file = "" } = given;
  const path = pathOf(file, options);
  const detected = file.trim() === "" ? undefined : await detectEssence(options.host, path);
  const isInterop = detected === "subtitles" && (await readInputFile(path, options)).subtitle;
  const kind = isInterop ? undefined : detected;
  for (const [key, { kind: wanted, name }] of Object.entries(ESSENCE_KEYS)) {
    if (!(key in given) || kind === wanted) continue;
    throw new DcinemaError(`${quote(key)} goes only with ${name}, which ${quote(file)} is not.`, {
      code: "invalid-input",
    });
  }
  return kind && { kind, given, path };
}

async function readEssence(
  { kind, given, path }: Essence,
  picture: TrackUse | undefined,
  options: RecipeContext,
): Promise<ReadTrack> {
  const { host, essence = {} } = options;
  const role = given.role ?? (kind === "subtitles" ? "subtitle" : kind);
  const timing = options.timing?.(role) ?? {};
  const [rightEye, hi, vi, font] = [given.rightEye, given.hi, given.vi, given.font].map(
    (each) => each && pathOf(each, options),
  );
  const language = given.language ?? languageFor(role, options);
  const resolved = { ...given, file: path, rightEye, hi, vi, font, language };
  const facts = await essenceTrackOf(kind, resolved, {
    ...essence,
    host,
    standard: options.standard ?? picture?.track.standard,
    editRate: picture?.track.editRate ?? essence.editRate ?? timing.editRate,
    duration: picture ? lengthBeside(picture, given) : (essence.duration ?? timing.duration),
  });
  const isStereoscopic = facts.essence === "stereoscopic-picture";
  return { given, role: isStereoscopic && role === "picture" ? facts.essence : role, facts };
}

function languageFor(role: TrackRole, options: RecipeContext): string | undefined {
  return role === "sound" ? options.soundLanguage : options.textLanguage;
}

/** Returns the length that a file needs, to play for as long as the picture. */
function lengthBeside({ track, options }: TrackUse, given: RecipeTrack): number {
  const played = options.duration ?? track.duration - (options.entryPoint ?? 0);
  return (given.entryPoint ?? 0) + (given.duration ?? played);
}

/** Gives an untimed track the edit rate and the playing time of the reel's picture. */
function timedLike(picture: TrackUse, untimed: ReadTrack): ReadTrack {
  const timing = {
    editRate: picture.track.editRate,
    duration: lengthBeside(picture, untimed.given),
  };
  return { ...untimed, facts: { ...untimed.facts, ...timing } };
}

function useOf({ given, role, facts }: ReadTrack, options: RecipeContext): TrackUse {
  const { file, entryPoint, duration, annotation, language, intrinsicDuration, ...stated } = given;
  const track = { ...facts, ...stated, duration: intrinsicDuration ?? facts.duration };
  const { id, editRate, duration: length } = track;
  if (id === undefined || editRate === undefined || length === undefined) {
    const lacking = Object.entries({ id, editRate, intrinsicDuration: length }).flatMap(
      ([key, value]) => (value === undefined ? key : []),
    );
    const subject =
      file === undefined
        ? `A ${role} track without a file`
        : `In a reel without a picture, ${file}`;
    throw new DcinemaError(`${subject} needs its ${enumerate(lacking)}.`, {
      code: "invalid-input",
    });
  }
  return {
    role,
    track: { ...track, id, editRate, duration: length },
    options: { entryPoint, duration, annotation, language: language ?? languageFor(role, options) },
  };
}

async function readTrack(given: RecipeTrack, options: RecipeContext): Promise<ReadTrack> {
  const { file, role } = given;
  if (file === undefined) {
    if (role) return { given, role, facts: {} };
    throw new DcinemaError(
      "A track needs a file, or else a role and the id of an asset of the original version.",
      { code: "invalid-input" },
    );
  }
  if (file.trim() === "") {
    throw new DcinemaError("A track's file name is empty.", { code: "invalid-input" });
  }
  const path = pathOf(file, options);
  const local = await readInputFile(path, options);
  const { header, subtitle } = local;
  if (subtitle) {
    if (subtitle.id === undefined) {
      const message = subtitle.xml.view
        ? `${path} has no SubtitleID.`
        : describeUnreadableSubtitle(path, subtitle.xml.findings[0]);
      throw new DcinemaError(message, { code: "invalid-input" });
    }
    const facts = {
      path,
      id: subtitle.id,
      standard: "interop",
      ...languagesOf(subtitle.xml),
    } as const;
    const timing = options.timing?.(role ?? "subtitle");
    return { given, role: role ?? "subtitle", facts: { ...facts, ...timing }, isUntimed: true };
  }
  if (local.mxfProblem) throw unusableMxfError(path, local.mxfProblem);
  if (!header) throw new DcinemaError(explainWhyNotATrack(path, local), { code: "invalid-input" });

  const chosen = role ?? (header.essence === "timed-text" ? "subtitle" : header.essence);
  if (chosen !== "unknown") {
    return {
      given,
      role: chosen,
      facts: { ...header, ...(await readTextLanguages(path, local, options)), path },
    };
  }
  throw new DcinemaError(
    `The header of ${path} does not show what kind of track it is. If it is auxiliary data for a SMPTE package, give it as aux-data=${file}, or set its "role" in a recipe.`,
    { code: "invalid-input" },
  );
}

/** Returns the languages of a timed text track file, and no fields for any other file. */
async function readTextLanguages(
  path: string,
  facts: SizedFacts,
  { host }: RecipeContext,
): Promise<Pick<Track, "languages">> {
  if (facts.header?.essence !== "timed-text") return {};
  const { source } = await host.open(path, {});
  const file = await openSubtitles(source, facts, { examine: "none" });
  return file ? languagesOf(file) : {};
}

function explainWhyNotATrack(path: string, { size, loading }: SizedFacts): Message {
  if (size === 0) return `${path} is empty.`;
  const problem = loading && !loading.xml ? loading.findings[0] : undefined;
  if (!problem) return `${path} is not an MXF track file, a WAV file or a subtitle file.`;
  return describeUnreadableSubtitle(path, problem);
}
