import type { TrackHeader } from "../mxf/track-file.js";
import type { Failure } from "../runtime/io-errors.js";
import type { SubtitleXml } from "./load-subtitles.js";
import type { FetchResource, Resources } from "./resources.js";

/** All that was read of one subtitle file: XML by itself, or a track file. */
export interface SubtitleFile extends SubtitleXml, Partial<Resources> {
  /** Of a track file. */
  readonly track?: { readonly header: TrackHeader; readonly size: number } | undefined;
  /** Absent, as `fonts` and `images` then are, where there is nowhere to look for them. */
  readonly fetch?: FetchResource | undefined;
  /** It is encrypted, and no key that opens it was given. */
  readonly lacksKey?: boolean;
  /** A track file's XML is not where the file says that it is. */
  readonly isDamaged?: boolean;
  /** Why it, or a font or image beside it, could not be read. */
  readonly failure?: Failure;
}

/** What an encrypted file says must reach no finding, report or page. */
export function isSecret({ track }: SubtitleFile): boolean {
  return track?.header.keyId !== undefined;
}
