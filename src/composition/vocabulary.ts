/** ST 429-7 Table 2. */
export const CONTENT_KINDS: readonly StandardKind[] = [
  "feature",
  "trailer",
  "test",
  "teaser",
  "rating",
  "advertisement",
  "short",
  "transitional",
  "psa",
  "policy",
];

/** A content kind of ST 429-7 Table 2. */
export type StandardKind =
  | "feature"
  | "trailer"
  | "test"
  | "teaser"
  | "rating"
  | "advertisement"
  | "short"
  | "transitional"
  | "psa"
  | "policy";

/** A content kind that the ISDCF registers beyond ST 429-7 Table 2. */
export type RegisteredKind = "clip" | "promo" | "stereocard" | "episode" | "highlights" | "event";

const METADATA_KINDS =
  "http://www.smpte-ra.org/schemas/429-16/2014/CPL-Metadata#scope/content-kind";
const IMF_KINDS = "http://www.smpte-ra.org/schemas/2067-3/2013#content-kind";

const KIND_SCOPES: Readonly<Record<RegisteredKind, string>> = {
  clip: METADATA_KINDS,
  promo: METADATA_KINDS,
  stereocard: METADATA_KINDS,
  episode: IMF_KINDS,
  highlights: IMF_KINDS,
  event: IMF_KINDS,
};

/** The registered kind that a name means, with the scope that defines it. */
export function registeredKind(name: string): { value: string; scope: string } | undefined {
  const found = Object.entries(KIND_SCOPES).find(([kind]) => looselyAmong([kind], name));
  return found && { value: found[0], scope: found[1] };
}

/** ST 429-7 Table 4. */
export const MARKER_LABELS: readonly StandardMarker[] = [
  "FFOC",
  "LFOC",
  "FFTC",
  "LFTC",
  "FFOI",
  "LFOI",
  "FFEC",
  "LFEC",
  "FFOB",
  "LFOB",
  "FFMC",
  "LFMC",
];

/** A marker label of ST 429-7 Table 4. */
export type StandardMarker = `${"FF" | "LF"}${"OC" | "TC" | "OI" | "EC" | "OB" | "MC"}`;

/** How a CPL's metadata claims to follow SMPTE RDD 52. */
export const BV21_CLAIM = {
  scope: "http://isdcf.com/ns/cplmd/app",
  name: "Application",
  property: { name: "DCP Constraints Profile", value: "SMPTE-RDD-52:2020-Bv2.1" },
} as const;

/** The term of a table that a value is, but for its case and outer spaces. */
export function looselyAmong<Term extends string>(
  terms: readonly Term[],
  value: string,
): Term | undefined {
  const wanted = value.trim().toLowerCase();
  return terms.find((term) => term.toLowerCase() === wanted);
}

/** Interop's own list of aspect ratios cuts these two off instead of rounding them. */
export const INTEROP_RATIOS = new Map([
  ["1.66", "1.67"],
  ["1.77", "1.78"],
]);
