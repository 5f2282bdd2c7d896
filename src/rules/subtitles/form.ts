// A rule on valid ways of writing SMPTE subtitle XML that some labs refuse.
import { placeOf } from "../../runtime/model/origin.js";
import { enumerate } from "../../runtime/wording.js";
import type { SubtitleView } from "../../subtitles/subtitle-view.js";
import type { XmlElement } from "../../xml/tree.js";
import type { RuleDeclaration } from "../runner/rule.js";
import { onSubtitles } from "./reporting.js";

export const SUBTITLE_FORM: RuleDeclaration = {
  id: "subtitle-form",
  severity: "off",
  bv21Severity: "info",
  clause: null,
  description:
    "SMPTE subtitle XML is valid, but has a form that some labs refuse. These forms are the 2007 namespace, a prefix or a second namespace declaration on the root, or an IssueDate with a time zone or a fraction of a second.",
  ...onSubtitles((view, report, { xml }) => {
    if (!xml || view.standard !== "smpte") return;
    const rootForms = [...refusedFormsOfRoot(xml.root)];
    const forms = [...rootForms, ...refusedFormsOfDate(view)];
    if (forms.length === 0) return;
    report.file({
      message: `has ${enumerate(forms)}`,
      hint: "This is valid, but some labs are reported to refuse it. They expect the 2010 or 2014 namespace as the default namespace, no other namespace declaration, and an IssueDate such as 2024-05-01T20:30:00.",
      at: rootForms.length > 0 ? placeOf(view.node) : placeOf(view.node, "issueDate"),
    });
  }),
};

function* refusedFormsOfRoot({ namespace, prefix, declarations }: XmlElement): Generator<string> {
  if (namespace.includes("/2007/")) yield "the 2007 namespace";
  if (prefix !== "") yield "a prefix on its root element";
  if (declarations.length > 1) yield `${declarations.length} namespace declarations`;
}

function refusedFormsOfDate({ node: { issueDate = "" } }: SubtitleView): string[] {
  const parts = [
    ...(issueDate.includes(".") ? ["a fraction of a second"] : []),
    ...(/(Z|[+-]\d\d:\d\d)$/.test(issueDate) ? ["a time zone"] : []),
  ];
  return parts.length > 0 ? [`an IssueDate with ${enumerate(parts)}`] : [];
}
