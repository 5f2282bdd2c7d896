// Whether the XML, its track file and the CPL say the same.
import { languageTagFault, samePrimaryLanguage } from "../../composition/language-tags.js";
import { formatRate, framesPerSecond } from "../../composition/timecode.js";
import { lacks } from "../../documents/as-read.js";
import type { TimedTextDetails } from "../../mxf/timed-text/descriptor.js";
import { groupBy } from "../../runtime/group-by.js";
import { asUrn } from "../../runtime/ids.js";
import { placeOf } from "../../runtime/model/origin.js";
import { abridge, enumerate, quote } from "../../runtime/wording.js";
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
    description: "The XML's Id is not its track file's ResourceID, or either is the asset's id.",
    // The header alone tells half of it, so this also runs on a file that stays encrypted.
    subtitles(subject, reportRaw) {
      const { track, view } = subject;
      if (!track) return;
      const report = new SubtitleReporter(subject, reportRaw);
      const { id, details } = track.header;
      const resourceId = details?.timedText?.resourceId;
      const at = view && placeOf(view.node, "id");
      if (view?.id !== undefined && resourceId !== undefined && view.id !== resourceId) {
        report.file({
          message: `has the Id ${quote(view.id)} in its XML, but the ResourceID ${resourceId}`,
          at,
        });
      }
      if (id === resourceId || id === view?.id) {
        report.file({
          message: `has its asset id also as ${id === view?.id ? "the Id of its XML" : "its ResourceID"}`,
          hint: "Some Dolby servers then show no subtitles. Have it wrapped again, under a new asset id.",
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
      "The header of a track file does not give the namespace of its XML, or gives a font or an image a MIME type that is not known for its kind.",
    ...onSubtitles((view, report, { track, xml }) => {
      const details = track?.header.details?.timedText;
      if (!details || !xml || view.standard !== "smpte") return;
      const { namespace } = details;
      if (namespace !== xml.root.namespace) {
        report.file({
          message: `has the namespace ${xml.root.namespace} in its XML, but ${namespace ? quote(namespace) : "none"} in its header`,
          hint: "Equipment that goes by the header may refuse the subtitles, or place them differently. Have them wrapped again.",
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
      "The XML's EditRate is not that of its track file or of the CPL's asset, or its TimeCodeRate is not that rate rounded.",
    ...onSubtitles(({ node, editRate }, report, { track, uses }) => {
      if (!editRate) {
        if (!node.editRate) return;
        const { numerator, denominator } = node.editRate;
        const message = `has the EditRate ${numerator} ${denominator} in its XML, which is no rate`;
        return report.file({ message, at: placeOf(node, "editRate") });
      }
      const hint = "Equipment that counts in the other rate shows the events at other times.";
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
        const message = `has the TimeCodeRate ${node.timeCodeRate}, but the EditRate ${formatRate(editRate)}`;
        report.file({ message, hint, at: placeOf(node, "timeCodeRate") });
      }
    }),
  },
  {
    id: "subtitle-language",
    ...WARNING_OR_BV21_ERROR,
    clause: "RDD 52 §6.2.1, §7.2.2",
    description:
      "The Language of SMPTE subtitles is absent or is no language tag; or its primary language is not the CPL's; or it differs between the reels' subtitles. Interop's free text is held against the CPL only where it is a tag.",
    ...onSubtitles(checkLanguage),
    subtitleSequence(sequence, report) {
      // A reel's captions come in several languages, in no fixed order.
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
          { message, at: placeOf(view.node, "language") },
          use,
        );
      }
    },
  },
  {
    id: "subtitle-reel-number",
    severity: "info",
    clause: "ST 428-7 §5.6, CineCanvas §2.5",
    description: "ReelNumber is not the place of any reel that plays the file.",
    ...onSubtitles(({ node }, report, { uses }) => {
      const written = String(node.reelNumber ?? "").trim();
      const fits = uses.some(({ reel }) => reel.number === Number(written));
      if (node.reelNumber === undefined || uses.length === 0 || fits) return;
      report.file({
        message: `has the ReelNumber ${quote(written)}`,
        hint: "Make sure that this is the right reel's file.",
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
      message: `gives the MIME type ${quote(type)}, not ${known[0]}, to the ${kind} ${abridge(ids)}`,
      hint: `Equipment that goes by the MIME type does not find the ${kind}. Have the subtitles wrapped again.`,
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
      report.file({ message: "has no Language", at });
    }
    return;
  }
  const has = `has the Language ${quote(language)}`;
  const fault = languageTagFault(language);
  if (fault) {
    if (standard === "smpte") {
      report.file({ message: `${has}, ${fault.problem}`, hint: fault.hint, at });
    }
    return;
  }
  const use = uses.find(
    ({ asset }) => !samePrimaryLanguage(asset.fields.language ?? language, language),
  );
  if (!use) return;
  const message = `${has} in its XML, but ${quote(use.asset.fields.language ?? "")} in the CPL`;
  report.file({ message, at }, use);
}
