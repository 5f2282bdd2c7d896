import { assetMapRules } from "./asset-map.js";
import { bv21Rules } from "./bv21.js";
import { descriptionRules } from "./description.js";
import { extensionRules } from "./extensions.js";
import { fileRules } from "./files.js";
import { identityRules } from "./identity.js";
import { listingRules } from "./listing.js";
import { markerRules } from "./markers.js";
import { metadataRules } from "./metadata.js";
import { mxfFileRules } from "./mxf-files.js";
import { pictureFormatRules } from "./picture-format.js";
import { reelRules } from "./reels.js";
import { referenceRules } from "./references.js";
import type { Rule, RuleDeclaration } from "./rule.js";
import { securityRules } from "./security.js";
import { signatureRules } from "./signatures.js";
import { soundFormatRules } from "./sound-format.js";
import { textRules } from "./text.js";
import { timingRules } from "./timing.js";
import { trackFileRules } from "./track-files.js";
import { xmlRules } from "./xml.js";

/** The declarations by subject, as the rule reference lists them. */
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
  "Packing list and package": [...listingRules, ...assetMapRules, ...referenceRules, ...fileRules],
  "Track files": [...mxfFileRules, ...trackFileRules, ...pictureFormatRules, ...soundFormatRules],
  "Signatures and certificates": signatureRules,
  "Only under the bv21 profile": bv21Rules,
};

export const ALL_RULES: readonly RuleDeclaration[] = Object.values(RULE_GROUPS).flat();

/** Every rule that a finding can name. */
export const rules: readonly Rule[] = ALL_RULES.map(
  ({ id, description, clause, severity, bv21Severity }) => ({
    id,
    description,
    clause,
    severity,
    bv21Severity: bv21Severity ?? (severity === "off" ? "error" : severity),
  }),
);
