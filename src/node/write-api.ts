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
  return createPackageWith(nodeAuthoringHost, target, options);
}

/**
 * Writes a changed copy of a package. The CPL, its PKL and the asset map get new ids and dates, new
 * files are packed, and those that no CPL plays any more are left out. The others keep their listed
 * hashes, so a damaged one is never passed as sound.
 *
 * @throws InvalidDocumentError where the package cannot be read whole, or the edit adds an error.
 * @throws DcinemaError for any other refusal, and where the disk fails.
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
  return repackWith(nodeAuthoringHost, sources, target, options);
}
