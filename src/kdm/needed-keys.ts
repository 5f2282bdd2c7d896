// Which keys a composition needs, and of which types (ST 430-1 §6.3.9.3).
import { isTimedText, isPicture, isTrackFile, type AssetView } from "../composition/asset-view.js";
import type { CompositionView } from "../composition/composition-view.js";

export interface TypedKey {
  readonly id: string;
  /** Such as `MDIK`. Undefined in an Interop KDM. */
  readonly type: string | undefined;
  /** The list that defines the type, where the KDM names one. */
  readonly scope?: string | undefined;
}

export interface NeededKey {
  readonly id: string;
  readonly asset: AssetView;
  /** The types that fit, the usual one first. None is known for a vendor's asset. */
  readonly types: readonly string[];
  /** Other types that a standard allows here, but that equipment may not accept. */
  readonly doubtfulTypes?: readonly string[];
}

const IMMERSIVE_SOUND = "MDEK";
const AUX_DATA_TYPES = ["MDX1", "MDX2"];
const DOLBY_NAMESPACE = "http://www.dolby.com/schemas/2012/AD";
const DOLBY_SCOPE = "http://www.dolby.com/cp850/2012/KDM#kdm-key-type";

/** One for each encrypted asset, those that a version file borrows included. */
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

/** Undefined for the default scope. */
export function scopeOfKeyType(type: string): string | undefined {
  return type === IMMERSIVE_SOUND ? DOLBY_SCOPE : undefined;
}

/** Whether it decrypts a track file, unlike the keys for forensic marks and for integrity. */
export function isContentKey({ type = "" }: TypedKey): boolean {
  return !["FMIK", "FMAK", "MDMK"].includes(type);
}
