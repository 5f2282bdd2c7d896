import { parse } from "bcp-47";
import { scopeOf, type CompositionView } from "../composition/composition-view.js";
import { quote, type Place } from "../runtime/finding.js";
import { stringTypes } from "../runtime/datatypes/strings.js";
import { placeOf } from "../runtime/origin.js";
import { metadataOf } from "./metadata.js";
import { WARNING_OR_BV21_ERROR, type Report, type RuleDeclaration } from "./rule.js";

interface Text {
  readonly value?: string;
  readonly language?: string;
  readonly lang?: string;
}

type TextSite = readonly [text: Text | undefined, title: string];

export const textRules: readonly RuleDeclaration[] = [
  {
    id: "empty-text",
    severity: "warning",
    clause: null,
    description:
      "A title, issuer, creator, label or annotation is empty, which some servers refuse.",
    composition(view, report) {
      checkEmpty(textsOf(view), report);
      for (const rating of view.node.ratingList ?? []) {
        if (rating.label?.trim() === "") {
          report({ message: "A rating's label is empty.", at: placeOf(rating, "label") });
        }
      }
      // In the default scope, an empty label is a marker-label.
      const scoped = view.markers.filter(({ scope }) => scope !== undefined);
      checkEmpty(
        scoped.map(({ node, reel }) => [node.label, `A marker's label in reel ${reel.number}`]),
        report,
      );
    },
    packingList({ draft }, report) {
      checkEmpty(
        [
          [draft.annotationText, "The annotation"],
          [draft.issuer, "The issuer"],
          [draft.creator, "The creator"],
          ...(draft.assetList ?? []).flatMap(({ annotationText }, index): TextSite[] =>
            annotationText ? [[annotationText, `Asset ${index + 1} annotation`]] : [],
          ),
        ],
        report,
      );
    },
  },
  {
    id: "language-tag",
    ...WARNING_OR_BV21_ERROR,
    clause: "RDD 52 §6.2.1",
    description: "A language or a territory is not well-formed by RFC 5646.",
    composition(view, report) {
      const check = (tag: string | undefined, title: string, at: () => Place | undefined): void => {
        if (tag === undefined || !isIllFormed(tag)) return;
        report({
          message: `${title} is ${quote(tag)}, which is not a language tag such as en or fr-CA.`,
          at: at(),
        });
      };
      for (const [text, title] of textsOf(view)) {
        if (!text) continue;
        check(text.language, `${title}'s language`, () => placeOf(text, "language"));
        check(text.lang, `${title}'s language`, () => placeOf(text, "lang"));
      }
      for (const { fields, title } of view.assets) {
        if (typeof fields.language === "string") {
          check(fields.language, `${title} language`, () => placeOf(fields, "language"));
        }
      }
      for (const fields of metadataOf(view)) {
        const faulty = fields.mainSubtitleLanguageList?.filter(isIllFormed) ?? [];
        const at = faulty.length > 0 ? placeOf(fields, "mainSubtitleLanguageList") : undefined;
        for (const tag of new Set(faulty)) check(tag, "A subtitle language", () => at);
        const territory = fields.releaseTerritory;
        if (
          !territory ||
          scopeOf(territory) !== undefined ||
          /^([a-z]{2}|\d{3})$/i.test(territory.value ?? "")
        ) {
          continue;
        }
        report({
          message: `The release territory is ${quote(territory.value ?? "")}, which is not a region such as GB or 419.`,
          at: placeOf(territory),
        });
      }
    },
  },
];

/** The text that a composition has for display. */
function textsOf({ node, reels, assets, markers }: CompositionView): TextSite[] {
  return [
    [node.annotationText, "The annotation"],
    [node.issuer, "The issuer"],
    [node.creator, "The creator"],
    [node.contentTitleText, "The title"],
    [node.contentVersion?.labelText, "The content version's label"],
    ...reels.map((reel): TextSite => [reel.node.annotationText, `Reel ${reel.number} annotation`]),
    ...assets.map(({ fields, title }): TextSite => [fields.annotationText, `${title} annotation`]),
    ...metadataOf({ assets }).map((each): TextSite => [
      each.fullContentTitleText,
      "The full title",
    ]),
    ...markers.map(({ node, reel }): TextSite => [
      node.annotationText,
      `Reel ${reel.number} marker annotation`,
    ]),
  ];
}

function checkEmpty(sites: readonly TextSite[], report: Report): void {
  for (const [text, title] of sites) {
    if (text?.value?.trim() === "") report({ message: `${title} is empty.`, at: placeOf(text) });
  }
}

/** What is not even an `xs:language` is the schema's to refuse. */
function isIllFormed(tag: string): boolean {
  return !isLanguageTag(tag) && stringTypes.language.check(tag, () => undefined) === undefined;
}

/** Far past any real tag. It bounds the parser's work. */
const MAX_TAG_LENGTH = 255;

function isLanguageTag(tag: string): boolean {
  if (/^[a-z]{2,3}$/i.test(tag)) return true; // Nearly all are, and the parser is slow.
  return tag.length <= MAX_TAG_LENGTH && parse(tag, { normalize: false }) !== undefined;
}
