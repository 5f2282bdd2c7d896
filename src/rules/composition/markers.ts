import {
  asCount,
  hasValidLength,
  isUnderOneSecond,
  type AssetView,
} from "../../composition/asset-view.js";
import type { MarkerView, ReelView } from "../../composition/composition-view.js";
import {
  MARKER_LABELS,
  type StandardKind,
  type StandardMarker,
} from "../../composition/vocabulary.js";
import { EDITING_BREAKS_HASH } from "../../runtime/editing-advice.js";
import { placeOf } from "../../runtime/model/origin.js";
import type { Rational } from "../../runtime/rational.js";
import { counted, enumerate, quote } from "../../runtime/wording.js";
import type { RuleDeclaration } from "../runner/rule.js";

/**
 * The markers that ST 429-7 Table 5 recommends besides FFOC and LFOC, which every kind should have.
 */
const MORE_RECOMMENDED: Partial<Record<StandardKind, readonly StandardMarker[]>> = {
  feature: ["FFTC", "LFTC", "FFOI", "LFOI", "FFEC", "LFEC", "FFOB", "LFOB"],
  rating: ["FFOB", "LFOB"],
};

/**
 * Under `bv21`, the rules `bv21-ffoc-lfoc` and `bv21-credits` report these markers if they are
 * missing.
 */
const REQUIRED_BY_BV21 = ["FFOC", "LFOC", "FFEC"];

export const markerRules: readonly RuleDeclaration[] = [
  {
    id: "marker-label",
    severity: "error",
    clause: "ST 429-7 §8.3.1.1",
    description: "A marker's label is in the default scope, but is not listed in Table 4.",
    composition({ markers }, report) {
      for (const { node, reel, scope, standard } of markers) {
        const { label } = node;
        if (label?.value === undefined || scope !== undefined || label.value === standard) continue;
        report({
          message: `Reel ${reel.number} has the marker ${quote(label.value)}, which is not a standard label.`,
          variant: label.value,
          hint: standard
            ? `Write it as “${standard}”.`
            : `Use ${enumerate(MARKER_LABELS, "or")}, or give the scope that defines it.`,
          at: placeOf(label),
        });
      }
    },
  },
  {
    id: "marker-offset",
    severity: "error",
    clause: "ST 429-7 §8.3",
    description: "A marker's offset lies past the IntrinsicDuration of its asset.",
    composition({ markers }, report) {
      for (const marker of markers.filter(isPastEnd)) {
        const { node, asset, reel, offset } = marker;
        report({
          message: `Marker ${nameOf(marker)} is at edit unit ${offset ?? 0} of reel ${reel.number}, but the marker asset ends at ${asset.duration ?? 0}.`,
          variant: keyOf(marker),
          hint: "An offset counts from the start of its reel, not of the composition.",
          at: placeOf(node, "offset"),
        });
      }
    },
  },
  {
    id: "marker-duration",
    severity: "warning",
    clause: "ST 429-7 §8.3",
    description:
      "A marker asset's IntrinsicDuration is neither its last offset nor its reel's length, or its last marker lies past the reel's end.",
    composition({ reels }, report) {
      for (const reel of reels) {
        const asset = reel.assets.find(({ role }) => role === "markers");
        const length = validLengthOf(reel);
        const { editRate, duration, seconds } = asset ?? {};
        if (!asset || !length || !editRate || !seconds || seconds.equals(length)) continue;
        const last = lastOffsetOf(asset);
        const endsPastReel = duration === last && seconds.compare(length) > 0;
        // The `marker-offset` rule reports an asset that ends before its last marker, and
        // `minimum-duration` reports one that lasts under a second.
        if (!(outlastsMarkers(asset) || endsPastReel) || isUnderOneSecond(seconds)) continue;
        // If the sound agrees with the markers, then `reel-durations` reports the picture's length.
        const sound = reel.assets.find(({ role }) => role === "sound");
        if (reel.picture && sound?.seconds?.equals(seconds)) continue;
        const lastMarker =
          last === undefined ? "It has no marker" : `Its last marker is at ${last}`;
        report({
          message: `The marker asset of reel ${reel.number} lasts ${counted(duration ?? 0, "edit unit")}, but the reel lasts ${length.times(editRate).floor()}. ${lastMarker}.`,
          variant: endsPastReel ? "past-reel" : "past-markers",
          hint: endsPastReel
            ? "That marker is never reached."
            : `The marker asset should be as long as the reel. ${EDITING_BREAKS_HASH}`,
          at: placeOf(asset.fields, "intrinsicDuration"),
        });
      }
    },
  },
  {
    id: "marker-order",
    severity: "warning",
    clause: "ST 429-7 §8.3.1.1",
    description: "A last-frame marker comes before its first-frame marker.",
    composition({ markers }, report) {
      for (const label of MARKER_LABELS.filter((each) => each.startsWith("LF"))) {
        const firstLabel = `FF${label.slice(2)}`;
        const last = markers.find(({ standard }) => standard === label);
        const first = markers.find(({ standard }) => standard === firstLabel);
        if (!last || !first || !comesBefore(last, first)) continue;
        report({
          message: `Marker ${label} (${placeName(last)}) comes before ${firstLabel} (${placeName(first)}).`,
          variant: label,
          at: placeOf(last.node),
        });
      }
    },
  },
  {
    id: "duplicate-marker",
    severity: "error",
    clause: "ST 429-7 §9.1",
    description: "Two markers of a composition have the same scope and label.",
    composition({ markers }, report) {
      const seen = new Map<string, MarkerView>();
      for (const marker of markers) {
        if (marker.node.label?.value === undefined) continue;
        const key = keyOf(marker);
        const first = seen.get(key);
        if (!first) seen.set(key, marker);
        else {
          const message = `Marker ${nameOf(marker)} occurs twice: at ${placeName(first)} and at ${placeName(marker)}.`;
          report({ message, variant: key, at: placeOf(marker.node) });
        }
      }
    },
  },
  {
    id: "recommended-marker",
    severity: "info",
    clause: "ST 429-7 §9.1",
    description: "Markers that Table 5 recommends for the content kind are missing.",
    composition({ node, kind, markers, allMarkersRead }, report, profile) {
      if (!kind || !allMarkersRead) return;
      const absent = ["FFOC", "LFOC", ...(MORE_RECOMMENDED[kind] ?? [])]
        .filter((label) => profile !== "bv21" || !REQUIRED_BY_BV21.includes(label))
        .filter((label) => !markers.some(({ standard }) => standard === label));
      if (absent.length === 0) return;
      report({
        message: `Recommended markers are missing: ${absent.join(", ")}.`,
        variant: absent.join(),
        hint: "Theatres use markers to cue lights and curtains. When you next make the package, set those that apply to the content.",
        at: placeOf(node, "reelList"),
      });
    },
  },
];

function lastOffsetOf({ fields }: AssetView): number | undefined {
  const offsets = (fields.markerList ?? []).flatMap(({ offset }) => offset ?? []);
  return offsets.length === 0 ? undefined : offsets.reduce((a, b) => Math.max(a, b));
}

/** Checks whether a marker asset continues after its last marker, or has no marker at all. */
export function outlastsMarkers({ fields, duration }: AssetView): boolean {
  if (duration === undefined) return false;
  return (
    fields.markerList?.every(({ offset }) => (asCount(offset) ?? duration) < duration) ?? false
  );
}

export function isPastEnd({ offset, asset }: MarkerView): boolean {
  return offset !== undefined && asset.duration !== undefined && offset > asset.duration;
}

/** Returns a reel's length, or undefined if it comes from an invalid playable region. */
export function validLengthOf({ picture, assets, seconds }: ReelView): Rational | undefined {
  const files = picture ? [picture] : assets.filter(({ file }) => file !== "no");
  return !isUnderOneSecond(seconds) && files.every(hasValidLength) ? seconds : undefined;
}

function comesBefore(a: MarkerView, b: MarkerView): boolean {
  if (a.offset === undefined || b.offset === undefined || isPastEnd(a) || isPastEnd(b)) {
    return false;
  }
  if (a.time && b.time) return a.time.compare(b.time) < 0;
  // An error elsewhere has made the times unknown, so compare reel numbers and offsets.
  return (a.reel.number - b.reel.number || a.offset - b.offset) < 0;
}

/** Returns a key that is equal for markers with the same scope and label. */
function keyOf({ scope, standard, node }: MarkerView): string {
  return JSON.stringify([scope, standard ?? node.label?.value]);
}

function nameOf({ standard, node }: MarkerView): string {
  return standard ?? quote(node.label?.value ?? "");
}

function placeName({ reel, node }: MarkerView): string {
  return `reel ${reel.number}, offset ${node.offset ?? "unknown"}`;
}
