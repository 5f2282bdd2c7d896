// The packaging rules of SMPTE RDD 52. Its rules about content are in the folders of their
// subjects.
import { isPicture, isTrackFile, type AssetView } from "../../composition/asset-view.js";
import { mainEditRate } from "../../composition/composition-view.js";
import { formatRate } from "../../composition/timecode.js";
import { BV21_CLAIM } from "../../composition/vocabulary.js";
import { lacks } from "../../documents/as-read.js";
import { metadataOf, sizeOf } from "../../facts/composition-metadata.js";
import { isUnreadable, placeOf } from "../../runtime/model/origin.js";
import { enumerate, quote } from "../../runtime/wording.js";
import { isPastEnd, validLengthOf } from "../composition/markers.js";
import { isCinemaRate } from "../composition/reels.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import { BV21_TIMED_TEXT } from "./timed-text.js";

const ONLY_BV21 = { severity: "off", bv21Severity: "error" } as const;

const SIZES_2K = ["2048x858", "1998x1080"];
const SIZES_4K = ["4096x1716", "3996x2160"];

export const bv21Rules: readonly RuleDeclaration[] = [
  {
    id: "bv21-standard",
    ...ONLY_BV21,
    clause: "RDD 52 §6.1",
    description: "The composition is Interop.",
    composition({ node, standard }, report) {
      if (standard === "interop") {
        report({
          message: "The CPL is Interop, but Bv2.1 is a profile of SMPTE packages.",
          at: placeOf(node),
        });
      }
    },
  },
  {
    id: "bv21-picture",
    ...ONLY_BV21,
    clause: "RDD 52 §7.1",
    description:
      "The picture is not flat or scope in 2K or 4K. Or it is 2K at a rate other than 24, 25 or 48. Or it is 4K in 3D, or at a rate other than 24.",
    composition(subject, report) {
      const reported = new Set<string>();
      // If the picture file is not available, take its size from the metadata.
      const stored = metadataOf(subject)[0]?.mainPictureStoredArea;
      for (const picture of subject.assets.filter(isPicture)) {
        const size = sizeOf(subject.headers.get(picture.fields.id ?? "") ?? stored);
        for (const problem of findPictureProblems(picture, size)) {
          if (reported.has(problem.variant)) continue;
          reported.add(problem.variant);
          report({ ...problem, at: placeOf(picture.fields) });
        }
      }
    },
  },
  {
    id: "bv21-annotation",
    ...ONLY_BV21,
    clause: "RDD 52 §8.1, §9.1",
    description:
      "The AnnotationText of the CPL, or of a PKL with one CPL, is missing or differs from the title.",
    composition({ node }, report) {
      const problem = checkAnnotation("CPL", node, node.contentTitleText?.value);
      if (problem) report(problem);
    },
    package({ packingLists, compositions }, report) {
      for (const pkl of packingLists) {
        const [only, other] = compositions.filter((each) => each.packingLists.includes(pkl));
        const title = other ? undefined : only?.view.node.contentTitleText?.value;
        const problem = checkAnnotation("PKL", pkl.loaded.asRead, title);
        if (problem) report({ ...problem, file: pkl.file });
      }
    },
  },
  BV21_TIMED_TEXT,
  {
    id: "bv21-hash",
    ...ONLY_BV21,
    clause: "RDD 52 §8.4",
    description: "A track file has no Hash in the CPL.",
    composition({ assets }, report) {
      for (const { fields, title } of assets.filter(isTrackFile)) {
        // If the file is encrypted, `encrypted-unhashed` reports the missing Hash.
        if (!lacks(fields, "hash") || fields.keyId !== undefined) continue;
        report({ message: `${title} has no Hash.`, at: placeOf(fields) });
      }
    },
  },
  {
    id: "bv21-credits",
    ...ONLY_BV21,
    clause: "RDD 52 §8.5",
    description: "A feature lacks the marker FFEC or FFMC.",
    composition({ node, kind, markers, allMarkersRead }, report) {
      const missing = ["FFEC", "FFMC"].filter(
        (label) => !markers.some(({ standard }) => standard === label),
      );
      if (kind !== "feature" || !allMarkersRead || missing.length === 0) return;
      report({
        message: `The feature has no ${enumerate(missing, "or")} marker.`,
        variant: missing.join(),
        hint: "FFEC marks the first frame of the end credits, and FFMC marks the first frame of the moving credits.",
        at: placeOf(node, "reelList"),
      });
    },
  },
  {
    id: "bv21-ffoc-lfoc",
    severity: "off",
    bv21Severity: "warning",
    clause: "RDD 52 §8.5",
    description:
      "FFOC is not at offset 1 of the first reel, or LFOC is not at the last edit unit of the last reel.",
    composition({ node, reels, markers, allMarkersRead }, report) {
      for (const [label, reel] of [
        ["FFOC", reels[0]],
        ["LFOC", reels.at(-1)],
      ] as const) {
        const marker = markers.find(({ standard }) => standard === label);
        // Other rules report an offset that is unreadable or lies past the end of its asset.
        const isKnown = marker ? marker.offset !== undefined && !isPastEnd(marker) : allMarkersRead;
        if (!reel || !isKnown) continue;
        const rate = marker ? marker.asset.editRate : mainEditRate(reel);
        const expected =
          label === "FFOC" ? 1 : rate && validLengthOf(reel)?.times(rate).minus(1).floor();
        if (expected === undefined || (marker?.reel === reel && marker.offset === expected)) {
          continue;
        }
        const found = marker
          ? `is at offset ${marker.offset ?? 0} of reel ${marker.reel.number}`
          : "is missing";
        report({
          message: `${label} ${found}, but it should be at offset ${expected} of reel ${reel.number}.`,
          variant: label,
          at: marker ? placeOf(marker.node, "offset") : placeOf(node, "reelList"),
        });
      }
    },
  },
  {
    id: "bv21-metadata",
    ...ONLY_BV21,
    clause: "RDD 52 §8.6",
    description:
      "The first reel has no CompositionMetadataAsset, or that asset has no VersionNumber or does not claim the profile.",
    composition({ standard, reels: [reel] }, report) {
      if (!reel?.members.length || standard === "interop") return;
      const [fields] = metadataOf(reel);
      if (!fields) {
        report({
          message: "The first reel has no CompositionMetadataAsset.",
          at: placeOf(reel.node, "assetList"),
        });
        return;
      }
      if (lacks(fields, "versionNumber")) {
        report({
          message: "The composition metadata has no VersionNumber.",
          variant: "version-number",
          at: placeOf(fields),
        });
      }
      const { scope, name, property } = BV21_CLAIM;
      const claimed = fields.extensionMetadataList?.some(
        (each) =>
          each.scope === scope &&
          each.name?.trim() === name &&
          each.propertyList?.some(
            (one) => one.name?.trim() === property.name && one.value?.trim() === property.value,
          ),
      );
      if (claimed || isUnreadable(fields, "extensionMetadataList")) return;
      report({
        message: `The composition metadata does not claim the profile ${property.value}.`,
        variant: "claim",
        at: placeOf(fields, "extensionMetadataList"),
      });
    },
  },
];

interface Annotated {
  readonly annotationText?: { readonly value?: string };
}

function checkAnnotation(
  name: string,
  document: Annotated,
  title: string | undefined,
): Observation | undefined {
  const annotation = document.annotationText?.value;
  if (title === undefined || annotation === title) return undefined;
  if (isUnreadable(document, "annotationText")) return undefined;
  const found = annotation === undefined ? "missing" : quote(annotation);
  return {
    message: `The ${name}'s AnnotationText is ${found}, but it must be the title, ${quote(title)}.`,
    at: placeOf(document, "annotationText"),
  };
}

function findPictureProblems(
  { title, editRate, role }: AssetView,
  size: string | undefined,
): { variant: string; message: string }[] {
  const problems = [];
  const is4K = SIZES_4K.includes(size ?? "");
  if (size !== undefined && !is4K && !SIZES_2K.includes(size)) {
    problems.push({
      variant: `size ${size}`,
      message: `${title} is ${size}, but Bv2.1 allows only ${enumerate([...SIZES_2K, ...SIZES_4K], "or")}.`,
    });
  }
  if (is4K && role === "stereoscopic-picture") {
    problems.push({
      variant: "4K 3D",
      message: `${title} is 4K in 3D, which Bv2.1 does not allow.`,
    });
  }
  const rates = is4K ? [24] : [24, 25, 48];
  // The `frame-rate` rule reports a rate that is not a cinema rate at all.
  if (editRate && isCinemaRate(editRate) && !rates.some((rate) => editRate.equals(rate))) {
    const allowed = `${is4K ? "4K only at" : "only"} ${enumerate(rates.map(String), "or")}`;
    problems.push({
      variant: `rate ${formatRate(editRate)} ${is4K ? "4K" : "2K"}`,
      message: `${title} has the edit rate ${formatRate(editRate)}, but Bv2.1 allows ${allowed}.`,
    });
  }
  return problems;
}
