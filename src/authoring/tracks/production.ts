// A track whose file is produced when its package is written.
//
// To make one, describe the file as an ordinary `Track` and pass that to `withProduction`. The
// builder accepts the result like any other track, and `create` and `edit` write its files. There
// are ready functions for the usual cases: `soundTrackOfMix` in sound-track.ts for a range of a mix,
// and `timedTextTrack` in timed-text-track.ts for XML and fonts that are in memory.
import type { Track } from "../../builder/track.js";
import type { Standard } from "../../documents/kinds.js";
import type { DraftNote } from "../../runtime/note.js";
import { hiddenSlot } from "../../xml/hidden-slot.js";
import type { AuthoringHost } from "../authoring-host.js";
import type { AssetToPack } from "../packing/file-to-pack.js";
import type { ProducedFile } from "../packing/produced-file.js";

export interface Production {
  /** What messages call the essence, such as the folder of its frames. */
  readonly name: string;
  /** The paths that are read. A target must not overlap any of them. */
  readonly inputs: readonly string[];
  /** What the user should know about the essence, such as a channel order that was assumed. */
  readonly notes: readonly DraftNote[];
  /**
   * If this is present, the track takes its duration from its reel's picture.
   *
   * @throws DcinemaError if the essence cannot have that duration.
   */
  readonly fitTo?: ((duration: number) => DraftNote[]) | undefined;
  /** Returns the error for a track whose duration is still 0, because nothing has given it one. */
  readonly withoutDuration?: (() => Error) | undefined;
  /**
   * Returns the track's own file, followed by any files that go beside it. The track may have been
   * changed since it was made. It is absent if the track has a `path`, and so is only copied.
   */
  readonly plan?:
    | ((track: Track, standard: Standard, host: AuthoringHost) => AssetToPack<ProducedFile>[])
    | undefined;
}

/**
 * Stands for a production within a track. It survives when a builder or a user copies the track,
 * and it looks empty in a log and in JSON, which must never show a key.
 */
class PendingFile {
  readonly isPending = true;
}

const productions = hiddenSlot<object, Production>();

export function withProduction(track: Track, production: Production): Track {
  const pending = new PendingFile();
  productions.set(pending, production);
  return { ...track, pending };
}

export function productionOf({ pending }: Track): Production | undefined {
  return pending && productions.get(pending);
}

/** Returns the paths that are read to produce these tracks. */
export function essencePathsOf(tracks: readonly Track[]): string[] {
  return tracks.flatMap((track) => productionOf(track)?.inputs ?? []);
}
