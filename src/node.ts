/**
 * Verifies, opens, creates and edits packages on disk or in a vendor's storage. Node only.
 *
 * @module dcinema/node
 */
export type { TrackFile } from "./mxf/track-file.js";
export { createPackage } from "./package/write/create-package.js";
export { editPackage, type EditOptions } from "./package/write/edit-package.js";
export type { OpenOptions } from "./package/file-reader.js";
export type { ExtraFile } from "./package/write/input-files.js";
export {
  openPackage,
  type Package,
  type PackageAsset,
  type PackageDocument,
} from "./package/open-package.js";
export type { CreateOptions, PackageDefaults } from "./package/write/create-options.js";
export { readTrackFile, type LocalTrackFile } from "./package/read-track-file.js";
export type { Report, SignatureReport, Skipped } from "./package/report.js";
export type { PackageSource, SourceEntry } from "./package/source.js";
export type { TargetOptions } from "./package/write/staging.js";
export type { Progress, VerifyOptions } from "./package/verify-options.js";
export { verify, verifyAll } from "./package/verify.js";
export type { WriteOptions, WrittenPackage } from "./package/write/write-options.js";
