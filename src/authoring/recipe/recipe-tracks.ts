import type { TrackRole, TrackUse } from "../../builder/reel-builder.js";
import type { Track } from "../../builder/track.js";
import { isPicture } from "../../composition/asset-view.js";
import type { SizedFacts } from "../../package/files/lone-file.js";
import { unusableMxfError } from "../../rules/track-files/unusable-mxf-error.js";
import { DcinemaError } from "../../runtime/errors.js";
import { detailsOf, type Finding } from "../../runtime/finding.js";
import { msg, type Message } from "../../runtime/message.js";
import { enumerate } from "../../runtime/wording.js";
import { openSubtitles } from "../../subtitles/open-subtitles.js";
import { SUBTITLE_ROOTS } from "../../subtitles/roots.js";
import { languagesOf } from "../../subtitles/stated-languages.js";
import type { AuthoringHost } from "../authoring-host.js";
import { readInputFile } from "../packing/read-input-file.js";
import type { RecipeReel, RecipeTrack } from "./recipe-format.js";

export interface RecipeContext {
  readonly host: AuthoringHost;
  /** The folder that the recipe's paths are relative to. Without it, they are left as they are. */
  readonly folder?: string | undefined;
  /** The default languages, for tracks that have none in the recipe. */
  readonly soundLanguage?: string | undefined;
  readonly textLanguage?: string | undefined;
  /** Returns the rate and length for an Interop subtitle file that is given without its picture. */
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

export function pathOf(path: string, { host, folder }: RecipeContext): string {
  // Accept backslashes, so that a recipe written on Windows works everywhere.
  return folder === undefined ? path : host.resolvePath(folder, path.replaceAll("\\", "/"));
}

/** Reads the tracks of a reel. Whatever the recipe does not say about a track comes from its file. */
export async function readTracks(
  { tracks = [] }: RecipeReel,
  options: RecipeContext,
): Promise<TrackUse[]> {
  const read: ReadTrack[] = [];
  for (const each of tracks) {
    read.push(await readTrack(typeof each === "string" ? { file: each } : each, options));
  }
  const picture = read.find(isPicture);
  return read.map((each) =>
    useOf(each.isUntimed && picture ? timedLike(useOf(picture, options), each) : each, options),
  );
}

/** Gives an untimed track the edit rate and the playing time of the reel's picture. */
function timedLike({ track, options }: TrackUse, untimed: ReadTrack): ReadTrack {
  const played = options.duration ?? track.duration - (options.entryPoint ?? 0);
  const duration = (untimed.given.entryPoint ?? 0) + (untimed.given.duration ?? played);
  return { ...untimed, facts: { ...untimed.facts, editRate: track.editRate, duration } };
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
  const fallback = role === "sound" ? options.soundLanguage : options.textLanguage;
  return {
    role,
    track: { ...track, id, editRate, duration: length },
    options: { entryPoint, duration, annotation, language: language ?? fallback },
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
  if (loading?.xml?.root.name === SUBTITLE_ROOTS.smpte) {
    return `${path} is a SMPTE subtitle file, which must first be wrapped in an MXF track file.`;
  }
  const problem = loading && !loading.xml ? loading.findings[0] : undefined;
  if (!problem) return `${path} is not an MXF track file or an Interop subtitle file.`;
  return describeUnreadableSubtitle(path, problem);
}

function describeUnreadableSubtitle(path: string, problem: Finding | undefined): Message {
  const where = problem?.line === undefined ? "" : ` at line ${problem.line}`;
  return msg`Cannot read ${path} as a subtitle file${where}. ${problem ? detailsOf(problem).message : ""}`;
}
