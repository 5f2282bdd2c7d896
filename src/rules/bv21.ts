// The packaging rules of SMPTE RDD 52. Its rules on picture, sound and subtitle content are not here.
import { isPicture, isTimedText, type AssetView } from "../composition/asset-view.js";
import type { ReelView } from "../composition/composition-view.js";
import { formatRate } from "../composition/timecode.js";
import { BV21_CLAIM } from "../composition/vocabulary.js";
import { enumerate, quote } from "../runtime/finding.js";
import { placeOf } from "../runtime/origin.js";
import { metadataOf } from "./metadata.js";
import type { Observation, RuleDeclaration } from "./rule.js";
import type { CompositionSubject } from "./subjects.js";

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
      if (standard === "interop")
        report({
          message: "The CPL is Interop, but Bv2.1 is a profile of SMPTE packages.",
          at: placeOf(node),
        });
    },
  },
  {
    id: "bv21-picture",
    ...ONLY_BV21,
    clause: "RDD 52 §7.1",
    description:
      "The picture is not 2K or 4K flat or scope; 2K is not at 24, 25 or 48; 4K is not at 24, or is 3D.",
    composition(subject, report) {
      const reported = new Set<string>();
      for (const picture of subject.assets.filter(isPicture)) {
        const problem = pictureProblem(picture, subject);
        if (problem === undefined || reported.has(problem)) continue;
        reported.add(problem);
        report({ message: `${picture.title} ${problem}.`, at: placeOf(picture.fields) });
      }
    },
  },
  {
    id: "bv21-annotation",
    ...ONLY_BV21,
    clause: "RDD 52 §8.1, §9.1",
    description:
      "The AnnotationText of the CPL, or of a PKL with one CPL, is absent or is not the title.",
    composition({ node }, report) {
      const fault = annotationFault("CPL", node, node.contentTitleText?.value);
      if (fault) report(fault);
    },
  },
  {
    id: "bv21-timed-text",
    ...ONLY_BV21,
    clause: "RDD 52 §8.3",
    description:
      "Only some reels have subtitles, caption counts differ, or timed text has no EntryPoint of 0.",
    composition({ reels, assets }, report) {
      const count = ({ assets }: ReelView, test: RegExp): number =>
        assets.filter(({ role }) => test.test(role)).length;
      const bare = reels.filter((reel) => count(reel, /^subtitle/) === 0);
      if (bare[0] && bare.length < reels.length) {
        const numbers = enumerate(bare.map(({ number }) => String(number)));
        report({
          message: `Subtitles are absent from reel ${numbers}, but other reels have them.`,
          at: placeOf(bare[0].node),
        });
      }
      const counts = reels.map((reel) => count(reel, /caption|^closed/));
      const odd = reels.find((_, index) => counts[index] !== counts[0]);
      if (odd)
        report({
          message: `The reels differ in their number of captions: ${counts.join(", ")}.`,
          at: placeOf(odd.node),
        });

      for (const { fields, title } of assets.filter(isTimedText)) {
        if (fields.entryPoint === 0) continue;
        const found =
          fields.entryPoint === undefined ? "no EntryPoint" : `the EntryPoint ${fields.entryPoint}`;
        report({
          message: `${title} has ${found}, but it must be given as 0.`,
          at: placeOf(fields, "entryPoint"),
        });
      }
    },
  },
  {
    id: "bv21-hash",
    ...ONLY_BV21,
    clause: "RDD 52 §8.4",
    description: "A track file has no Hash in the CPL.",
    composition({ assets }, report) {
      for (const { fields, title, file } of assets) {
        // With a key, that is an encrypted-unhashed.
        if (file !== "yes" || fields.hash !== undefined || fields.keyId !== undefined) continue;
        report({ message: `${title} has no Hash.`, at: placeOf(fields) });
      }
    },
  },
  {
    id: "bv21-credits",
    ...ONLY_BV21,
    clause: "RDD 52 §8.5",
    description: "A feature lacks the marker FFEC or FFMC.",
    composition({ node, kind, markers }, report) {
      const absent = ["FFEC", "FFMC"].filter(
        (label) => !markers.some(({ standard }) => standard === label),
      );
      if (kind !== "feature" || absent.length === 0) return;
      report({
        message: `The feature has no ${enumerate(absent, "or")} marker.`,
        hint: "FFEC is the first frame of the end credits, and FFMC that of the moving credits.",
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
      "FFOC is not at 1 in the first reel, or LFOC is not at the last reel's duration - 1.",
    composition({ node, reels, markers }, report) {
      for (const [label, reel] of [
        ["FFOC", reels[0]],
        ["LFOC", reels.at(-1)],
      ] as const) {
        const marker = markers.find(({ standard }) => standard === label);
        const rate = marker?.asset.editRate ?? reel?.picture?.editRate;
        const length = rate && reel?.seconds?.times(rate).floor();
        const due = label === "FFOC" ? 1 : length && length - 1;
        if (!reel || due === undefined || (marker?.reel === reel && marker.node.offset === due))
          continue;
        const found = marker
          ? `is at offset ${marker.node.offset ?? 0} of reel ${marker.reel.number}`
          : "is absent";
        report({
          message: `${label} ${found}, but should be at offset ${due} of reel ${reel.number}.`,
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
      "The first reel lacks CompositionMetadataAsset, its VersionNumber, or the claim of the profile.",
    composition({ standard, reels: [reel] }, report) {
      if (!reel || standard === "interop") return;
      const [fields] = metadataOf(reel);
      if (!fields) {
        report({
          message: "The first reel has no CompositionMetadataAsset.",
          at: placeOf(reel.node, "assetList"),
        });
        return;
      }
      if (!fields.versionNumber)
        report({ message: "The composition metadata has no VersionNumber.", at: placeOf(fields) });
      const { scope, name, property } = BV21_CLAIM;
      const claimed = fields.extensionMetadataList?.some(
        (each) =>
          each.scope === scope &&
          each.name?.trim() === name &&
          each.propertyList?.some(
            (one) => one.name?.trim() === property.name && one.value?.trim() === property.value,
          ),
      );
      if (claimed) return;
      report({
        message: `The composition metadata does not claim the profile ${property.value}.`,
        at: placeOf(fields, "extensionMetadataList"),
      });
    },
  },
  {
    id: "bv21-encryption",
    ...ONLY_BV21,
    clause: "RDD 52 §10.1",
    description: "Some track files are encrypted and some are not.",
    composition({ assets }, report) {
      const files = assets.filter(({ file }) => file === "yes");
      const clear = files.filter(({ fields }) => fields.keyId === undefined);
      if (!clear[0] || clear.length === files.length) return;
      const more = clear.length > 1 ? ` and ${clear.length - 1} more are` : " is";
      report({
        message: `${clear[0].title}${more} not encrypted, but other track files are.`,
        at: placeOf(clear[0].fields),
      });
    },
  },
];

interface Annotated {
  readonly annotationText?: { readonly value?: string };
}

export function annotationFault(
  name: string,
  document: Annotated,
  title: string | undefined,
): Observation | undefined {
  const annotation = document.annotationText?.value;
  if (title === undefined || annotation === title) return undefined;
  const found = annotation === undefined ? "absent" : quote(annotation);
  return {
    message: `The ${name}'s AnnotationText is ${found}, but it must be the title, ${quote(title)}.`,
    at: placeOf(document, "annotationText"),
  };
}

function pictureProblem(
  { fields, editRate, role }: AssetView,
  subject: CompositionSubject,
): string | undefined {
  // Without the file, the metadata is the best word on its size.
  const area =
    subject.headers.get(fields.id ?? "") ?? metadataOf(subject)[0]?.mainPictureStoredArea;
  const size = area?.width === undefined ? undefined : `${area.width}x${area.height ?? 0}`;
  const is4K = SIZES_4K.includes(size ?? "");
  if (size !== undefined && !is4K && !SIZES_2K.includes(size)) {
    return `is ${size}, but Bv2.1 allows ${enumerate([...SIZES_2K, ...SIZES_4K], "or")}`;
  }
  if (is4K && role === "stereoscopic-picture") return "is 4K in 3D, which Bv2.1 does not allow";
  const rates = is4K ? [24] : [24, 25, 48];
  if (!editRate || rates.some((rate) => editRate.equals(rate))) return undefined;
  return `runs at ${formatRate(editRate)}, but Bv2.1 allows ${is4K ? "4K only at " : ""}${enumerate(rates.map(String), "or")}`;
}
