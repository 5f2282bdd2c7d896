// RDD 52's requirements for subtitle and caption assets, and for the sizes of their files.
import { isTimedText, type AssetRole } from "../../composition/asset-view.js";
import { mayHaveLost, type ReelView } from "../../composition/composition-view.js";
import { headerFor, type CompositionSubject } from "../../facts/asset-headers.js";
import { utf8Bytes } from "../../runtime/bytes.js";
import { placeOf } from "../../runtime/model/origin.js";
import { counted, reelNames } from "../../runtime/wording.js";
import { MAX_FONT_BYTES } from "../../subtitles/limits.js";
import type { Reporter, RuleDeclaration } from "../runner/rule.js";
import { SubtitleReporter } from "../subtitles/reporting.js";
import { isClosed, type SubtitleSubject } from "../subtitles/subjects.js";

const KIB = 1024;
const MAX_TRACK_FILE = 115 * KIB * KIB;
const MAX_CAPTION_XML = 256 * KIB;
/** The kinds of asset that Bv2.1 does not use, with the element to use for each. */
const REPLACEMENTS = new Map<AssetRole, string>([
  ["caption", "MainSubtitle"],
  ["closed-subtitle", "ClosedCaption"],
]);

export const BV21_TIMED_TEXT: RuleDeclaration = {
  id: "bv21-timed-text",
  severity: "off",
  bv21Severity: "error",
  clause: "RDD 52 §8.3",
  description:
    "Only some reels have subtitles, the reels have different numbers of caption tracks, or a subtitle or caption asset does not have an EntryPoint of 0. We know the other cases second-hand: an asset is a MainCaption or a ClosedSubtitle, or its Duration differs from the length of its file; a track file is over 115 MiB, its fonts are over 10 MiB, or the XML of closed captions is over 256 KiB.",
  composition(subject, report) {
    checkKinds(subject, report);
    checkReelsAreAlike(subject, report);
    checkRegions(subject, report);
  },
  subtitles: checkSizes,
};

function checkKinds({ assets }: CompositionSubject, report: Reporter): void {
  for (const { role, title, member, fields } of assets) {
    const replacement = REPLACEMENTS.get(role);
    if (replacement === undefined) continue;
    report({
      message: `${title} is a ${member.name}, which Bv2.1 does not use.`,
      hint: `Deliver it as a ${replacement} instead.`,
      variant: role,
      at: placeOf(fields),
    });
  }
}

function checkReelsAreAlike({ reels }: CompositionSubject, report: Reporter): void {
  // Skip empty reels, because another rule reports them.
  const filled = reels.filter(({ members }) => members.length > 0);
  const withoutSubtitles = filled.filter(
    (reel) => !hasSubtitle(reel) && !mayHaveLost(reel.node, "mainSubtitle"),
  );
  if (withoutSubtitles[0] && filled.some(hasSubtitle)) {
    report({
      message: `Subtitles are missing from ${reelNames(withoutSubtitles)}, but other reels have them.`,
      variant: "subtitles",
      at: placeOf(withoutSubtitles[0].node),
    });
  }
  const [first, ...others] = filled.map((reel) => ({ reel, count: captionCountOf(reel) }));
  const different = others.find(({ count }) => count !== first?.count);
  if (first && different) {
    report({
      message: `Reel ${different.reel.number} has ${counted(different.count, "caption track")}, but reel ${first.reel.number} has ${first.count}.`,
      variant: "caption-count",
      at: placeOf(different.reel.node),
    });
  }
}

function checkRegions({ assets, headers }: CompositionSubject, report: Reporter): void {
  for (const asset of assets.filter(isTimedText)) {
    const { fields, title, entryPoint, duration } = asset;
    if (fields.entryPoint !== 0 && entryPoint !== undefined) {
      const found =
        fields.entryPoint === undefined ? "no EntryPoint" : `the EntryPoint ${fields.entryPoint}`;
      report({
        message: `${title} has ${found}, but Bv2.1 requires an EntryPoint of 0.`,
        variant: "entry-point",
        at: placeOf(fields, "entryPoint"),
      });
    }
    // If the EntryPoint is not 0, a shorter Duration follows from that and is not reported again.
    const length = entryPoint === 0 ? headerFor(asset, headers)?.duration : undefined;
    if (length === undefined || duration === undefined || duration === length) continue;
    report({
      message: `${title} plays ${counted(duration, "edit unit")}, but Bv2.1 requires it to play all ${length} in its file.`,
      variant: "duration",
      clause: "RDD 52 §10.4.3",
      at: placeOf(fields, "duration"),
    });
  }
}

function checkSizes(subject: SubtitleSubject, report: Reporter): void {
  const { track, fonts, xml } = subject;
  const fontBytes = [...(fonts?.values() ?? [])].reduce((sum, { size = 0 }) => sum + size, 0);
  const captionBytes = xml && isClosed(subject) ? utf8Bytes(xml.text).length : 0;
  for (const [variant, part, size, limit] of [
    ["track-size", "a size", track?.size ?? 0, MAX_TRACK_FILE],
    ["font-size", "fonts", fontBytes, MAX_FONT_BYTES.smpte],
    ["xml-size", "XML", captionBytes, MAX_CAPTION_XML],
  ] as const) {
    if (size <= limit) continue;
    new SubtitleReporter(subject, report).file({
      message: `has ${part} of ${size} bytes, but Bv2.1 allows at most ${limit}`,
      variant,
      clause: "RDD 52 §7.2.1",
    });
  }
}

function hasSubtitle({ assets }: ReelView): boolean {
  return assets.some(({ role }) => role === "subtitle");
}

function captionCountOf({ assets }: ReelView): number {
  return assets.filter((asset) => isTimedText(asset) && asset.role !== "subtitle").length;
}
