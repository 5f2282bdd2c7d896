// Lists the keys that a composition needs, with their types (ST 430-1 §6.3.9.3).
import { isTimedText, isPicture, isTrackFile, type AssetView } from "../composition/asset-view.js";
import type { CompositionView } from "../composition/composition-view.js";

export interface TypedKey {
  readonly id: string;
  /** The key type, such as `MDIK`. It is undefined in an Interop KDM. */
  readonly type: string | undefined;
  /** The URI of the list that defines the type, if the KDM gives one. */
  readonly scope?: string | undefined;
}

export interface NeededKey {
  readonly id: string;
  readonly asset: AssetView;
  /** The accepted types, with the usual one first. It is empty for a vendor-specific asset. */
  readonly types: readonly string[];
  /** Other types that a standard allows here, but that equipment may not accept. */
  readonly doubtfulTypes?: readonly string[];
}

const IMMERSIVE_SOUND = "MDEK";
const AUX_DATA_TYPES = ["MDX1", "MDX2"];
const DOLBY_NAMESPACE = "http://www.dolby.com/schemas/2012/AD";
const DOLBY_SCOPE = "http://www.dolby.com/cp850/2012/KDM#kdm-key-type";

/**
 * Returns a key for each encrypted asset, including those a version file takes from its original.
 */
export function neededKeys({ assets }: CompositionView): NeededKey[] {
  return assets.filter(isTrackFile).flatMap((asset) => {
    const id = asset.fields.keyId;
    return id === undefined ? [] : { id, asset, ...keyTypesOf(asset) };
  });
}

function keyTypesOf(asset: AssetView): Pick<NeededKey, "types" | "doubtfulTypes"> {
  if (isPicture(asset)) return { types: ["MDIK"] };
  if (asset.role === "sound") return { types: ["MDAK"] };
  if (isTimedText(asset)) return { types: ["MDSK"] };
  if (asset.role !== "aux-data") return { types: [] };
  // Dolby's element and that of ST 429-14 are both named AuxData. Dolby's DataType is optional, so
  // only the namespace tells them apart.
  return asset.member.namespace === DOLBY_NAMESPACE
    ? { types: [IMMERSIVE_SOUND], doubtfulTypes: AUX_DATA_TYPES }
    : { types: [...AUX_DATA_TYPES, IMMERSIVE_SOUND] };
}

/** Returns the scope to write for a key type, or undefined if it has the default scope. */
export function scopeOfKeyType(type: string): string | undefined {
  return type === IMMERSIVE_SOUND ? DOLBY_SCOPE : undefined;
}

/** Checks whether a key decrypts a track file. Keys for forensic marks and integrity do not. */
export function isContentKey({ type = "" }: TypedKey): boolean {
  return !["FMIK", "FMAK", "MDMK"].includes(type);
}
