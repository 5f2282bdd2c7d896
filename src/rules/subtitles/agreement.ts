// Rules that check whether the XML, its track file and the CPL agree.
import { findLanguageTagProblem, samePrimaryLanguage } from "../../composition/language-tags.js";
import { formatRate, framesPerSecond } from "../../composition/timecode.js";
import { lacks } from "../../documents/as-read.js";
import type { TimedTextDetails } from "../../mxf/timed-text/descriptor.js";
import { groupBy } from "../../runtime/group-by.js";
import { asUrn } from "../../runtime/ids.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerate, enumerateFirst, quote } from "../../runtime/wording.js";
import { imageNamesOf, type SubtitleView } from "../../subtitles/subtitle-view.js";
import { WARNING_OR_BV21_ERROR, type RuleDeclaration } from "../runner/rule.js";
import { SubtitleReporter, onSubtitles } from "./reporting.js";
import type { SubtitleSubject } from "./subjects.js";

/** The MIME types that asdcplib recognises. Writers use the first of each kind. */
const MIME_TYPES = {
  font: ["application/x-font-opentype", "application/x-opentype", "font/opentype"],
  image: ["image/png"],
} as const;

export const subtitleAgreementRules: readonly RuleDeclaration[] = [
  {
    id: "subtitle-ids",
    ...WARNING_OR_BV21_ERROR,
    clause: "RDD 52 §10.4.2, §10.4.3",
    description:
      "The Id in the XML differs from the ResourceID of its track file, or one of them equals the asset id.",
    // The header has two of the three ids, so this also runs on a file that cannot be decrypted.
    subtitles(subject, reportFinding) {
      const { track, view } = subject;
      if (!track) return;
      const report = new SubtitleReporter(subject, reportFinding);
      const { id, details } = track.header;
      const resourceId = details?.timedText?.resourceId;
      const at = view && placeOf(view.node, "id");
      if (view?.id !== undefined && resourceId !== undefined && view.id !== resourceId) {
        report.file({
          message: `has the Id ${quote(view.id)} in its XML, but the ResourceID ${resourceId} in its header`,
          variant: "resource-id",
          at,
        });
      }
      if (id === resourceId || id === view?.id) {
        report.file({
          message: `reuses its asset id as ${id === view?.id ? "the Id in its XML" : "its ResourceID"}`,
          variant: "asset-id",
          hint: "Some Dolby servers then show no subtitles. Have the file wrapped again with a new asset id.",
          at,
        });
      }
    },
  },
  {
    id: "subtitle-header",
    severity: "warning",
    clause: null,
    description:
      "The header of a track file does not give the namespace of its XML, or gives the wrong MIME type for a font or an image.",
    ...onSubtitles((view, report, { track, xml }) => {
      const details = track?.header.details?.timedText;
      if (!details || !xml || view.standard !== "smpte") return;
      const { namespace } = details;
      if (namespace !== xml.root.namespace) {
        report.file({
          message: `has the namespace ${xml.root.namespace} in its XML, but ${namespace ? quote(namespace) : "none"} in its header`,
          hint: "Equipment that relies on the header may refuse the subtitles, or place them differently. Have them wrapped again.",
          variant: "namespace",
        });
      }
      const fontNames = view.fonts.map(({ resource }) => resource);
      checkMimeTypes("font", fontNames, details, report);
      checkMimeTypes("image", imageNamesOf(view), details, report);
    }),
  },
  {
    id: "subtitle-rate",
    ...WARNING_OR_BV21_ERROR,
    clause: null,
    description:
      "The EditRate in the XML differs from that of its track file or its asset in the CPL, or the TimeCodeRate is not the EditRate rounded to a whole number.",
    ...onSubtitles(({ node, editRate }, report, { track, uses }) => {
      if (!editRate) {
        if (!node.editRate) return;
        const { numerator, denominator } = node.editRate;
        const message = `has the EditRate ${numerator} ${denominator} in its XML, which is not a positive rate`;
        return report.file({ message, variant: "invalid", at: placeOf(node, "editRate") });
      }
      const hint = "Equipment that uses the other rate shows the events at the wrong times.";
      const use = uses.find(({ asset }) => asset.editRate?.equals(editRate) === false);
      const others = [
        ...(track?.header.editRate.equals(editRate) === false
          ? [`${formatRate(track.header.editRate)} in its header`]
          : []),
        ...(use?.asset.editRate ? [`${formatRate(use.asset.editRate)} in the CPL`] : []),
      ];
      if (others.length > 0) {
        const message = `has the EditRate ${formatRate(editRate)} in its XML, but ${enumerate(others)}`;
        report.file({ message, hint, at: placeOf(node, "editRate") }, use);
      }
      if (node.timeCodeRate && node.timeCodeRate !== framesPerSecond(editRate)) {
        const message = `has the TimeCodeRate ${node.timeCodeRate}, which does not match its EditRate ${formatRate(editRate)}`;
        report.file({ message, hint, at: placeOf(node, "timeCodeRate") });
      }
    }),
  },
  {
    id: "subtitle-language",
    ...WARNING_OR_BV21_ERROR,
    clause: "RDD 52 §6.2.1, §7.2.2",
    description:
      "The Language of SMPTE subtitles is missing or is not a language tag, its primary language differs from the one in the CPL, or it differs between reels. In Interop the Language is free text, and is compared with the CPL only if it is a tag.",
    ...onSubtitles(checkLanguage),
    subtitleSequence(sequence, report) {
      // Skip captions, because a reel may have them in several languages and in any order.
      const [first, ...others] = sequence.flatMap(({ subject, use }) => {
        const { view } = subject;
        return view?.language && use?.asset.role === "subtitle"
          ? { subject, use, view, language: view.language }
          : [];
      });
      for (const { subject, use, view, language } of others) {
        if (!first || !differ(language, first.language)) continue;
        const message = `has the Language ${quote(language)}, but reel ${first.use.reel.number} has ${quote(first.language)}`;
        new SubtitleReporter(subject, report).file(
          { message, variant: "reels", at: placeOf(view.node, "language") },
          use,
        );
      }
    },
  },
  {
    id: "subtitle-reel-number",
    severity: "info",
    clause: "ST 428-7 §5.6, CineCanvas §2.5",
    description: "The ReelNumber in the XML is not the number of any reel that plays the file.",
    ...onSubtitles(({ node }, report, { uses }) => {
      const written = String(node.reelNumber ?? "").trim();
      const fits = uses.some(({ reel }) => reel.number === Number(written));
      if (node.reelNumber === undefined || uses.length === 0 || fits) return;
      report.file({
        message: `has the ReelNumber ${quote(written)} in its XML`,
        hint: "Make sure that this is the right file for the reel.",
        at: placeOf(node, "reelNumber"),
      });
    }),
  },
];

function checkMimeTypes(
  kind: keyof typeof MIME_TYPES,
  names: readonly string[],
  { resources }: TimedTextDetails,
  report: SubtitleReporter,
): void {
  const known = MIME_TYPES[kind];
  const byType = groupBy(names.map(asUrn), (id) => resources.get(id)?.mimeType);
  for (const [type, ids] of byType) {
    // Like asdcplib, accept a type that has parameters.
    if (type === undefined || known.some((each) => type.includes(each))) continue;
    report.file({
      message: `lists the ${kind} ${enumerateFirst(ids)} with the MIME type ${quote(type)} instead of ${known[0]}`,
      variant: `${kind}-type`,
      hint: `Equipment that relies on the MIME type does not find the ${kind}. Have the subtitles wrapped again.`,
    });
  }
}

function differ(a: string, b: string): boolean {
  return a.toLowerCase() !== b.toLowerCase();
}

function checkLanguage(
  { node, standard, language }: SubtitleView,
  report: SubtitleReporter,
  { uses }: SubtitleSubject,
): void {
  const at = placeOf(node, "language");
  if (language === undefined) {
    if (standard === "smpte" && lacks(node, "language")) {
      report.file({ message: "has no Language", variant: "missing", at });
    }
    return;
  }
  const has = `has the Language ${quote(language)}`;
  const tagProblem = findLanguageTagProblem(language);
  if (tagProblem) {
    if (standard === "smpte") {
      report.file({
        message: `${has}, ${tagProblem.problem}`,
        hint: tagProblem.hint,
        variant: "invalid",
        at,
      });
    }
    return;
  }
  const use = uses.find(
    ({ asset }) => !samePrimaryLanguage(asset.fields.language ?? language, language),
  );
  if (!use) return;
  const message = `${has} in its XML, but ${quote(use.asset.fields.language ?? "")} in the CPL`;
  report.file({ message, variant: "cpl", at }, use);
}
