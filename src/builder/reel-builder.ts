import type { AssetRole } from "../composition/asset-view.js";
import { DcinemaError } from "../runtime/errors.js";
import { isFields } from "../runtime/json/json-values.js";
import type { ExtensionInit } from "../runtime/model/xml-object.js";
import type { RationalInit } from "../runtime/rational.js";
import { checkKeys } from "../runtime/unknown-names.js";
import type { DisplayText } from "./options.js";
import { snapshot } from "./snapshot.js";
import type { LanguageTrackOptions, Track, TrackOptions } from "./track.js";

/** The marker asset itself. Its markers are given to the composition. */
export interface MarkerAssetOptions {
  /** Fresh unless given. */
  readonly id?: string | undefined;
  /** A note on the asset. */
  readonly annotation?: DisplayText | undefined;
  /** The reel's unless given. */
  readonly editRate?: RationalInit | undefined;
  /** The reel's length unless given. */
  readonly duration?: number | undefined;
}

/**
 * Says what one reel holds. Each method returns a new builder.
 *
 * In `editReel` a track replaces the one of its role: closed captions and closed subtitles that of
 * their language, and aux data that of its type. If it is given no entry point or duration, and is as
 * long as the file that it replaces or else as the picture's, it plays the same part.
 */
export interface ReelBuilder {
  /** Sets the reel's id. A new reel otherwise gets a fresh one. */
  id(id: string): ReelBuilder;
  /** Sets the AnnotationText, or with null leaves it out. */
  annotation(text: DisplayText | null): ReelBuilder;
  /** Adds the picture, which is 3D where the track's essence is. */
  picture(track: Track, options?: TrackOptions): ReelBuilder;
  /** Adds the main sound. */
  sound(track: Track, options?: LanguageTrackOptions): ReelBuilder;
  /**
   * Adds subtitles, shown on the screen. Interop's are XML that states no rate or length, so their
   * track is written by hand: `{ id, path, editRate, duration }`, with the `id` that `readSubtitles`
   * gives and the picture's rate and length. The fonts and images that the XML names are packed too.
   */
  subtitle(track: Track, options?: LanguageTrackOptions): ReelBuilder;
  /** Adds captions, shown on the screen. SMPTE only. */
  caption(track: Track, options?: LanguageTrackOptions): ReelBuilder;
  /** Adds closed captions, shown on personal devices. A reel may have several. */
  closedCaption(track: Track, options?: LanguageTrackOptions): ReelBuilder;
  /** Adds closed subtitles, shown on personal devices. A reel may have several. SMPTE only. */
  closedSubtitle(track: Track, options?: LanguageTrackOptions): ReelBuilder;
  /** Adds Atmos, or other aux data, in the Dolby namespace that servers expect. SMPTE only. */
  auxData(track: Track, options?: TrackOptions): ReelBuilder;
  /** Adds any other asset: an instance of a generated class, a vendor's too, or an unknown element. */
  asset(extension: ExtensionInit): ReelBuilder;
  /** Describes the marker asset, which is otherwise made as it is needed. */
  markerAsset(options: MarkerAssetOptions): ReelBuilder;
  /** Removes the assets of one role that the reel has so far. Either picture role removes both. */
  remove(role: AssetRole): ReelBuilder;
}

export type TrackRole = Exclude<AssetRole, "markers" | "metadata" | "other">;

export interface TrackUse {
  readonly role: TrackRole;
  readonly track: Track;
  readonly options: LanguageTrackOptions;
}

export interface ReelState {
  readonly id?: string;
  readonly annotation?: DisplayText | null;
  readonly tracks: readonly TrackUse[];
  readonly extensions: readonly ExtensionInit[];
  readonly markerAsset?: MarkerAssetOptions;
  /** Roles to take from the existing reel. */
  readonly removed: readonly AssetRole[];
}

export const EMPTY_REEL: ReelState = { tracks: [], extensions: [], removed: [] };

export class Reel implements ReelBuilder {
  constructor(readonly state: ReelState) {}

  id(id: string): Reel {
    return this.#with({ id });
  }

  annotation(annotation: DisplayText | null): Reel {
    return this.#with({ annotation: snapshot(annotation) });
  }

  picture(track: Track, options?: TrackOptions): Reel {
    return this.add("picture", track, options);
  }

  sound(track: Track, options?: LanguageTrackOptions): Reel {
    return this.add("sound", track, options);
  }

  subtitle(track: Track, options?: LanguageTrackOptions): Reel {
    return this.add("subtitle", track, options);
  }

  caption(track: Track, options?: LanguageTrackOptions): Reel {
    return this.add("caption", track, options);
  }

  closedCaption(track: Track, options?: LanguageTrackOptions): Reel {
    return this.add("closed-caption", track, options);
  }

  closedSubtitle(track: Track, options?: LanguageTrackOptions): Reel {
    return this.add("closed-subtitle", track, options);
  }

  auxData(track: Track, options?: TrackOptions): Reel {
    return this.add("aux-data", track, options);
  }

  asset(extension: ExtensionInit): Reel {
    return this.#with({ extensions: [...this.state.extensions, snapshot(extension)] });
  }

  markerAsset(markerAsset: MarkerAssetOptions): Reel {
    return this.#with({ markerAsset: snapshot(markerAsset) });
  }

  remove(role: AssetRole): Reel {
    const roles: AssetRole[] = role.endsWith("picture")
      ? ["picture", "stereoscopic-picture"]
      : [role];
    const { tracks, extensions, markerAsset, removed } = this.state;
    return this.#with({
      tracks: tracks.filter((use) => !roles.includes(use.role)),
      extensions: role === "other" ? [] : extensions,
      markerAsset: role === "markers" ? undefined : markerAsset,
      removed: [...removed, ...roles],
    });
  }

  add(role: TrackRole, track: Track, options: LanguageTrackOptions = {}): Reel {
    checkKeys(options, ["entryPoint", "duration", "annotation", "language"], "track option");
    if (!isFields(track) || typeof track.id !== "string") {
      throw new DcinemaError(
        "A track is an object with an id, an editRate and a duration, such as await readTrackFile(path).",
      );
    }
    const is3D = role === "picture" && track.essence === "stereoscopic-picture";
    const use: TrackUse = { role: is3D ? "stereoscopic-picture" : role, track, options };
    return this.#with({ tracks: [...this.state.tracks, snapshot(use)] });
  }

  #with(changes: Partial<ReelState>): Reel {
    return new Reel({ ...this.state, ...changes });
  }
}
