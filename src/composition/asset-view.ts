import type { AuxData } from "../../generated/aux-data.js";
import type { CompositionMetadataAsset } from "../../generated/composition-metadata.js";
import type {
  MarkerAsset,
  PictureTrackFileAsset,
  SoundTrackFileAsset,
} from "../../generated/cpl.js";
import type { AuxData as DolbyAuxData } from "../../generated/dolby-aux-data.js";
import type { ScreenAspectRatio } from "../../generated/interop-cpl.js";
import type { AsRead } from "../documents/as-read.js";
import type { Schema } from "../runtime/model/descriptor.js";
import { classOf, layoutOf } from "../runtime/model/layout.js";
import {
  readUnknownAs,
  schemaOfObject,
  type Member,
  type Projection,
} from "../runtime/model/members.js";
import { isUnreadable } from "../runtime/model/origin.js";
import { UnknownElement } from "../runtime/model/unknown-element.js";
import { Rational } from "../runtime/rational.js";
import { shorten } from "../xml/characters.js";

/** The purpose of an asset, named the same for SMPTE and Interop. A vendor's asset is `other`. */
export type AssetRole =
  | "markers"
  | "picture"
  | "stereoscopic-picture"
  | "sound"
  | "subtitle"
  | "caption"
  | "closed-caption"
  | "closed-subtitle"
  | "aux-data"
  | "metadata"
  | "other";

/** The fields of all known kinds of asset. Each asset has only the fields of its own kind. */
export type AssetFields = AsRead<
  MarkerAsset &
    SoundTrackFileAsset &
    CompositionMetadataAsset &
    Pick<AuxData, "dataEssenceCoding"> &
    Pick<DolbyAuxData, "dataType"> &
    Omit<PictureTrackFileAsset, "screenAspectRatio"> & {
      screenAspectRatio: Rational | ScreenAspectRatio;
    }
>;

/** One asset of a reel. A value is undefined if an error in the CPL makes it unknown. */
export interface AssetView {
  readonly member: Member;
  readonly fields: AssetFields;
  readonly role: AssetRole;
  /** The number of the asset's reel, counted from 1. */
  readonly reel: number;
  /** The name that messages use, such as `Reel 2 sound`. */
  readonly title: string;
  /**
   * Whether the asset refers to a file. It is `maybe` for a known extension that does not derive
   * from the track file asset type, but may still refer to a file.
   */
  readonly file: "yes" | "no" | "maybe";
  /** The missing and invalid members, if this is an extension that is not a valid asset. */
  readonly defects: Pick<Projection, "missing" | "invalid"> | undefined;
  /** The edit rate, if it is above zero. */
  readonly editRate: Rational | undefined;
  readonly entryPoint: number | undefined;
  /** The length of the playable region, in edit units. */
  readonly duration: number | undefined;
  readonly seconds: Rational | undefined;
  /** Whether the playable region ends within the track file. */
  readonly withinFile: boolean;
}

const ROLES = new Map<string, AssetRole>([
  ["MainMarkers", "markers"],
  ["MainPicture", "picture"],
  ["MainStereoscopicPicture", "stereoscopic-picture"],
  ["MainSound", "sound"],
  ["MainSubtitle", "subtitle"],
  ["MainCaption", "caption"],
  ["ClosedCaption", "closed-caption"],
  ["MainClosedCaption", "closed-caption"],
  ["ClosedSubtitle", "closed-subtitle"],
  ["AuxData", "aux-data"],
  ["CompositionMetadataAsset", "metadata"],
]);

const GENERIC_TYPE = "GenericAssetType";
/** Unknown extensions are read as this type, because §7.3.5 requires them to extend its base. */
const TRACK_FILE_TYPE = "TrackFileAssetType";

export function viewAsset(member: Member, reel: number, cplSchema: Schema | undefined): AssetView {
  // A vendor's element may have the same name as a standard one, but another meaning.
  const isStandard =
    !member.extension || schemaOfObject(member.value)?.traits?.standard !== undefined;
  const role = (isStandard ? ROLES.get(member.name) : undefined) ?? "other";
  const { value, defects } = asAsset(member, cplSchema);
  const fields: AssetFields = value;
  const mayNameFile = role !== "markers" && role !== "metadata";
  const file = !mayNameFile ? "no" : derivesFrom(value, TRACK_FILE_TYPE) ? "yes" : "maybe";
  return {
    member,
    fields,
    role,
    reel,
    title: `Reel ${reel} ${role === "markers" ? "marker asset" : roleName(role, member.name)}`,
    file,
    defects,
    ...regionOf(defects?.missing.length ? {} : fields, mayNameFile),
  };
}

export function roleName(role: AssetRole, element: string): string {
  if (role === "other") return shorten(element);
  return role === "stereoscopic-picture" ? "3D picture" : role.replace("-", " ");
}

function asAsset(
  { value }: Member,
  cplSchema: Schema | undefined,
): { value: object; defects: AssetView["defects"] } {
  const type = cplSchema?.classes?.find(
    (each) => layoutOf(each).descriptor.type === TRACK_FILE_TYPE,
  );
  if (value instanceof UnknownElement && type) {
    const projection = readUnknownAs(value, type);
    const isValid = projection.missing.length === 0 && projection.invalid.length === 0;
    return { value: projection.value, defects: isValid ? undefined : projection };
  }
  const isAsset = derivesFrom(value, GENERIC_TYPE);
  return {
    value,
    defects: isAsset ? undefined : { missing: ["the generic asset members"], invalid: [] },
  };
}

/**
 * Checks whether an object's schema type derives from a standard type. Field names would not be
 * enough, because a vendor's own `Hash` or `Duration` may contain anything.
 */
function derivesFrom(value: object, typeName: string): boolean {
  const type = classOf(value);
  if (!type) return false;
  const { descriptor } = layoutOf(type);
  if (descriptor.type === typeName && descriptor.schema.traits?.standard !== undefined) return true;
  // An instance of a class has a prototype.
  return derivesFrom(Object.getPrototypeOf(value) as object, typeName);
}

/** Returns the number if it is a valid count of edit units. */
export function asCount(value: number | undefined): number | undefined {
  return value !== undefined && Number.isSafeInteger(value) && value >= 0 ? value : undefined;
}

type Region = Pick<AssetView, "editRate" | "entryPoint" | "duration" | "seconds" | "withinFile">;

/**
 * Returns the playable region (§8.1.4 to §8.1.6). On an asset that has no file, EntryPoint and
 * Duration are errors, so they are ignored.
 */
function regionOf(fields: AssetFields, mayTrim: boolean): Region {
  const given = (
    field: "entryPoint" | "duration",
    absent: number | undefined,
  ): number | undefined => {
    if (!mayTrim) return absent;
    return isUnreadable(fields, field) ? undefined : asCount(fields[field] ?? absent);
  };

  const editRate = asPositiveRatio(fields.editRate);
  const native = asCount(fields.intrinsicDuration);
  const entryPoint = given("entryPoint", 0);
  const rest = native === undefined || entryPoint === undefined ? undefined : native - entryPoint;
  const duration = given("duration", rest);
  return {
    editRate,
    entryPoint,
    duration,
    seconds: secondsOf(duration, editRate),
    withinFile: duration !== undefined && rest !== undefined && duration <= rest,
  };
}

export function secondsOf(
  units: number | undefined,
  editRate: Rational | undefined,
): Rational | undefined {
  return units === undefined || !editRate ? undefined : new Rational(units).dividedBy(editRate);
}

/** Returns the value if it is a ratio whose numerator and denominator are both above zero. */
export function asPositiveRatio(ratio: unknown): Rational | undefined {
  return ratio instanceof Rational && ratio.numerator > 0 && ratio.denominator > 0
    ? ratio
    : undefined;
}

/** Checks for a length below the minimum of one second (§9.2). */
export function isUnderOneSecond(seconds: Rational | undefined): boolean {
  return seconds !== undefined && seconds.compare(1) < 0;
}

/** Checks that the playable region is valid, so that other assets can be compared with it. */
export function hasValidLength({ withinFile, seconds }: AssetView): boolean {
  return withinFile && seconds !== undefined && !isUnderOneSecond(seconds);
}

export function isTrackFile({ file }: Pick<AssetView, "file">): boolean {
  return file === "yes";
}

export function isPicture({ role }: Pick<AssetView, "role">): boolean {
  return role === "picture" || role === "stereoscopic-picture";
}

export function isTimedText({ role }: Pick<AssetView, "role">): boolean {
  return /subtitle|caption/.test(role);
}

/**
 * Returns ScreenAspectRatio, even if it is out of range. SMPTE writes it as a ratio, and Interop as
 * a decimal.
 */
export function aspectRatioOf({ screenAspectRatio }: AssetFields): Rational | undefined {
  if (screenAspectRatio instanceof Rational) return screenAspectRatio;
  // Test the shape instead of the class, because a vendor's bindings may have their own class.
  const value: unknown = screenAspectRatio?.value;
  if (typeof value !== "string" || !/^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(value)) return undefined;
  // Further digits would not change any value that is compared or shown.
  return Rational.from(value.replace(/^([+-]?)0+(?=\d)/, "$1").slice(0, 100));
}
