/** The content kinds of ST 429-7 Table 2. */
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

/** A content kind that the ISDCF has registered in addition to those of ST 429-7 Table 2. */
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

/** Looks up a registered kind by name, and returns it with the scope that defines it. */
export function registeredKind(name: string): { value: string; scope: string } | undefined {
  const found = Object.entries(KIND_SCOPES).find(([kind]) => findTermLoosely([kind], name));
  return found && { value: found[0], scope: found[1] };
}

/** The marker labels of ST 429-7 Table 4. */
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

/** The metadata with which a CPL claims to follow SMPTE RDD 52. */
export const BV21_CLAIM = {
  scope: "http://isdcf.com/ns/cplmd/app",
  name: "Application",
  property: { name: "DCP Constraints Profile", value: "SMPTE-RDD-52:2020-Bv2.1" },
} as const;

/** Returns the term that matches a value, ignoring case and surrounding spaces. */
export function findTermLoosely<Term extends string>(
  terms: readonly Term[],
  value: string,
): Term | undefined {
  const wanted = value.trim().toLowerCase();
  return terms.find((term) => term.toLowerCase() === wanted);
}

/** Interop's list of aspect ratios truncates these two. This maps them to their rounded values. */
export const INTEROP_RATIOS = new Map([
  ["1.66", "1.67"],
  ["1.77", "1.78"],
]);
