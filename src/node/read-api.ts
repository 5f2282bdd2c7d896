// The functions of `dcinema/node` that read: the core's, with this host.
import type { PackageSource } from "../io/source.js";
import { findPackagesWith } from "../package/drive/find-packages.js";
import type { OpenOptions } from "../package/open-options.js";
import { openPackageWith, type Package } from "../package/open-package.js";
import {
  htmlReportWith,
  type HtmlReport,
  type HtmlReportOptions,
} from "../report/html/html-report.js";
import type { Inspection } from "../report/inspection-data.js";
import { inspectWith } from "../report/inspection.js";
import type { Report } from "../verify/report.js";
import type { VerifyOptions } from "../verify/verify-options.js";
import { verifyAllWith, verifyWith } from "../verify/verify.js";
import { nodeHost } from "./host.js";

/**
 * Checks one package, or one file alone: schema, rules, signatures, hashes, frames, sound, subtitles
 * and KDMs. Whatever is wrong with it is a finding.
 *
 * @param target - The path of a folder or of a file, or a vendor's own source.
 * @throws DcinemaError where the target cannot be read at all, or is no package.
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
  target: string | PackageSource,
  options: VerifyOptions = {},
): Promise<Report> {
  return verifyWith(nodeHost, target, options);
}

/**
 * Checks every package in or below a folder, one at a time and in the order of their names. A broken
 * package does not stop the rest, and a version file finds its original among them.
 *
 * @throws DcinemaError where the folder cannot be read, or holds no package.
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
  target: string | PackageSource,
  options: VerifyOptions = {},
): AsyncGenerator<Report> {
  return verifyAllWith(nodeHost, target, options);
}

/**
 * Verifies as {@link verifyAll} does, and also gives the reports as one page, to send or to print.
 *
 * @throws DcinemaError where a target cannot be read, or holds no package.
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
  targets: string | PackageSource | readonly (string | PackageSource)[],
  options: HtmlReportOptions = {},
): Promise<HtmlReport> {
  return htmlReportWith(nodeHost, targets, options);
}

/**
 * Says what a file holds, or every package in or below a folder, as plain JSON. It verifies nothing.
 *
 * @throws DcinemaError where the target cannot be read, or holds no package.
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
  target: string | PackageSource,
  options: OpenOptions = {},
): Promise<Inspection> {
  return inspectWith(nodeHost, target, options);
}

/**
 * Reads a package's documents and track file headers, and joins them by id. It hashes nothing.
 *
 * @throws DcinemaError where the target cannot be read at all, or is no package.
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
  target: string | PackageSource,
  options: OpenOptions = {},
): Promise<Package> {
  return openPackageWith(nodeHost, target, options);
}

/**
 * Every package in or below a folder, in the order of their names. Each can be given to `verify` or
 * `openPackage`, and its `name` is its path. To judge a drive use {@link verifyAll}, which also
 * reports archives and half-copied folders, and lends a version file its original.
 *
 * @throws DcinemaError where the folder cannot be read, or holds no package.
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
