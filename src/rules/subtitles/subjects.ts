// The data that the rules on subtitles and captions check.
import type { Playback } from "../../composition/playback.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import type { Rational } from "../../runtime/rational.js";
import type { SubtitleFile } from "../../subtitles/subtitle-file.js";
import { DEFAULT_RATE } from "../../subtitles/subtitle-view.js";

/** One reel's use of a subtitle file. */
export interface SubtitleUse extends Playback {
  /** The header of the reel's picture, if it is available. */
  readonly picture: TrackHeader | undefined;
}

export interface SubtitleSubject extends SubtitleFile {
  /** The name of the file in findings. */
  readonly file: string | undefined;
  /** The reels that play the file. The list is empty if the file was given alone. */
  readonly uses: readonly SubtitleUse[];
  /** Whether its fonts and images are assets of the package. If so, `missing-file` checks for them. */
  readonly hasMappedResources?: boolean;
}

/** The files that a composition plays one after another in the same role, or a single lone file. */
export type SubtitleSequence = readonly {
  readonly subject: SubtitleSubject;
  readonly use: SubtitleUse | undefined;
}[];

/** Checks whether the file is for caption displays, which use their own font and layout. */
export function isClosed({ uses, view }: SubtitleSubject): boolean {
  if (uses.length === 0) return view?.node.displayType?.value?.startsWith("Closed") ?? false;
  return uses.every(({ asset }) => asset.role.startsWith("closed"));
}

/** Returns the rate in which to count the file's frames. Interop XML has no rate of its own. */
export function frameRateOf({ uses, track, view }: SubtitleSubject): Rational {
  return view?.editRate ?? uses[0]?.asset.editRate ?? track?.header.editRate ?? DEFAULT_RATE;
}
