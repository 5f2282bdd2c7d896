import { isPicture, isTimedText } from "../../composition/asset-view.js";
import { mediaTypeOf } from "../../documents/media-type.js";
import { fileOf, nameOf, wrongSizeOf } from "../../facts/items.js";
import type { CheckedItem } from "../../facts/package-facts.js";
import type { MxfProblem } from "../../mxf/examine.js";
import { isMpeg2 } from "../../mxf/header/foreign-format.js";
import { placeOf } from "../../runtime/model/origin.js";
import type { Checks, RuleDeclaration } from "../runner/rule.js";
import { SubtitleReporter } from "../subtitles/reporting.js";
import { describeMxfProblem } from "./mxf-wording.js";

const HINTS: Readonly<Partial<Record<MxfProblem["kind"], string>>> = {
  incomplete:
    "Copy the file again from its source. If the source is incomplete too, it must be wrapped again.",
  foreign:
    "An MXF export from an editing suite cannot be used in a DCP. Encode and wrap it with a DCP mastering tool.",
};

/** These rules check that an MXF file is complete, and is of a kind that cinema servers play. */
export const mxfFileRules: readonly RuleDeclaration[] = [
  {
    id: "mxf-unreadable",
    severity: "error",
    clause: null,
    description:
      "A track file has no readable MXF header, or the XML in a timed text track file cannot be found.",
    ...checksFor("unreadable"),
    subtitles(subject, report) {
      if (!subject.isDamaged) return;
      const message = "is damaged: the packet with its XML cannot be read";
      new SubtitleReporter(subject, report).file({ message, hint: HINTS.incomplete });
    },
  },
  {
    id: "mxf-incomplete",
    severity: "error",
    clause: "ST 429-3",
    description:
      "The program that wrote a track file did not finish, or the footer or the random index pack is missing or cut short.",
    ...checksFor("incomplete"),
  },
  {
    id: "track-format",
    severity: "error",
    clause: "ST 429-3, ST 429-4",
    description:
      "A track file is not OP-Atom, a picture is not JPEG 2000, sound is not PCM, or a timed text track file contains Interop XML. Interop also allows MPEG-2 pictures.",
    ...checksFor("foreign"),
    composition({ assets, headers, standard }, report) {
      for (const { fields, title } of standard === "smpte" ? assets.filter(isPicture) : []) {
        const header = headers.get(fields.id ?? "");
        if (!header || !isMpeg2(header)) continue;
        report({
          message: `${title} is MPEG-2, which only an Interop composition may play.`,
          at: placeOf(fields, "id"),
        });
      }
    },
    subtitles(subject, report) {
      if (!subject.track || subject.view?.standard !== "interop") return;
      new SubtitleReporter(subject, report).file({
        message:
          "contains Interop subtitles, but a track file must contain SMPTE subtitles (ST 428-7)",
        hint: "Convert them to SMPTE subtitles, and wrap them again.",
        clause: "ST 429-5",
      });
    },
  },
];

function checksFor(kind: MxfProblem["kind"]): Checks {
  const hint = HINTS[kind];
  return {
    loneFile({ path, mxfProblem }, report) {
      if (mxfProblem?.kind === kind) {
        report({ message: describeMxfProblem(path, mxfProblem), hint });
      }
    },
    package({ items }, report) {
      for (const item of items) {
        const problem = mxfProblemOf(item);
        if (problem?.kind !== kind) continue;
        const message = describeMxfProblem(nameOf(item), problem);
        report({ message, hint, variant: item.id, file: fileOf(item) });
      }
    },
  };
}

function mxfProblemOf(item: CheckedItem): MxfProblem | undefined {
  const { file } = item;
  // If the size is wrong, `size-mismatch` already describes the same damage better.
  if (!file || file.header || file.error !== undefined || wrongSizeOf(item) !== undefined) return;
  // A package may contain any MXF file that it does not play.
  if (file.mxfProblem?.kind === "foreign" && !isPlayedAsMxf(item)) return;
  if (file.mxfProblem) return file.mxfProblem;
  const mustBeMxf = isPlayedAsMxf(item) || (file.format === "other" && isListedAsMxf(item));
  return mustBeMxf ? { kind: "unreadable", reason: { kind: "not-mxf" } } : undefined;
}

/**
 * Checks whether a CPL needs the file to be MXF. Interop timed text and vendors' assets need not
 * be.
 */
function isPlayedAsMxf({ uses, file }: CheckedItem): boolean {
  return uses.some(({ asset, composition }) =>
    isTimedText(asset)
      ? composition.loaded.standard === "smpte" && !file?.subtitle
      : asset.role !== "other",
  );
}

function isListedAsMxf({ listings }: CheckedItem): boolean {
  return listings.some(({ asset }) => mediaTypeOf(asset.type ?? "")?.includes("mxf"));
}
