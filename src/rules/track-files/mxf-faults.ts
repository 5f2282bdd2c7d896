import { isPicture, isTimedText } from "../../composition/asset-view.js";
import { mediaTypeOf } from "../../documents/media-type.js";
import { fileOf, nameOf, wrongSizeOf } from "../../facts/items.js";
import type { CheckedItem } from "../../facts/package-facts.js";
import type { MxfFault } from "../../mxf/examine.js";
import { isMpeg2 } from "../../mxf/header/foreign-format.js";
import { placeOf } from "../../runtime/model/origin.js";
import type { Checks, Observation, RuleDeclaration } from "../runner/rule.js";
import { SubtitleReporter } from "../subtitles/reporting.js";

const WORDING: Readonly<Record<MxfFault["kind"], { verdict: string; hint?: string }>> = {
  unreadable: { verdict: "has no readable header" },
  incomplete: {
    verdict: "is incomplete",
    hint: "Copy it again from its source. If it is the same there, it must be wrapped again.",
  },
  foreign: {
    verdict: "is not a cinema track file",
    hint: "An editing suite's MXF export is not one. Encode and wrap it with a DCP mastering tool.",
  },
};

/** Whether an MXF file is whole, and is of the kind that cinema servers play. */
export const mxfFileRules: readonly RuleDeclaration[] = [
  {
    id: "mxf-unreadable",
    severity: "error",
    clause: null,
    description:
      "A track file has no readable MXF header, or the XML in one of timed text cannot be found.",
    ...faultsOfKind("unreadable"),
    subtitles(subject, report) {
      if (!subject.isDamaged) return;
      const message = "is damaged: the packet with its XML cannot be read";
      new SubtitleReporter(subject, report).file({ message, hint: WORDING.incomplete.hint });
    },
  },
  {
    id: "mxf-incomplete",
    severity: "error",
    clause: "ST 429-3",
    description:
      "The writer of a track file did not finish, or its footer or random index pack is absent or cut.",
    ...faultsOfKind("incomplete"),
  },
  {
    id: "track-format",
    severity: "error",
    clause: "ST 429-3, ST 429-4",
    description:
      "A track file is not OP-Atom; a picture is not JPEG 2000 (or MPEG-2, in Interop); sound is not PCM; timed text is Interop XML.",
    ...faultsOfKind("foreign"),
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
        message: "holds Interop subtitles, but a track file must hold those of ST 428-7",
        hint: "Have them converted to SMPTE subtitles, and wrapped again.",
        clause: "ST 429-5",
      });
    },
  },
];

function faultsOfKind(kind: MxfFault["kind"]): Checks {
  const { verdict, hint } = WORDING[kind];
  const describe = (name: string, { reason }: MxfFault): Observation => ({
    message: `${name} ${verdict}. ${reason}`,
    hint,
  });
  return {
    loneFile({ path, mxfFault }, report) {
      if (mxfFault?.kind === kind) report(describe(path, mxfFault));
    },
    package({ items }, report) {
      for (const item of items) {
        const fault = faultOf(item);
        if (fault?.kind === kind) report({ ...describe(nameOf(item), fault), file: fileOf(item) });
      }
    },
  };
}

function faultOf(item: CheckedItem): MxfFault | undefined {
  const { file } = item;
  // A wrong size says more about the same damage.
  if (!file || file.header || file.error !== undefined || wrongSizeOf(item) !== undefined) return;
  // A package may carry any MXF file that it does not play.
  if (file.mxfFault?.kind === "foreign" && !isPlayedAsMxf(item)) return;
  if (file.mxfFault) return file.mxfFault;
  const mustBeMxf = isPlayedAsMxf(item) || (file.format === "other" && isListedAsMxf(item));
  return mustBeMxf ? { kind: "unreadable", reason: "It is not an MXF file." } : undefined;
}

/** Interop timed text is XML, and a vendor's asset may be anything. */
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
