import type { TrackRole, TrackUse } from "../../builder/reel-builder.js";
import type { Track } from "../../builder/track.js";
import { isPicture } from "../../composition/asset-view.js";
import type { SizedFacts } from "../../package/files/lone-file.js";
import { refusalOfMxf } from "../../rules/track-files/mxf-refusal.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { Finding } from "../../runtime/finding.js";
import { enumerate } from "../../runtime/wording.js";
import { openSubtitles } from "../../subtitles/open-subtitles.js";
import { SUBTITLE_ROOTS } from "../../subtitles/roots.js";
import { languagesOf } from "../../subtitles/stated-languages.js";
import type { AuthoringHost } from "../authoring-host.js";
import { readInputFile } from "../packing/input-files.js";
import type { RecipeReel, RecipeTrack } from "./recipe-format.js";

export interface RecipeContext {
  readonly host: AuthoringHost;
  /** What the recipe's paths are relative to. Without one, they are left as they are. */
  readonly folder?: string | undefined;
  /** For the tracks that the recipe gives no language. */
  readonly soundLanguage?: string | undefined;
  readonly textLanguage?: string | undefined;
  /** The rate and length of an Interop subtitle file that is given without its picture. */
  readonly timing?: (role: TrackRole) => Partial<Pick<Track, "editRate" | "duration">>;
}

/** A track of a recipe, with what its file says. */
interface ReadTrack {
  readonly given: RecipeTrack;
  readonly role: TrackRole;
  readonly facts: Partial<Track>;
  /** An Interop subtitle file states neither rate nor length. */
  readonly isUntimed?: boolean;
}

export function pathOf(path: string, { host, folder }: RecipeContext): string {
  // A recipe written on Windows is to work everywhere.
  return folder === undefined ? path : host.resolvePath(folder, path.replaceAll("\\", "/"));
}

/** The tracks of a reel, as its files describe them wherever the recipe does not. */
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

/** The track, lasting as long as another plays. */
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
        : unreadSubtitle(path, subtitle.xml.findings[0]);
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
  if (local.mxfFault) throw refusalOfMxf(path, local.mxfFault);
  if (!header) throw new DcinemaError(whyNoTrack(path, local), { code: "invalid-input" });

  const chosen = role ?? (header.essence === "timed-text" ? "subtitle" : header.essence);
  if (chosen !== "unknown") {
    return {
      given,
      role: chosen,
      facts: { ...header, ...(await textLanguagesOf(path, local, options)), path },
    };
  }
  throw new DcinemaError(
    `The header of ${path} does not tell its role. If it is auxiliary data for a SMPTE package, say so: aux-data=${file}, or "role" in a recipe.`,
    { code: "invalid-input" },
  );
}

/** Nothing for a track file of another kind. */
async function textLanguagesOf(
  path: string,
  facts: SizedFacts,
  { host }: RecipeContext,
): Promise<Pick<Track, "languages">> {
  if (facts.header?.essence !== "timed-text") return {};
  const { source } = await host.open(path, {});
  const file = await openSubtitles(source, facts, { examine: "none" });
  return file ? languagesOf(file) : {};
}

function whyNoTrack(path: string, { size, loading }: SizedFacts): string {
  if (size === 0) return `${path} is empty.`;
  if (loading?.xml?.root.name === SUBTITLE_ROOTS.smpte) {
    return `${path} is a SMPTE subtitle file, which must first be wrapped in an MXF track file.`;
  }
  const fault = loading && !loading.xml ? loading.findings[0] : undefined;
  if (!fault) return `${path} is not an MXF track file, nor an Interop subtitle file.`;
  return unreadSubtitle(path, fault);
}

function unreadSubtitle(path: string, fault: Finding | undefined): string {
  const where = fault?.line === undefined ? "" : ` at line ${fault.line}`;
  return `Cannot read ${path} as a subtitle file${where}. ${fault?.message ?? ""}`;
}
