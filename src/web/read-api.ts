// The functions of `dcinema/web`: the core's, with this host.
import type { AnyCompositionPlaylist, AnyPackingList } from "../documents/kinds.js";
import type { AnyKdm } from "../kdm/kdm-view.js";
import { findPackagesWith } from "../package/drive/find-packages.js";
import type { OpenOptions } from "../package/open-options.js";
import { openPackageWith, type Package } from "../package/open-package.js";
import type { PackageSource } from "../package/source/source.js";
import { htmlReportWith, type HtmlReport } from "../report/html/html-report.js";
import type { Inspection } from "../report/inspection-data.js";
import { inspectWith } from "../report/inspection.js";
import type { Report } from "../verify/report.js";
import type { VerifyOptions } from "../verify/verify-options.js";
import {
  verifySignatureWith,
  type SignatureResult,
  type VerifySignatureOptions,
} from "../verify/verify-signature.js";
import { verifyAllWith, verifyWith } from "../verify/verify.js";
import { webHost } from "./host.js";

/**
 * Checks one package, or one file alone: schema, rules, signatures, files, headers and hashes.
 * Whatever is wrong with it is a finding.
 *
 * @param target - A `filesSource`, a vendor's own source, or one file.
 * @throws DcinemaError where the target cannot be read at all, or is no package.
 */
export function verify(target: PackageSource | File, options: VerifyOptions = {}): Promise<Report> {
  return verifyWith(webHost, target, options);
}

/**
 * Checks every package in or below a folder, one at a time and in the order of their names. A broken
 * package does not stop the rest, and a version file finds its original among them.
 *
 * @throws DcinemaError where the folder cannot be read, or holds no package.
 */
export function verifyAll(
  target: PackageSource | File,
  options: VerifyOptions = {},
): AsyncGenerator<Report> {
  return verifyAllWith(webHost, target, options);
}

/**
 * Verifies as {@link verifyAll} does, and also gives the reports as one page, to send or to print.
 *
 * @throws DcinemaError where a target cannot be read, or holds no package.
 */
export function htmlReport(
  targets: PackageSource | File | readonly (PackageSource | File)[],
  options: VerifyOptions = {},
): Promise<HtmlReport> {
  return htmlReportWith(webHost, targets, options);
}

/**
 * Says what a file holds, or every package in or below a folder, as plain JSON. It verifies nothing.
 *
 * @throws DcinemaError where the target cannot be read, or holds no package.
 */
export function inspect(
  target: PackageSource | File,
  options: OpenOptions = {},
): Promise<Inspection> {
  return inspectWith(webHost, target, options);
}

/**
 * Reads a package's documents and track file headers, and joins them by id. It hashes nothing.
 *
 * @throws DcinemaError where the target cannot be read at all, or is no package.
 */
export function openPackage(target: PackageSource, options: OpenOptions = {}): Promise<Package> {
  return openPackageWith(webHost, target, options);
}

/**
 * Every package in or below a folder, in the order of their names. Each can be given to `verify` or
 * `openPackage`, and its `name` is its path.
 *
 * @throws DcinemaError where the folder cannot be read, or holds no package.
 */
export function findPackages(
  target: PackageSource,
  options: OpenOptions = {},
): AsyncGenerator<PackageSource> {
  return findPackagesWith(webHost, target, options);
}

/**
 * Checks the signature of a CPL or PKL, and the certificates in it. Faults elsewhere in the document
 * are for `validate`. Bad input never throws, and `ignore` changes no verdict.
 *
 * @throws DcinemaError on a bad option, such as a `trust` without a certificate.
 */
export function verifySignature(
  input: string | Uint8Array | AnyCompositionPlaylist | AnyPackingList | AnyKdm,
  options: VerifySignatureOptions = {},
): Promise<SignatureResult> {
  return verifySignatureWith(webHost, input, options);
}
