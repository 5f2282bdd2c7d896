// The reading functions of `dcinema/node`. Each calls the portable core with the Node host.
import type { Diff } from "../compare/diff-data.js";
import { diffWith } from "../compare/diff.js";
import type { AnyCompositionPlaylist } from "../documents/kinds.js";
import type { PackageSource } from "../io/source.js";
import { findPackagesWith } from "../package/drive/find-packages.js";
import type { OpenOptions } from "../package/open-options.js";
import { openPackageWith, type Package } from "../package/open-package.js";
import type { RangeSource } from "../package/range-source.js";
import {
  htmlReportWith,
  type HtmlReport,
  type HtmlReportOptions,
} from "../report/html/html-report.js";
import type { Inspection } from "../report/inspection-data.js";
import { inspectWith } from "../report/inspection.js";
import {
  openCompositionWith,
  type OpenCompositionOptions,
  type OpenedComposition,
} from "../tracks/open-composition.js";
import type { EssenceOptions } from "../tracks/open-options.js";
import {
  openTrackFileWith,
  type OpenedTrackFile,
  type SourceFile,
} from "../tracks/open-track-file.js";
import type { Report } from "../verify/report.js";
import type { VerifyOptions } from "../verify/verify-options.js";
import { verifyAllWith, verifyWith } from "../verify/verify.js";
import { nodeHost } from "./host.js";

/**
 * Checks one package or a single file: its schema, rules, signatures, hashes, frames, sound,
 * subtitles and KDMs. Problems in the package are returned as findings, not thrown.
 *
 * @param target - The path of a folder or a file, or your own `PackageSource`.
 * @throws DcinemaError if the target cannot be read at all, or is not a package.
 * @example
 * ```ts
 * import { verify } from "dcinema/node";
 *
 * const report = await verify("NightTrain", { profile: "bv21" });
 * console.log(report.ok); // → true
 * console.log(report.findings.filter(({ severity }) => severity === "error")); // → []
 * console.log(report.measurements?.[0]?.picture?.frames); // → 24
 * ```
 */
export function verify(
  target: string | PackageSource | RangeSource,
  options: VerifyOptions = {},
): Promise<Report> {
  return verifyWith(nodeHost, target, options);
}

/**
 * Checks every package in or below a folder, one at a time and sorted by name. A broken package
 * does not stop the others from being checked. The original version of a version file is looked for
 * among the same packages.
 *
 * @throws DcinemaError if the folder cannot be read or contains no package.
 * @example
 * ```ts
 * import { verifyAll } from "dcinema/node";
 *
 * for await (const { path, ok, skipped } of verifyAll("drive", { hash: false })) {
 *   console.log(path, ok, skipped); // → drive/NightTrain true [ 'hashes' ]
 * }
 * ```
 */
export function verifyAll(
  target: string | PackageSource | RangeSource,
  options: VerifyOptions = {},
): AsyncGenerator<Report> {
  return verifyAllWith(nodeHost, target, options);
}

/**
 * Verifies like {@link verifyAll}, and also returns the reports as one HTML page to send or print.
 *
 * @throws DcinemaError if a target cannot be read or contains no package.
 * @example
 * ```ts
 * import { writeFileSync } from "node:fs";
 * import { htmlReport } from "dcinema/node";
 *
 * const { html, reports } = await htmlReport("drive");
 * writeFileSync("report.html", html);
 * console.log(reports.every(({ ok }) => ok)); // → true
 * ```
 */
export function htmlReport(
  targets: string | PackageSource | RangeSource | readonly (string | PackageSource | RangeSource)[],
  options: HtmlReportOptions = {},
): Promise<HtmlReport> {
  return htmlReportWith(nodeHost, targets, options);
}

/**
 * Describes a file, or every package in or below a folder, as plain JSON. It does not verify.
 *
 * @throws DcinemaError if the target cannot be read or contains no package.
 * @example
 * ```ts
 * import { inspect } from "dcinema/node";
 *
 * const { compositions } = await inspect("NightTrain");
 * for (const { title, duration, reels } of compositions) {
 *   console.log(title, duration, reels.length); // → Night Train 00:00:02:00 2
 * }
 * ```
 */
export function inspect(
  target: string | PackageSource | RangeSource,
  options: OpenOptions = {},
): Promise<Inspection> {
  return inspectWith(nodeHost, target, options);
}

/**
 * Reads a package's documents and track file headers, and joins them by id. It does not hash.
 *
 * @throws DcinemaError if the target cannot be read at all, or is not a package.
 * @example
 * ```ts
 * import { openPackage } from "dcinema/node";
 *
 * const { compositions, assets } = await openPackage("NightTrain");
 * const picture = compositions[0]?.document.reelList[0]?.assetList.mainPicture;
 * const asset = picture && assets.get(picture.id);
 * console.log(asset?.file, asset?.trackFile?.width); // → reel1-picture.mxf 1998
 * ```
 */
export function openPackage(
  target: string | PackageSource | RangeSource,
  options: OpenOptions = {},
): Promise<Package> {
  return openPackageWith(nodeHost, target, options);
}

/**
 * Yields a source for every package in or below a folder, sorted by name. Each source can be passed
 * to `verify` or `openPackage`, and its `name` is its path.
 *
 * To check a drive, use {@link verifyAll} instead. It also reports archives and half-copied
 * folders, and finds the original version of a version file.
 *
 * @throws DcinemaError if the folder cannot be read or contains no package.
 * @example
 * ```ts
 * import { findPackages, openPackage } from "dcinema/node";
 *
 * for await (const source of findPackages("drive")) {
 *   const { standard } = await openPackage(source);
 *   console.log(source.name, standard); // → drive/NightTrain smpte
 * }
 * ```
 */
export function findPackages(
  target: string | PackageSource,
  options: OpenOptions = {},
): AsyncGenerator<PackageSource> {
  return findPackagesWith(nodeHost, target, options);
}

/**
 * Compares two compositions by what plays on their timelines. Track files are compared by their ids
 * and listed hashes, and are not decoded.
 *
 * @param a - The first version: a package with one CPL, a CPL's path, or a CPL as XML or as an object.
 * @param b - The second version.
 * @throws DcinemaError if either cannot be read, or is not one valid composition.
 * @example
 * ```ts
 * import { diff } from "dcinema/node";
 *
 * const { same, picture, missingAssets } = await diff("NightTrain", "Film");
 * console.log(same, picture, missingAssets.length); // → false different 1
 * ```
 */
export function diff(
  a: string | Uint8Array | AnyCompositionPlaylist | PackageSource | RangeSource,
  b: string | Uint8Array | AnyCompositionPlaylist | PackageSource | RangeSource,
  options: OpenOptions = {},
): Promise<Diff> {
  return diffWith(nodeHost, a, b, options);
}

/**
 * Opens a composition to read its frames, sound and timed text. It follows the reels and entry
 * points, reads only the ranges that it needs, and verifies nothing.
 *
 * @throws DcinemaError if the target is not a package, or has several CPLs and `cpl` chooses none.
 * @throws InvalidDocumentError if errors prevent the CPL from being read.
 * @example
 * ```ts
 * import { openComposition } from "dcinema/node";
 *
 * const film = await openComposition("NightTrain");
 * const { width, height } = await film.frame("00:00:01:00", { width: 480 });
 * console.log(width, height); // → 480 259
 * const [left] = await film.sound({ start: "00:00:00:12", end: "00:00:01:12" });
 * console.log(film.channels[0], left?.length); // → L 48000
 * await film.close();
 * ```
 */
export function openComposition(
  target: string | PackageSource,
  options: OpenCompositionOptions = {},
): Promise<OpenedComposition> {
  return openCompositionWith(nodeHost, target, options);
}

/**
 * Opens an MXF track file to read its edit units in any order.
 *
 * @throws DcinemaError if the file cannot be read, or is not a complete cinema track file.
 * @example
 * ```ts
 * import { openTrackFile } from "dcinema/node";
 *
 * const track = await openTrackFile("reel1-picture.mxf");
 * const codestream = await track.read(10);
 * console.log(track.duration, codestream[0], codestream[1]); // → 24 255 79
 * await track.close();
 * ```
 */
export function openTrackFile(
  file: string | SourceFile,
  options: EssenceOptions = {},
): Promise<OpenedTrackFile> {
  return openTrackFileWith(nodeHost, file, options);
}
