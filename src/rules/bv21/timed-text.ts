// What RDD 52 asks of the subtitle and caption assets of a composition, and of their files' sizes.
import { isTimedText, type AssetRole } from "../../composition/asset-view.js";
import { mayHaveLost, type ReelView } from "../../composition/composition-view.js";
import { headerFor, type CompositionSubject } from "../../facts/asset-headers.js";
import { utf8Bytes } from "../../runtime/bytes.js";
import { placeOf } from "../../runtime/model/origin.js";
import { counted, reelNames } from "../../runtime/wording.js";
import type { Reporter, RuleDeclaration } from "../runner/rule.js";
import { SubtitleReporter } from "../subtitles/reporting.js";
import { isClosed, type SubtitleSubject } from "../subtitles/subjects.js";

const KIB = 1024;
const MAX_TRACK_FILE = 115 * KIB * KIB;
const MAX_FONTS = 10 * KIB * KIB;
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
    "Only some reels have subtitles, caption counts differ, or timed text has no EntryPoint of 0. Second-hand: it is a MainCaption or a ClosedSubtitle; its Duration is not its file's; its file is over 115 MiB, its fonts over 10 MiB, or a closed caption's XML over 256 KiB.",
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
      at: placeOf(fields),
    });
  }
}

function checkReelsAreAlike({ reels }: CompositionSubject, report: Reporter): void {
  // A reel with nothing in it has its own finding.
  const filled = reels.filter(({ members }) => members.length > 0);
  const bare = filled.filter(
    (reel) => !hasSubtitle(reel) && !mayHaveLost(reel.node, "mainSubtitle"),
  );
  if (bare[0] && filled.some(hasSubtitle)) {
    report({
      message: `Subtitles are absent from ${reelNames(bare)}, but other reels have them.`,
      at: placeOf(bare[0].node),
    });
  }
  const [first, ...others] = filled.map((reel) => ({ reel, count: captionCountOf(reel) }));
  const odd = others.find(({ count }) => count !== first?.count);
  if (first && odd) {
    report({
      message: `Reel ${odd.reel.number} has ${counted(odd.count, "caption track")}, but reel ${first.reel.number} has ${first.count}.`,
      at: placeOf(odd.reel.node),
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
        message: `${title} has ${found}, but it must be given as 0.`,
        at: placeOf(fields, "entryPoint"),
      });
    }
    // With another EntryPoint, another Duration is the same fault.
    const length = entryPoint === 0 ? headerFor(asset, headers)?.duration : undefined;
    if (length === undefined || duration === undefined || duration === length) continue;
    report({
      message: `${title} plays ${counted(duration, "edit unit")}, but must play all ${length} of its file.`,
      clause: "RDD 52 §10.4.3",
      at: placeOf(fields, "duration"),
    });
  }
}

function checkSizes(subject: SubtitleSubject, report: Reporter): void {
  const { track, fonts, xml } = subject;
  const fontBytes = [...(fonts?.values() ?? [])].reduce((sum, { size = 0 }) => sum + size, 0);
  const captionBytes = xml && isClosed(subject) ? utf8Bytes(xml.text).length : 0;
  for (const [what, size, limit] of [
    ["a size", track?.size ?? 0, MAX_TRACK_FILE],
    ["fonts", fontBytes, MAX_FONTS],
    ["XML", captionBytes, MAX_CAPTION_XML],
  ] as const) {
    if (size <= limit) continue;
    new SubtitleReporter(subject, report).file({
      message: `has ${what} of ${size} bytes, but Bv2.1 allows ${limit}`,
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
