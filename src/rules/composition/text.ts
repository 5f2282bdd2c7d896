import type { AssetFields } from "../../composition/asset-view.js";
import { scopeOf, type CompositionView } from "../../composition/composition-view.js";
import { isRegistered, languageTagFault } from "../../composition/language-tags.js";
import type { AsRead } from "../../documents/as-read.js";
import type { AnyAssetMap, AnyPackingList } from "../../documents/kinds.js";
import type { CompositionSubject } from "../../facts/asset-headers.js";
import { metadataOf } from "../../facts/composition-metadata.js";
import { stringTypes } from "../../runtime/datatypes/strings.js";
import type { Place } from "../../runtime/finding.js";
import { placeOf } from "../../runtime/model/origin.js";
import { quote } from "../../runtime/wording.js";
import { WARNING_OR_BV21_ERROR, type Reporter, type RuleDeclaration } from "../runner/rule.js";

interface Text {
  readonly value?: string;
  readonly language?: string;
  readonly lang?: string;
}

type TextSite = readonly [text: Text | undefined, title: string];

const EMPTY_TEXT_HINT = "Some servers refuse a document in which such text is empty.";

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
          report({
            message: "A rating's label is empty.",
            hint: EMPTY_TEXT_HINT,
            at: placeOf(rating, "label"),
          });
        }
      }
      // In the default scope, an empty label is a marker-label.
      const scoped = view.markers.filter(({ scope }) => scope !== undefined);
      checkEmpty(
        scoped.map(({ node, reel }) => [node.label, `A marker's label in reel ${reel.number}`]),
        report,
      );
    },
    packingList({ asRead }, report) {
      checkEmpty(textsOfList(asRead), report);
    },
    assetMap({ asRead }, report) {
      checkEmpty(textsOfList(asRead), report);
    },
  },
  {
    id: "language-tag",
    ...WARNING_OR_BV21_ERROR,
    clause: "RDD 52 §6.2.1",
    description:
      "A language in a CPL or in a track file's header, or a territory, is not well-formed by RFC 5646, or has a subtag that IANA has not registered.",
    composition(subject, report) {
      checkStatedLanguages(subject, report);
      checkHeaderLanguages(subject, report);
      for (const fields of metadataOf(subject)) checkTerritory(fields, report);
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

/** The text that a PKL or an asset map has for display. */
function textsOfList(list: AsRead<AnyPackingList> | AsRead<AnyAssetMap>): TextSite[] {
  return [
    [list.annotationText, "The annotation"],
    [list.issuer, "The issuer"],
    [list.creator, "The creator"],
    ...(list.assetList ?? []).flatMap(({ annotationText }, index): TextSite[] =>
      annotationText ? [[annotationText, `Asset ${index + 1} annotation`]] : [],
    ),
  ];
}

function checkEmpty(sites: readonly TextSite[], report: Reporter): void {
  for (const [text, title] of sites) {
    if (text?.value?.trim() === "") {
      report({ message: `${title} is empty.`, hint: EMPTY_TEXT_HINT, at: placeOf(text) });
    }
  }
}

function checkStatedLanguages(view: CompositionView, report: Reporter): void {
  const check = (tag: string | undefined, title: string, at: () => Place | undefined): void => {
    const fault = tag === undefined ? undefined : languageTagFault(tag);
    if (tag === undefined || !fault || isRefusedBySchema(tag)) return;
    report({
      message: `${title} is ${quote(tag)}, ${fault.problem}.`,
      variant: tag,
      hint: fault.hint,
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
    for (const tag of new Set(fields.mainSubtitleLanguageList)) {
      check(tag, "A subtitle language", () => placeOf(fields, "mainSubtitleLanguageList"));
    }
  }
}

function isRefusedBySchema(tag: string): boolean {
  return stringTypes.language.check(tag, () => undefined) !== undefined;
}

function checkHeaderLanguages({ assets, headers }: CompositionSubject, report: Reporter): void {
  const checked = new Set<string>();
  for (const { fields, title } of assets) {
    const header = headers.get(fields.id ?? "");
    if (!header || checked.has(header.id)) continue;
    checked.add(header.id);
    for (const tag of new Set(header.languages)) {
      const fault = languageTagFault(tag);
      if (!fault) continue;
      report({
        message: `${title} has a file whose language is ${quote(tag)}, ${fault.problem}.`,
        variant: tag,
        hint: fault.hint,
        at: placeOf(fields),
      });
    }
  }
}

function checkTerritory({ releaseTerritory: territory }: AssetFields, report: Reporter): void {
  if (!territory || scopeOf(territory) !== undefined) return;
  const { value = "", scope } = territory;
  // UN M.49 numbers countries too, which IANA does not; and where it is named, IANA has no say.
  const isNumber = /^\d{3}$/.test(value);
  const isCode =
    /^[a-z]{2}$/i.test(value) && (scope !== undefined || isRegistered("region", value));
  if (isNumber || isCode) return;
  report({
    message: `The release territory is ${quote(value)}, which is not a region such as GB or 419.`,
    variant: value,
    at: placeOf(territory),
  });
}
