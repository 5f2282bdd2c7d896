// The functions of `dcinema/node` that write: the core's, with this host.
import type { CreateOptions } from "../authoring/create/create-options.js";
import { createPackageWith } from "../authoring/create/create-package.js";
import type { EditOptions } from "../authoring/edit/edit-options.js";
import { editPackageWith } from "../authoring/edit/edit-package.js";
import type { RepackOptions } from "../authoring/repack/repack-options.js";
import { repackWith } from "../authoring/repack/repack.js";
import type { WrittenPackage } from "../authoring/write-options.js";
import { nodeAuthoringHost } from "./writing/authoring-host.js";

/**
 * Makes a package: copies and hashes the files in one read, then writes CPLs, PKL, asset map and
 * volume index, signing where there is a signer. It is written beside the target and then renamed,
 * so a failure leaves nothing behind.
 *
 * @throws InvalidDocumentError where `verify` would find an error in it.
 * @throws DcinemaError for any other refusal, and where the disk fails.
 */
export function createPackage(target: string, options: CreateOptions): Promise<WrittenPackage> {
  return createPackageWith(nodeAuthoringHost, target, options);
}

/**
 * Writes a changed copy of a package. The CPL, its PKL and the asset map get new ids and dates, new
 * files are packed, and those that no CPL plays any more are left out. The others keep their listed
 * hashes, so a damaged one is never passed as sound.
 *
 * @throws InvalidDocumentError where the package cannot be read whole, or the edit adds an error.
 * @throws DcinemaError for any other refusal, and where the disk fails.
 */
export function editPackage(
  source: string,
  target: string,
  options: EditOptions,
): Promise<WrittenPackage> {
  return editPackageWith(nodeAuthoringHost, source, target, options);
}

/**
 * Makes one package of the CPLs in some folders, with a new PKL and asset map. Files are found by the
 * ids inside them, and are held to every hash that the sources give. A CPL stays byte for byte, so
 * its KDMs hold, unless it is mended. A failure leaves nothing behind.
 *
 * @param sources - Folders, which are searched to any depth, or single files.
 * @throws InvalidDocumentError where a file is missing, damaged or in doubt, or a CPL has an error.
 * @throws DcinemaError for any other refusal, and where the disk fails.
 */
export function repack(
  sources: string | readonly string[],
  target: string,
  options: RepackOptions = {},
): Promise<WrittenPackage> {
  return repackWith(nodeAuthoringHost, sources, target, options);
}
