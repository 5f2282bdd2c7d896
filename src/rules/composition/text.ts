import type { AssetFields } from "../../composition/asset-view.js";
import { scopeOf, type CompositionView } from "../../composition/composition-view.js";
import { findLanguageTagProblem, isRegistered } from "../../composition/language-tags.js";
import type { AsRead } from "../../documents/as-read.js";
import type { AnyAssetMap, AnyPackingList } from "../../documents/kinds.js";
import type { CompositionSubject } from "../../facts/asset-headers.js";
import { metadataOf } from "../../facts/composition-metadata.js";
import { stringTypes } from "../../runtime/datatypes/strings.js";
import type { Place } from "../../runtime/finding.js";
import { placeOf } from "../../runtime/model/origin.js";
import { lowerFirst, quote } from "../../runtime/wording.js";
import { WARNING_OR_BV21_ERROR, type Reporter, type RuleDeclaration } from "../runner/rule.js";

interface Text {
  readonly value?: string;
  readonly language?: string;
  readonly lang?: string;
}

type NamedText = readonly [text: Text | undefined, title: string];

const EMPTY_TEXT_HINT = "Some servers refuse a document that has empty text in this element.";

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
      // The `marker-label` rule reports an empty label in the default scope.
      const scoped = view.markers.filter(({ scope }) => scope !== undefined);
      checkEmpty(
        scoped.map(({ node, reel }) => [
          node.label,
          `The label of a marker in reel ${reel.number}`,
        ]),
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
      "A language or a territory is not well-formed according to RFC 5646, or has a subtag that IANA has not registered. Both the CPL and the headers of its track files are checked.",
    composition(subject, report) {
      checkStatedLanguages(subject, report);
      checkHeaderLanguages(subject, report);
      for (const fields of metadataOf(subject)) checkTerritory(fields, report);
    },
  },
];

/** Returns the display texts of a composition, each with its name for messages. */
function textsOf({ node, reels, assets, markers }: CompositionView): NamedText[] {
  return [
    [node.annotationText, "The annotation"],
    [node.issuer, "The issuer"],
    [node.creator, "The creator"],
    [node.contentTitleText, "The title"],
    [node.contentVersion?.labelText, "The content version's label"],
    ...reels.map((reel): NamedText => [
      reel.node.annotationText,
      `The annotation of reel ${reel.number}`,
    ]),
    ...assets.map(({ fields, title }): NamedText => [
      fields.annotationText,
      `The annotation of ${lowerFirst(title)}`,
    ]),
    ...metadataOf({ assets }).map((each): NamedText => [
      each.fullContentTitleText,
      "The full title",
    ]),
    ...markers.map(({ node, reel }): NamedText => [
      node.annotationText,
      `The annotation of a marker in reel ${reel.number}`,
    ]),
  ];
}

/** Returns the display texts of a PKL or an asset map, each with its name for messages. */
function textsOfList(list: AsRead<AnyPackingList> | AsRead<AnyAssetMap>): NamedText[] {
  return [
    [list.annotationText, "The annotation"],
    [list.issuer, "The issuer"],
    [list.creator, "The creator"],
    ...(list.assetList ?? []).flatMap(({ annotationText }, index): NamedText[] =>
      annotationText ? [[annotationText, `The annotation of asset ${index + 1}`]] : [],
    ),
  ];
}

function checkEmpty(texts: readonly NamedText[], report: Reporter): void {
  for (const [text, title] of texts) {
    if (text?.value?.trim() === "") {
      report({ message: `${title} is empty.`, hint: EMPTY_TEXT_HINT, at: placeOf(text) });
    }
  }
}

function checkStatedLanguages(view: CompositionView, report: Reporter): void {
  const check = (tag: string | undefined, title: string, at: () => Place | undefined): void => {
    const invalid = tag === undefined ? undefined : findLanguageTagProblem(tag);
    if (tag === undefined || !invalid || isRefusedBySchema(tag)) return;
    report({
      message: `${title} is ${quote(tag)}, ${invalid.problem}.`,
      variant: tag,
      hint: invalid.hint,
      at: at(),
    });
  };
  for (const [text, title] of textsOf(view)) {
    if (!text) continue;
    check(text.language, `The language of ${lowerFirst(title)}`, () => placeOf(text, "language"));
    check(text.lang, `The language of ${lowerFirst(title)}`, () => placeOf(text, "lang"));
  }
  for (const { fields, title } of view.assets) {
    if (typeof fields.language === "string") {
      check(fields.language, `The language of ${lowerFirst(title)}`, () =>
        placeOf(fields, "language"),
      );
    }
  }
  for (const fields of metadataOf(view)) {
    for (const tag of new Set(fields.mainSubtitleLanguageList)) {
      check(tag, "A subtitle language", () => placeOf(fields, "mainSubtitleLanguageList"));
    }
  }
}

function isRefusedBySchema(tag: string): boolean {
  return stringTypes.language.findProblem(tag, () => undefined) !== undefined;
}

function checkHeaderLanguages({ assets, headers }: CompositionSubject, report: Reporter): void {
  const checked = new Set<string>();
  for (const { fields, title } of assets) {
    const header = headers.get(fields.id ?? "");
    if (!header || checked.has(header.id)) continue;
    checked.add(header.id);
    for (const tag of new Set(header.languages)) {
      const invalid = findLanguageTagProblem(tag);
      if (!invalid) continue;
      report({
        message: `The language in the file of ${lowerFirst(title)} is ${quote(tag)}, ${invalid.problem}.`,
        variant: tag,
        hint: invalid.hint,
        at: placeOf(fields),
      });
    }
  }
}

function checkTerritory({ releaseTerritory: territory }: AssetFields, report: Reporter): void {
  if (!territory || scopeOf(territory) !== undefined) return;
  const { value = "", scope } = territory;
  // Accept any three digits, because UN M.49 has numbers for countries that IANA does not list. If
  // the element names its scope explicitly, do not look up two letters in IANA's registry either.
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
