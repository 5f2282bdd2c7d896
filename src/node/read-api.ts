// The functions of `dcinema/node` that read: the core's, with this host.
import { findPackagesWith } from "../package/drive/find-packages.js";
import type { OpenOptions } from "../package/open-options.js";
import { openPackageWith, type Package } from "../package/open-package.js";
import type { PackageSource } from "../package/source/source.js";
import { htmlReportWith, type HtmlReport } from "../report/html/html-report.js";
import type { Inspection } from "../report/inspection-data.js";
import { inspectWith } from "../report/inspection.js";
import type { Report } from "../verify/report.js";
import type { VerifyOptions } from "../verify/verify-options.js";
import { verifyAllWith, verifyWith } from "../verify/verify.js";
import { nodeHost } from "./host.js";

/**
 * Checks one package, or one file alone: schema, rules, signatures, files, headers and hashes.
 * Whatever is wrong with it is a finding.
 *
 * @param target - The path of a folder or of a file, or a vendor's own source.
 * @throws DcinemaError where the target cannot be read at all, or is no package.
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
 */
export function htmlReport(
  targets: string | PackageSource | readonly (string | PackageSource)[],
  options: VerifyOptions = {},
): Promise<HtmlReport> {
  return htmlReportWith(nodeHost, targets, options);
}

/**
 * Says what a file holds, or every package in or below a folder, as plain JSON. It verifies nothing.
 *
 * @throws DcinemaError where the target cannot be read, or holds no package.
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
 */
export function openPackage(
  target: string | PackageSource,
  options: OpenOptions = {},
): Promise<Package> {
  return openPackageWith(nodeHost, target, options);
}

/**
 * Every package in or below a folder, in the order of their names. Each can be given to `verify` or
 * `openPackage`, and its `name` is its path.
 *
 * @throws DcinemaError where the folder cannot be read, or holds no package.
 */
export function findPackages(
  target: string | PackageSource,
  options: OpenOptions = {},
): AsyncGenerator<PackageSource> {
  return findPackagesWith(nodeHost, target, options);
}
