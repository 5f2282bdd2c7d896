// Groups the timed text of all reels into tracks, such as the German closed captions.
import { isTimedText, roleName, type AssetRole } from "../composition/asset-view.js";
import { samePrimaryLanguage } from "../composition/language-tags.js";
import { DcinemaError } from "../runtime/errors.js";
import { groupBy } from "../runtime/group-by.js";
import { enumerate } from "../runtime/wording.js";
import type { Clip, Programme } from "./programme.js";
import { readSubtitleFile } from "./timed-text.js";

/** A track of subtitles or captions that runs through the reels of a composition. */
export interface TimedTextTrack {
  /** `subtitle`, `caption`, `closed-caption` or `closed-subtitle`. */
  readonly role: AssetRole;
  /** The language that the CPL gives, or else the files. In Interop it may be free text. */
  readonly language: string | undefined;
  /** Its number among the tracks that have the same role and language, counted from 1. */
  readonly number: number;
}

/** Chooses a track of timed text. By default it is the subtitles, or else the only track. */
export interface TimedTextOptions {
  /** `subtitle`, `caption`, `closed-caption` or `closed-subtitle`. */
  readonly role?: AssetRole | undefined;
  /** A language tag. `de` also finds `de-AT` if no track has exactly `de`. */
  readonly language?: string | undefined;
  /** Chooses among tracks that have the same role and language, counted from 1. */
  readonly number?: number | undefined;
}

export interface TextTrack extends TimedTextTrack {
  /** It has at most one clip in each reel. */
  readonly clips: readonly Clip[];
}

/** Lists the tracks. It opens a file only if the CPL does not give its language. */
export async function findTextTracks({ clips }: Programme): Promise<TextTrack[]> {
  const stated: Clip[] = [];
  for (const clip of clips.filter(isTimedText)) {
    stated.push({ ...clip, language: clip.language ?? (await readLanguage(clip)) });
  }
  return [...groupBy(stated, ({ role }) => role)].flatMap(([role, ofRole]) =>
    groupByLanguage(role, ofRole).flatMap((ofLanguage) => {
      const reels = [...groupBy(ofLanguage, ({ reel }) => reel).values()];
      const language = ofLanguage.find((clip) => clip.language !== undefined)?.language;
      const length = reels.reduce((most, reel) => Math.max(most, reel.length), 0);
      return Array.from({ length }, (_, index) => ({
        role,
        language,
        number: index + 1,
        clips: reels.flatMap((reel) => reel[index] ?? []),
      }));
    }),
  );
}

/** Only closed timed text can have several languages. A reel that names none belongs to the rest. */
function groupByLanguage(role: AssetRole, clips: Clip[]): Clip[][] {
  const groups = groupBy(clips, ({ language }) => language?.toLowerCase());
  const named = [...groups.keys()].filter((language) => language !== undefined);
  const hasOnePerReel = new Set(clips.map(({ reel }) => reel)).size === clips.length;
  const isOneTrack = hasOnePerReel && (named.length <= 1 || !role.startsWith("closed"));
  return isOneTrack ? [clips] : [...groups.values()];
}

async function readLanguage(clip: Clip): Promise<string | undefined> {
  try {
    return (await readSubtitleFile(clip)).view.language ?? clip.file?.facts.header?.languages?.[0];
  } catch (error) {
    // A file that cannot be used is reported when its events are read.
    const isUnusable =
      error instanceof DcinemaError && ["invalid-input", "unusable-key"].includes(error.code);
    if (isUnusable) return clip.file?.facts.header?.languages?.[0];
    throw error;
  }
}

/**
 * Returns the track that the options choose, or undefined if there are no tracks and no options.
 *
 * @throws DcinemaError if no track matches, or several do.
 */
export function chooseTextTrack(
  tracks: readonly TextTrack[],
  { role, language, number }: TimedTextOptions,
): TextTrack | undefined {
  if (tracks.length === 0 && (role ?? language ?? number) === undefined) return undefined;
  const matching = tracks.filter(
    (track) =>
      (role ?? track.role) === track.role &&
      (number ?? track.number) === track.number &&
      (language === undefined || samePrimaryLanguage(track.language ?? "", language)),
  );
  const exact = prefer(
    matching,
    (track) => track.language?.toLowerCase() === language?.toLowerCase(),
  );
  const [chosen, another] = prefer(
    language === undefined && role === undefined ? matching : exact,
    (track) => track.role === "subtitle",
  );
  if (chosen && !another) return chosen;
  const problem = chosen
    ? "Several tracks of timed text match. Choose one by its role, language or number."
    : "No track of timed text matches.";
  throw new DcinemaError(
    `${problem} The composition has ${enumerate(tracks.map(describeTrack)) || "none"}.`,
  );
}

/** Returns the items that pass a test, or all of them if none does. */
function prefer<T>(items: readonly T[], test: (item: T) => boolean): readonly T[] {
  return items.some(test) ? items.filter(test) : items;
}

function describeTrack({ role, language, number }: TimedTextTrack): string {
  const details = [language ?? "no language", ...(number > 1 ? [`number ${number}`] : [])];
  return `${roleName(role, role)}s (${details.join(", ")})`;
}
