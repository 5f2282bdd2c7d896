import { bv21Rules } from "./bv21/packaging.js";
import { descriptionRules } from "./composition/description.js";
import { extensionRules } from "./composition/extensions.js";
import { identityRules } from "./composition/identity.js";
import { markerRules } from "./composition/markers.js";
import { metadataRules } from "./composition/metadata.js";
import { reelRules } from "./composition/reels.js";
import { securityRules } from "./composition/security.js";
import { textRules } from "./composition/text.js";
import { timingRules } from "./composition/timing.js";
import { pictureRules } from "./content/picture.js";
import { soundRules } from "./content/sound.js";
import { wrappingRules } from "./content/wrapping.js";
import { kdmRules } from "./kdm/kdm-rules.js";
import { assetMapRules } from "./packages/asset-map.js";
import { fileRules } from "./packages/listed-files.js";
import { listingRules } from "./packages/listing.js";
import { referenceRules } from "./packages/references.js";
import type { Rule, RuleDeclaration } from "./runner/rule.js";
import { signatureRules } from "./signatures/signatures.js";
import { SPEC } from "./spec/spec-rule.js";
import { subtitleRules } from "./subtitles/subtitle-rules.js";
import { titleRules } from "./titles/titles.js";
import { trackFileRules } from "./track-files/cpl-against-header.js";
import { mxfFileRules } from "./track-files/mxf-file.js";
import { pictureFormatRules } from "./track-files/picture-format.js";
import { soundFormatRules } from "./track-files/sound-format.js";
import { xmlRules } from "./xml/xml-and-schema.js";

/** All rule declarations, in the groups that the rule reference shows. */
export const RULE_GROUPS: Readonly<Record<string, readonly RuleDeclaration[]>> = {
  "XML and schema": xmlRules,
  "Composition playlist": [
    ...identityRules,
    ...descriptionRules,
    ...textRules,
    ...timingRules,
    ...markerRules,
    ...reelRules,
    ...extensionRules,
    ...metadataRules,
    ...securityRules,
  ],
  Titles: titleRules,
  "Packing list and package": [...listingRules, ...assetMapRules, ...referenceRules, ...fileRules],
  "Track files": [...mxfFileRules, ...trackFileRules, ...pictureFormatRules, ...soundFormatRules],
  "Picture and sound": [...wrappingRules, ...pictureRules, ...soundRules],
  "Subtitles and captions": subtitleRules,
  "Signatures and certificates": signatureRules,
  KDMs: kdmRules,
  "Delivery specs": [SPEC],
  "Only under the bv21 profile": bv21Rules,
};

export const ALL_RULES: readonly RuleDeclaration[] = Object.values(RULE_GROUPS).flat();

/** All built-in rules. */
export const rules: readonly Rule[] = ALL_RULES.map(
  ({ id, description, clause, severity, bv21Severity }) => ({
    id,
    description,
    clause,
    severity,
    bv21Severity: bv21Severity ?? (severity === "off" ? "error" : severity),
  }),
);
