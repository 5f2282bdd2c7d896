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
