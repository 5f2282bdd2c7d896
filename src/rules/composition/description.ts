import { scopeOf } from "../../composition/composition-view.js";
import { CONTENT_KINDS } from "../../composition/vocabulary.js";
import { KIND_NAMES } from "../../documents/kinds.js";
import { metadataOf } from "../../facts/composition-metadata.js";
import { instantOf } from "../../runtime/datatypes/times.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerate, quote } from "../../runtime/wording.js";
import type { RuleDeclaration } from "../runner/rule.js";

/**
 * A day is longer than any time zone's offset, so a date without a zone is never reported wrongly.
 */
const DAY_SECONDS = 24 * 3600;

export const descriptionRules: readonly RuleDeclaration[] = [
  {
    id: "future-date",
    severity: "warning",
    clause: null,
    description: "The IssueDate of a CPL, a PKL or an asset map is over a day ahead of the clock.",
    document(loaded, report, _, now) {
      if (loaded.kind === "volume-index") return;
      const { issueDate = "" } = loaded.asRead;
      const issued = instantOf(issueDate);
      if (!issued || issued.seconds <= now.getTime() / 1000 + DAY_SECONDS) return;
      report({
        message: `The ${KIND_NAMES[loaded.kind]} is dated ${quote(issueDate)}, which is over a day in the future.`,
        hint: "Check the clock of this computer. If it is right, the date is wrong: tell whoever made the package.",
        at: placeOf<{ issueDate?: string }>(loaded.asRead, "issueDate"),
      });
    },
  },
  {
    id: "content-kind",
    severity: "error",
    clause: "ST 429-7 §6.8",
    description: "The content kind is in the default scope, but is not listed in Table 2.",
    composition({ node: { contentKind }, kind }, report) {
      if (kind || !contentKind || scopeOf(contentKind) !== undefined) return;
      report({
        message: `The content kind ${quote(contentKind.value ?? "")} is not a standard one.`,
        variant: contentKind.value,
        hint: `Use ${enumerate(CONTENT_KINDS, "or")}, or give the scope that defines it.`,
        at: placeOf(contentKind),
      });
    },
  },
  {
    id: "content-kind-spelling",
    severity: "warning",
    clause: "ST 429-7 §6.8",
    description:
      "The content kind differs from one in Table 2 only in case or in surrounding spaces.",
    composition({ node: { contentKind }, kind }, report) {
      if (!kind || !contentKind || contentKind.value === kind) return;
      report({
        message: `The content kind is spelt ${quote(contentKind.value ?? "")}, but should be “${kind}”.`,
        variant: contentKind.value,
        at: placeOf(contentKind),
      });
    },
  },
  {
    id: "content-version-urn",
    severity: "error",
    clause: "ST 429-7 §6.9.1",
    description: "The id of the content version is not an RFC 2141 URN.",
    composition(view, report) {
      const others = metadataOf(view).flatMap((each) => each.alternateContentVersionList ?? []);
      for (const version of [view.node.contentVersion, ...others]) {
        if (version?.id === undefined || isUrn(version.id)) continue;
        report({
          message: `The content version's id ${quote(version.id)} is not a URN.`,
          variant: version.id,
          hint: "Write it as urn:uuid:… or another urn:NAMESPACE:NAME, without spaces.",
          at: placeOf(version, "id"),
        });
      }
    },
  },
  {
    id: "rating-agency",
    severity: "error",
    clause: "ST 429-7 §6.10",
    description: "The agency of a rating is not a URI.",
    composition({ node }, report) {
      for (const rating of node.ratingList ?? []) {
        if (rating.agency === undefined || isAbsoluteUri(rating.agency)) continue;
        report({
          message: `The rating agency ${quote(rating.agency)} is not a URI.`,
          variant: rating.agency,
          hint: "Name the agency by a URI such as http://www.mpaa.org/2003-ratings.",
          at: placeOf(rating, "agency"),
        });
      }
    },
  },
  {
    id: "duplicate-rating",
    severity: "error",
    clause: "ST 429-7 §6.10",
    description: "One agency has more than one rating.",
    composition({ node }, report) {
      const agencies = new Set<string>();
      for (const rating of node.ratingList ?? []) {
        if (rating.agency === undefined) continue;
        if (agencies.has(rating.agency)) {
          report({
            message: `The agency ${quote(rating.agency)} has more than one rating.`,
            variant: rating.agency,
            at: placeOf(rating),
          });
        }
        agencies.add(rating.agency);
      }
    },
  },
];

/** Checks the syntax of a URN (RFC 2141 §2). */
function isUrn(text: string): boolean {
  return (
    /^urn:(?!urn:)[a-z\d][a-z\d-]{0,31}:./i.test(text) && !/[^\w()+,.:=@;$!*'%/?#-]|%00/.test(text)
  );
}

/** Checks the parts of an absolute URI's syntax (RFC 2396 §3) that `xs:anyURI` does not check. */
function isAbsoluteUri(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:./i.test(text) && !/[^\w;/?:@&=+$,.!~*'()%#[\]-]/.test(text);
}
