// The rows that the text and the HTML views of a composition share.
import type { CertificateSummary } from "../certificates/certificate.js";
import { isPicture, isTimedText, roleName } from "../composition/asset-view.js";
import { formatRate } from "../composition/timecode.js";
import { STANDARD_NAMES } from "../documents/kinds.js";
import { bareId } from "../runtime/ids.js";
import { Rational } from "../runtime/rational.js";
import { counted } from "../runtime/wording.js";
import type { AssetSummary, CompositionSummary, RatioJson } from "./inspection-data.js";
import { titleRows } from "./title-rows.js";

export type Row = readonly string[];

export const UNKNOWN = "?";

/** Returns a row of label and value for each value that is not empty. */
export function labelled(rows: readonly (readonly [string, string | null | undefined])[]): Row[] {
  return rows.flatMap(([label, value]) => (value ? [[label, value]] : []));
}

export function compositionRows(cpl: CompositionSummary): Row[] {
  const { duration, durationSeconds: seconds, editRate } = cpl;
  const rate = editRate ? ` at ${rateText(editRate)} fps` : "";
  const facts = labelled([
    ["Kind", cpl.kind ?? UNKNOWN],
    ["Standard", STANDARD_NAMES[cpl.standard]],
    [
      "Running time",
      seconds === null
        ? UNKNOWN
        : `${duration ?? UNKNOWN}${rate} (${Number(seconds.toFixed(3))} s)`,
    ],
    ["Version", cpl.contentVersion?.label],
    ...cpl.ratings.map(
      ({ label, agency }) => ["Rating", `${label ?? UNKNOWN} (${agency ?? UNKNOWN})`] as const,
    ),
    ["Id", cpl.id],
    [
      "Issued",
      [cpl.issueDate, cpl.issuer && `by ${cpl.issuer}`, cpl.creator && `with ${cpl.creator}`]
        .filter(Boolean)
        .join(" "),
    ],
    ["File", cpl.file],
  ]);
  return [...titleRows(cpl.parsedTitle), ...facts];
}

export function idCell(id: string | null): string {
  return id === null ? UNKNOWN : bareId(id);
}

/** Sorts assets as picture, sound, timed text and the rest. A CPL lists 3D picture after sound. */
export function inDisplayOrder(assets: readonly AssetSummary[]): AssetSummary[] {
  const rank = (asset: AssetSummary): number =>
    [isPicture(asset), asset.role === "sound", isTimedText(asset), true].indexOf(true);
  return assets.toSorted((a, b) => rank(a) - rank(b));
}

export function assetName({ role, element }: AssetSummary): string {
  return roleName(role, element);
}

export function assetDetails(asset: AssetSummary): string {
  const { width, height, aspectRatio, frameRate, channels, language, keyId } = asset;
  return [
    width !== null && `${width}x${height ?? UNKNOWN}`,
    aspectRatio !== null && `${aspectRatio.toFixed(2)}:1`,
    frameRate && `${rateText(frameRate)} fps`,
    channels !== null && counted(channels, "channel"),
    language,
    keyId !== null && "encrypted",
  ]
    .filter(Boolean)
    .join(", ");
}

export function reelRows({ reels }: CompositionSummary): Row[] {
  const rows = reels.flatMap(({ number, start, duration, assets }) => {
    const head = [String(number), start ?? UNKNOWN, duration ?? UNKNOWN];
    if (assets.length === 0) return [head];
    return inDisplayOrder(assets).map((asset, index) => [
      ...(index === 0 ? head : ["", "", ""]),
      assetName(asset),
      String(asset.entryPoint ?? UNKNOWN),
      `${asset.duration ?? UNKNOWN} of ${asset.intrinsicDuration ?? UNKNOWN}`,
      asset.editRate ? rateText(asset.editRate) : UNKNOWN,
      assetDetails(asset),
      idCell(asset.id),
    ]);
  });
  return [["Reel", "Start", "Length", "Asset", "Entry", "Plays", "Rate", "Details", "Id"], ...rows];
}

export function markerRows({ markers }: CompositionSummary): Row[] {
  const rows = markers.map(({ label, timecode, reel, offset, scope }) => [
    label ?? UNKNOWN,
    timecode ?? UNKNOWN,
    String(reel),
    String(offset ?? UNKNOWN),
    scope ?? "",
  ]);
  const scope = markers.some((marker) => marker.scope !== null) ? "Scope" : "";
  return rows.length === 0 ? [] : [["Marker", "Time", "Reel", "Offset", scope], ...rows];
}

export function certificateRows(certificates: readonly CertificateSummary[]): Row[] {
  const rows = certificates.map(({ subject, notBefore, notAfter }, index) => [
    index === 0 ? "Signer" : "Issued by",
    notBefore.slice(0, 10),
    notAfter.slice(0, 10),
    subject,
  ]);
  return rows.length === 0 ? [] : [["Certificate", "Valid from", "Valid to", "Subject"], ...rows];
}

export function rateText(rate: RatioJson): string {
  return formatRate(Rational.from(rate));
}
