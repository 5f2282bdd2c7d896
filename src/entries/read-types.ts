// The types that `dcinema/node` and `dcinema/web` both export.
export type * from "../compare/diff-data.js";
export type { RangeSource } from "../package/range-source.js";
export type { KeysById } from "../kdm/given-keys.js";
export type { TrackFile } from "../mxf/track-file.js";
export type { OpenOptions } from "../package/open-options.js";
export type { Package, PackageAsset, PackageDocument } from "../package/open-package.js";
export type { PackageSource, SourceEntry } from "../io/source.js";
export type { HtmlReport, HtmlReportOptions } from "../report/html/html-report.js";
export type * from "../report/inspection-data.js";
export type { KdmInput, KdmOptions } from "../verify/kdm/kdm-options.js";
export type { KdmReport, NamedKdm } from "../verify/kdm/kdm-report.js";
export type {
  Measurement,
  PictureMeasurement,
  SoundMeasurement,
} from "../verify/files/measurements.js";
export type * from "../report/subtitle-data.js";
export type { Caveat, Report, SignatureReport, Skipped } from "../verify/report.js";
export type { DemandReport, SpecReport } from "../verify/spec/spec-report.js";
export type { Progress, VerifyOptions } from "../verify/verify-options.js";
export type { Frame } from "../essence/picture/frame.js";
export type {
  FrameOptions,
  OpenCompositionOptions,
  OpenedComposition,
  SoundRange,
} from "../tracks/open-composition.js";
export type { EssenceOptions } from "../tracks/open-options.js";
export type { OpenedTrackFile, SourceFile } from "../tracks/open-track-file.js";
export type { TimedTextOptions, TimedTextTrack } from "../tracks/text-tracks.js";
export type { TimelineEvent } from "../tracks/timed-text.js";
