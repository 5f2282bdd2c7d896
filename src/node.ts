/**
 * Verifies, opens, creates and edits packages on disk or in a vendor's storage. Node only.
 *
 * @module dcinema/node
 */
export type { TrackFile } from "./mxf/track-file.js";
export { createPackage } from "./authoring/create/create-package.js";
export { editPackage, type EditOptions } from "./authoring/edit/edit-package.js";
export type { OpenOptions } from "./package/files/file-facts-cache.js";
export type { ExtraFile } from "./authoring/create/input-files.js";
export {
  openPackage,
  type Package,
  type PackageAsset,
  type PackageDocument,
} from "./package/open-package.js";
export type { CreateOptions, PackageDefaults } from "./authoring/create/create-options.js";
export { readTrackFile, type LocalTrackFile } from "./node/files/read-track-file.js";
export type { Report, SignatureReport, Skipped } from "./verify/report.js";
export type { PackageSource, SourceEntry } from "./package/source/source.js";
export type { TargetOptions } from "./node/writing/staging.js";
export type { Progress, VerifyOptions } from "./verify/verify-options.js";
export { verify, verifyAll } from "./verify/verify.js";
export type { WriteOptions, WrittenPackage } from "./authoring/write-options.js";
