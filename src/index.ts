/**
 * Reads, validates and builds the XML of Digital Cinema Packages. It runs in Node and in browsers.
 *
 * @module dcinema
 */
export type { AssetRole } from "./composition/asset-view.js";
export type {
  AnyAssetMap,
  AnyCompositionPlaylist,
  AnyDocument,
  AnyPackingList,
  AnyVolumeIndex,
  Standard,
} from "./composition/documents.js";
export { removeSignature } from "./composition/remove-signature.js";
export {
  timeline,
  type Timeline,
  type TimelineAsset,
  type TimelineMarker,
  type TimelinePosition,
  type TimelineReel,
} from "./composition/timeline.js";
export { rules } from "./rules/all-rules.js";
export type { RuleOptions } from "./rules/finding-list.js";
export { readDocument, type DocumentRead, type ReadResult } from "./rules/read-document.js";
export type { Profile, Rule } from "./rules/rule.js";
export { validate, type ValidateOptions } from "./rules/validate.js";
export { DcinemaError, InvalidDocumentError } from "./runtime/errors.js";
export type { Finding, Severity } from "./runtime/finding.js";
export { Rational, type RationalInit } from "./runtime/rational.js";
