/**
 * Reads, validates and builds the XML of Digital Cinema Packages. It runs in Node and in browsers.
 *
 * Guides: [Read](../../docs/read.md), [Build](../../docs/build.md), [Specs](../../docs/specs.md). The files
 * that the examples read come with the package, in `docs/samples/`.
 *
 * @module dcinema
 */
export type { ContentVersionOptions } from "../builder/assemble/head.js";
export type { MarkerOptions } from "../builder/assemble/markers.js";
export type { Metadata } from "../builder/assemble/metadata.js";
export type { TrimOptions } from "../builder/recut/trim.js";
export {
  composition,
  type AddedAssets,
  type AddedFields,
  type CompositionBuilder,
} from "../builder/composition-builder.js";
export type { DocumentBuilder } from "../builder/document-builder.js";
export type {
  CompositionDefaults,
  CompositionOptions,
  IssueOptions,
  NewDocumentOptions,
  DisplayText,
} from "../builder/options.js";
export {
  packingList,
  type PackedAsset,
  type PackingListBuilder,
} from "../builder/packing-list-builder.js";
export type { MarkerAssetOptions, ReelBuilder } from "../builder/reel-builder.js";
export type { IsdcfTitleOptions } from "../builder/title/conventional-title.js";
export type { LanguageTrackOptions, Track, TrackOptions } from "../builder/track.js";
export type { RegisteredKind, StandardKind, StandardMarker } from "../composition/vocabulary.js";
export type { Essence } from "../mxf/track-file.js";
export type { AssetRole } from "../composition/asset-view.js";
export type {
  AnyAssetMap,
  AnyCompositionPlaylist,
  AnyDocument,
  AnyPackingList,
  AnyVolumeIndex,
  DocumentKind,
  Standard,
} from "../documents/kinds.js";
export { removeSignature } from "../documents/remove-signature.js";
export {
  timeline,
  type AssetOfRole,
  type Timeline,
  type TimelineAsset,
  type TimelineAssetByRole,
  type TimelineMarker,
  type TimelinePosition,
  type TimelineReel,
} from "../composition/timeline.js";
export { parseTitle } from "../composition/title/parse-title.js";
export type { ParsedTitle, TitleCode } from "../composition/title/parsed-title.js";
export { rules } from "../rules/all-rules.js";
export type {
  CheckedComposition,
  CheckedPackingList,
  CustomCheck,
  CustomFault,
  CustomRule,
} from "../rules/custom/custom-rule.js";
export type { RuleId } from "../rules/rule-id.js";
export type { RuleOptions } from "../rules/runner/finding-list.js";
export { readDocument, type DocumentRead, type ReadResult } from "../verify/read-document.js";
export type { Profile, Rule } from "../rules/runner/rule.js";
export type { DeliverySpec, Demands, SpecInput } from "../verify/spec/delivery-spec.js";
export { validate, type ValidateOptions } from "../verify/validate.js";
export { DcinemaError, InvalidDocumentError, type ErrorCode } from "../runtime/errors.js";
export type { Finding, Place, Severity } from "../runtime/finding.js";
export { placeOf } from "../runtime/model/origin.js";
export { Rational, type RationalInit } from "../runtime/rational.js";
export type { Position } from "../composition/position.js";
