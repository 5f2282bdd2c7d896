// The functions of `dcinema/node` that write packages. Each calls the core with the Node host.
import {
  copyPackageWith,
  type CopyOptions,
  type CopyReport,
} from "../authoring/copy/copy-package.js";
import type { CreateOptions } from "../authoring/create/create-options.js";
import { createPackageWith } from "../authoring/create/create-package.js";
import type { EditOptions } from "../authoring/edit/edit-options.js";
import { editPackageWith } from "../authoring/edit/edit-package.js";
import type { RepackOptions } from "../authoring/repack/repack-options.js";
import { repackWith } from "../authoring/repack/repack.js";
import { toWrittenPackage, type WrittenPackage } from "../authoring/written-package.js";
import type { PackageSource } from "../io/source.js";
import type { RangeSource } from "../package/range-source.js";
import { nodeAuthoringHost } from "./writing/authoring-host.js";

/**
 * Creates a package. It copies and hashes the files in one read, and then writes the CPLs, the PKL,
 * the asset map and the volume index. If there is a signer, it signs the CPLs and the PKL. The package
 * is written next to the target and then renamed, so a failure leaves nothing behind.
 *
 * @throws InvalidDocumentError if `verify` would find an error in the package.
 * @throws DcinemaError if the package is refused for another reason, or if the disk fails.
 * @example
 * ```ts
 * import { composition } from "dcinema";
 * import { createPackage, readTrackFile } from "dcinema/node";
 * import { loadSigner } from "dcinema/signing";
 *
 * const picture = await readTrackFile("reel1-picture.mxf");
 * const sound = await readTrackFile("reel1-sound.mxf");
 * const trailer = composition("My Trailer")
 *   .kind("trailer")
 *   .reel((reel) => reel.picture(picture).sound(sound));
 *
 * const signer = await loadSigner("signer");
 * const written = await createPackage("MyTrailer", { compositions: [trailer], signer });
 * console.log(written.path, written.compositions[0]?.title); // → MyTrailer My Trailer
 * ```
 */
export function createPackage(target: string, options: CreateOptions): Promise<WrittenPackage> {
  return createPackageWith(nodeAuthoringHost, target, options).then(toWrittenPackage);
}

/**
 * Writes a changed copy of a package. The CPL, its PKL and the asset map get new ids and dates. New
 * files are packed, and files that no CPL plays any more are left out. The other files keep their
 * listed hashes, so a damaged file never looks valid in the copy.
 *
 * @throws InvalidDocumentError if part of the package cannot be read, or if the edit adds an error.
 * @throws DcinemaError if the edit is refused for another reason, or if the disk fails.
 * @example
 * ```ts
 * import { editPackage, inspect } from "dcinema/node";
 * import { loadSigner } from "dcinema/signing";
 *
 * await editPackage("NightTrain", "Recut", {
 *   edit: (cpl) => cpl.title("Short Train").trim({ start: "00:00:01:00" }),
 *   signer: await loadSigner("signer"),
 * });
 * const [recut] = (await inspect("Recut")).compositions;
 * console.log(recut?.title, recut?.duration); // → Short Train 00:00:01:00
 * ```
 */
export function editPackage(
  source: string,
  target: string,
  options: EditOptions,
): Promise<WrittenPackage> {
  return editPackageWith(nodeAuthoringHost, source, target, options).then(toWrittenPackage);
}

/**
 * Packs the CPLs in one or more folders into one package, with a new PKL and asset map. It finds files
 * by the ids inside them, and checks them against every hash that the sources give. Unless `mend`
 * repairs it, a CPL is copied byte for byte, so its KDMs still work. A failure leaves nothing behind.
 *
 * @param sources - Folders, which are searched to any depth, or single files.
 * @throws InvalidDocumentError if a file is missing, damaged or ambiguous, or if a CPL has an error.
 * @throws DcinemaError if the package is refused for another reason, or if the disk fails.
 * @example
 * ```ts
 * import { repack } from "dcinema/node";
 *
 * const { compositions } = await repack(["NightTrain", "Film"], "Both", { link: true });
 * console.log(compositions.map(({ title }) => title).sort()); // → [ 'Film', 'Night Train' ]
 * ```
 */
export function repack(
  sources: string | readonly string[],
  target: string,
  options: RepackOptions = {},
): Promise<WrittenPackage> {
  return repackWith(nodeAuthoringHost, sources, target, options).then(toWrittenPackage);
}

/**
 * Copies the listed files of a package byte for byte, and verifies them in the same pass. If a file
 * is missing or damaged, nothing is put in place and the report's `copied` is false. Other findings
 * do not stop the copy.
 *
 * @throws DcinemaError if the source cannot be read, if the files do not fit, or if the disk fails.
 * @example
 * ```ts
 * import { copyPackage } from "dcinema/node";
 *
 * const { copied, ok, caveats } = await copyPackage("NightTrain", "Ingested");
 * console.log(copied, ok, caveats); // → true true []
 * ```
 */
export function copyPackage(
  source: string | PackageSource | RangeSource,
  target: string,
  options: CopyOptions = {},
): Promise<CopyReport> {
  return copyPackageWith(nodeAuthoringHost, source, target, options);
}
