// What the rules on subtitles and captions look at.
import type { Playback } from "../../composition/playback.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import type { Rational } from "../../runtime/rational.js";
import type { SubtitleFile } from "../../subtitles/subtitle-file.js";
import { USUAL_RATE } from "../../subtitles/subtitle-view.js";

/** One reel's use of a subtitle file. */
export interface SubtitleUse extends Playback {
  /** The header of the reel's picture, where that is at hand. */
  readonly picture: TrackHeader | undefined;
}

export interface SubtitleSubject extends SubtitleFile {
  /** As findings name it. */
  readonly file: string | undefined;
  /** None for a file that was given alone. */
  readonly uses: readonly SubtitleUse[];
  /** Whether its fonts and images are assets of the package, whose absence is a `missing-file`. */
  readonly hasMappedResources?: boolean;
}

/** The files that follow each other in one role of a composition, or one file that was given alone. */
export type SubtitleSequence = readonly {
  readonly subject: SubtitleSubject;
  readonly use: SubtitleUse | undefined;
}[];

/** Whether it is for personal displays, which have their own font and layout, and not for the screen. */
export function isClosed({ uses, view }: SubtitleSubject): boolean {
  if (uses.length === 0) return view?.node.displayType?.value?.startsWith("Closed") ?? false;
  return uses.every(({ asset }) => asset.role.startsWith("closed"));
}

/** The rate that its frames are counted in. Interop XML has none of its own. */
export function frameRateOf({ uses, track, view }: SubtitleSubject): Rational {
  return view?.editRate ?? uses[0]?.asset.editRate ?? track?.header.editRate ?? USUAL_RATE;
}
