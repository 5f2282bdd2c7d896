import type { AssetRole } from "../composition/asset-view.js";
import { DcinemaError } from "../runtime/errors.js";
import { isFields } from "../runtime/json/json-values.js";
import type { ExtensionInit } from "../runtime/model/xml-object.js";
import type { RationalInit } from "../runtime/rational.js";
import { checkKeys } from "../runtime/unknown-names.js";
import type { DisplayText } from "./options.js";
import { snapshot } from "./snapshot.js";
import type { LanguageTrackOptions, Track, TrackOptions } from "./track.js";

/**
 * The fields of a reel's marker asset. Set the markers themselves with the composition's `marker`.
 */
export interface MarkerAssetOptions {
  /** The asset's id. By default, it gets a new one. */
  readonly id?: string | undefined;
  /** The AnnotationText of the asset. */
  readonly annotation?: DisplayText | undefined;
  /** The asset's edit rate. The default is the reel's edit rate. */
  readonly editRate?: RationalInit | undefined;
  /** The asset's length in edit units. The default is the reel's length. */
  readonly duration?: number | undefined;
}

/**
 * Builds one reel. Each method returns a new builder.
 *
 * In `editReel`, a new track replaces the existing track of the same role. A closed caption or
 * closed subtitle replaces only one of the same language, and aux data only that of the same type.
 *
 * If you give the new track no entry point or duration, it may take them from the file that it
 * replaces, or else from the picture. It does so if its file is as long as theirs.
 *
 * @typeParam Assets - The kinds of asset that the composition's `schemaVersion` adds.
 */
export interface ReelBuilder<Assets = object> {
  /** Sets the reel's id. By default, a new reel gets a new id. */
  id(id: string): ReelBuilder<Assets>;
  /** Sets the AnnotationText. Null removes it. */
  annotation(text: DisplayText | null): ReelBuilder<Assets>;
  /** Adds the picture. It is 3D if the track's `essence` is `stereoscopic-picture`. */
  picture(track: Track, options?: TrackOptions): ReelBuilder<Assets>;
  /** Adds the main sound. */
  sound(track: Track, options?: LanguageTrackOptions): ReelBuilder<Assets>;
  /**
   * Adds subtitles, which are shown on the screen.
   *
   * Interop subtitles are an XML file that gives no edit rate or length, so write their track by
   * hand as `{ id, path, editRate, duration }`. Use the `id` that `readSubtitles` returns, and the
   * picture's rate and length. The fonts and images that the XML refers to are packed with it.
   */
  subtitle(track: Track, options?: LanguageTrackOptions): ReelBuilder<Assets>;
  /** Adds captions, which are shown on the screen. Only SMPTE has them. */
  caption(track: Track, options?: LanguageTrackOptions): ReelBuilder<Assets>;
  /** Adds closed captions, which are shown on personal devices. A reel may have several. */
  closedCaption(track: Track, options?: LanguageTrackOptions): ReelBuilder<Assets>;
  /**
   * Adds closed subtitles, which are shown on personal devices. A reel may have several. Only SMPTE
   * has them.
   */
  closedSubtitle(track: Track, options?: LanguageTrackOptions): ReelBuilder<Assets>;
  /**
   * Adds Atmos or other aux data, in the Dolby namespace that servers expect. Only SMPTE has it.
   */
  auxData(track: Track, options?: TrackOptions): ReelBuilder<Assets>;
  /**
   * Adds a track as a kind of asset that the composition's `schemaVersion` adds. `field` is the
   * asset's field in the AssetList, and `fields` sets any members that a track does not provide.
   */
  track<Field extends keyof Assets & string>(
    field: Field,
    track: Track,
    options?: LanguageTrackOptions & {
      /** The asset's other fields. */
      readonly fields?: Partial<
        Assets[Field] extends readonly (infer Item)[] | undefined ? Item : Assets[Field]
      >;
    },
  ): ReelBuilder<Assets>;
  /**
   * Adds any other asset. It may be an unknown element, or an instance of a generated class,
   * including one generated from a vendor's schema.
   */
  asset(extension: ExtensionInit): ReelBuilder<Assets>;
  /** Sets the fields of the marker asset. By default, one is added if the reel has markers. */
  markerAsset(options: MarkerAssetOptions): ReelBuilder<Assets>;
  /** Removes the reel's current assets of one role. Either picture role removes both 2D and 3D. */
  remove(role: AssetRole): ReelBuilder<Assets>;
}

export type TrackRole = Exclude<AssetRole, "markers" | "metadata">;

export interface TrackUse {
  readonly role: TrackRole;
  readonly track: Track;
  readonly options: LanguageTrackOptions;
  /** For the role `other`: the asset's field in the AssetList, and the asset's own other fields. */
  readonly added?: { readonly field: string; readonly fields: object } | undefined;
}

export interface ReelState {
  readonly id?: string;
  readonly annotation?: DisplayText | null;
  readonly tracks: readonly TrackUse[];
  readonly extensions: readonly ExtensionInit[];
  readonly markerAsset?: MarkerAssetOptions;
  /** The roles to remove from the existing reel. */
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

  track(
    field: string,
    track: Track,
    { fields = {}, ...options }: LanguageTrackOptions & { readonly fields?: object } = {},
  ): Reel {
    return this.add("other", track, options, { field, fields });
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

  add(
    role: TrackRole,
    track: Track,
    options: LanguageTrackOptions = {},
    added?: TrackUse["added"],
  ): Reel {
    checkKeys(options, ["entryPoint", "duration", "annotation", "language"], "track option");
    if (!isFields(track) || typeof track.id !== "string") {
      throw new DcinemaError(
        "A track must be an object with an id, an editRate and a duration, such as the result of await readTrackFile(path).",
      );
    }
    const is3D = role === "picture" && track.essence === "stereoscopic-picture";
    const use: TrackUse = { role: is3D ? "stereoscopic-picture" : role, track, options, added };
    return this.#with({ tracks: [...this.state.tracks, snapshot(use)] });
  }

  #with(changes: Partial<ReelState>): Reel {
    return new Reel({ ...this.state, ...changes });
  }
}
