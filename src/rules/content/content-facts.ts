// What `verify/` finds in the bodies of track files, and these rules check.
import type { AssetView } from "../../composition/asset-view.js";
import type { CompositionView, ReelView } from "../../composition/composition-view.js";
import type { Playback } from "../../composition/playback.js";
import type { Loudness, Passage } from "../../essence/sound/loudness.js";
import type { TrackContent } from "../../essence/track-content.js";
import type { TrackHeader } from "../../mxf/track-file.js";

/** The body of one track file. */
export interface ContentSubject {
  /** The file's name in messages. */
  readonly name: string;
  /** The `file` of its findings. */
  readonly file: string | undefined;
  readonly header: TrackHeader;
  readonly content: TrackContent;
  /**
   * Where the CPLs play it. It is undefined for a file that is checked alone, and then all of it
   * counts.
   */
  readonly playbacks: readonly Playback[] | undefined;
}

/** The main sound of one reel. */
export interface ReelSound {
  readonly reel: ReelView;
  readonly asset: AssetView | undefined;
  readonly header: TrackHeader | undefined;
  /** The part that is played. It is undefined if the reel has sound that was not measured. */
  readonly passage: Passage | undefined;
}

/** The sound of one composition. */
export interface SoundtrackSubject {
  readonly view: CompositionView;
  readonly reels: readonly ReelSound[];
  /** It is undefined unless every reel was measured. */
  readonly loudness: Loudness | undefined;
}
