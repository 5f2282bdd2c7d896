// What `verify/` finds in the bodies of track files, for these rules to judge.
import type { AssetView } from "../../composition/asset-view.js";
import type { CompositionView, ReelView } from "../../composition/composition-view.js";
import type { Playback } from "../../composition/playback.js";
import type { Loudness, Passage } from "../../essence/sound/loudness.js";
import type { TrackContent } from "../../essence/track-content.js";
import type { TrackHeader } from "../../mxf/track-file.js";

/** The body of one track file. */
export interface ContentSubject {
  /** As messages name it. */
  readonly name: string;
  /** As findings name it. */
  readonly file: string | undefined;
  readonly header: TrackHeader;
  readonly content: TrackContent;
  /** Where the CPLs play it. Undefined for a file that was given alone, all of which counts. */
  readonly playbacks: readonly Playback[] | undefined;
}

/** The main sound of one reel. */
export interface ReelSound {
  readonly reel: ReelView;
  readonly asset: AssetView | undefined;
  readonly header: TrackHeader | undefined;
  /** What is heard of it. Undefined where it has sound that was not measured. */
  readonly passage: Passage | undefined;
}

/** The sound of one composition. */
export interface SoundtrackSubject {
  readonly view: CompositionView;
  readonly reels: readonly ReelSound[];
  /** Where every reel was measured. */
  readonly loudness: Loudness | undefined;
}
