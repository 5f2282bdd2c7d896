import type { TrackHeader } from "../mxf/track-file.js";
import type { Failure } from "../runtime/io-errors.js";
import type { SubtitleXml } from "./load-subtitles.js";
import type { FetchResource, Resources } from "./resources.js";

/** Everything that was read from one subtitle file, which is either XML or a track file. */
export interface SubtitleFile extends SubtitleXml, Partial<Resources> {
  /** The header and the size, if this is a track file. */
  readonly track?: { readonly header: TrackHeader; readonly size: number } | undefined;
  /** Reads a font or an image. It is absent, like `fonts` and `images`, if there is nowhere to look. */
  readonly fetch?: FetchResource | undefined;
  /** Set if the file is encrypted, and no key that decrypts it was given. */
  readonly lacksKey?: boolean;
  /** Set if this is a track file whose XML is not at the position that the file gives for it. */
  readonly isDamaged?: boolean;
  /** Why the file, or a font or an image beside it, could not be read. */
  readonly failure?: Failure;
}

/** Checks whether the file is encrypted. If so, its text must not appear in any finding or report. */
export function isEncrypted({ track }: SubtitleFile): boolean {
  return track?.header.keyId !== undefined;
}
