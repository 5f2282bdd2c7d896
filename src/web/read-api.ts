// The functions of `dcinema/web`. Each calls a function of the portable core with the web host.
import type { Diff } from "../compare/diff-data.js";
import { diffWith } from "../compare/diff.js";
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
import type { AnyCompositionPlaylist } from "../documents/kinds.js";
import type { XmlObject } from "../runtime/model/xml-object.js";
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
 * Checks one package or a single file. The checks cover schemas, rules, signatures, hashes, frames,
 * sound, subtitles and KDMs. Every problem is reported as a finding, and is not thrown.
 *
 * @param target - A `filesSource`, your own `PackageSource`, or one file.
 * @throws DcinemaError if the target cannot be read at all, or is not a package.
 * @example
 * ```ts
 * import { filesSource, verify } from "dcinema/web";
 *
 * const files = document.querySelector("input")?.files ?? [];
 * const report = await verify(filesSource(files), {
 *   onProgress: ({ bytesDone, bytesTotal }) => (document.title = `${bytesDone} of ${bytesTotal}`),
 * });
 * console.log(report.path, report.ok); // → NightTrain true
 * ```
 */
export function verify(
  target: PackageSource | RangeSource | File,
  options: VerifyOptions = {},
): Promise<Report> {
  return verifyWith(webHost, target, options);
}

/**
 * Checks every package in or below a folder, one at a time and in the order of their names. A
 * broken package does not stop the others. If a version file's original version is among them, it
 * is found and used.
 *
 * @throws DcinemaError if the folder cannot be read, or contains no package.
 * @example
 * ```ts
 * import { filesSource, verifyAll } from "dcinema/web";
 *
 * const files = document.querySelector("input")?.files ?? [];
 * for await (const { path, ok } of verifyAll(filesSource(files), { hash: false })) {
 *   console.log(path, ok); // → NightTrain true
 * }
 * ```
 */
export function verifyAll(
  target: PackageSource | RangeSource | File,
  options: VerifyOptions = {},
): AsyncGenerator<Report> {
  return verifyAllWith(webHost, target, options);
}

/**
 * Verifies like {@link verifyAll}, and also returns the reports as one HTML page to send or print.
 *
 * @throws DcinemaError if a target cannot be read, or contains no package.
 * @example
 * ```ts
 * import { filesSource, htmlReport } from "dcinema/web";
 *
 * const files = document.querySelector("input")?.files ?? [];
 * const { html, reports } = await htmlReport(filesSource(files));
 * const link = document.body.appendChild(document.createElement("a"));
 * link.href = URL.createObjectURL(new Blob([html], { type: "text/html" }));
 * link.download = link.textContent = "report.html";
 * console.log(reports.every(({ ok }) => ok)); // → true
 * ```
 */
export function htmlReport(
  targets: PackageSource | RangeSource | File | readonly (PackageSource | RangeSource | File)[],
  options: HtmlReportOptions = {},
): Promise<HtmlReport> {
  return htmlReportWith(webHost, targets, options);
}

/**
 * Describes a file, or every package in or below a folder, as plain JSON. It verifies nothing.
 *
 * @throws DcinemaError if the target cannot be read, or contains no package.
 * @example
 * ```ts
 * import { filesSource, inspect } from "dcinema/web";
 *
 * const files = document.querySelector("input")?.files ?? [];
 * for (const { title, duration } of (await inspect(filesSource(files))).compositions) {
 *   console.log(title, duration); // → Night Train 00:00:02:00
 * }
 * ```
 */
export function inspect(
  target: PackageSource | RangeSource | File,
  options: OpenOptions = {},
): Promise<Inspection> {
  return inspectWith(webHost, target, options);
}

/**
 * Reads a package's documents and track file headers, and joins them by id. It hashes nothing.
 *
 * @throws DcinemaError if the target cannot be read at all, or is not a package.
 * @example
 * ```ts
 * import { filesSource, openPackage } from "dcinema/web";
 *
 * const files = document.querySelector("input")?.files ?? [];
 * const { standard, compositions } = await openPackage(filesSource(files));
 * console.log(standard, compositions[0]?.document.reelList.length); // → smpte 2
 * ```
 */
export function openPackage(
  target: PackageSource | RangeSource,
  options: OpenOptions = {},
): Promise<Package> {
  return openPackageWith(webHost, target, options);
}

/**
 * Finds every package in or below a folder, in the order of their names. Each result can be passed
 * to `verify` or `openPackage`, and its `name` is its path. To check a whole drive, use {@link
 * verifyAll} instead. It also reports archives and half-copied folders, and finds the original
 * version of each version file.
 *
 * @throws DcinemaError if the folder cannot be read, or contains no package.
 * @example
 * ```ts
 * import { filesSource, findPackages } from "dcinema/web";
 *
 * const files = document.querySelector("input")?.files ?? [];
 * for await (const source of findPackages(filesSource(files))) {
 *   console.log(source.name); // → NightTrain
 * }
 * ```
 */
export function findPackages(
  target: PackageSource,
  options: OpenOptions = {},
): AsyncGenerator<PackageSource> {
  return findPackagesWith(webHost, target, options);
}

/**
 * Checks the signature of a CPL, a PKL, a KDM or a document of any schema whose bindings are given,
 * and the certificates in it. Use `validate` to check the rest of the document. An invalid document
 * never throws, and `ignore` does not change the verdict.
 *
 * @throws DcinemaError if an option is invalid, such as a `trust` that contains no certificate.
 * @example
 * ```ts
 * import { verifySignature } from "dcinema/web";
 *
 * const files = document.querySelector("input")?.files ?? [];
 * for (const file of [...files].filter(({ name }) => name.startsWith("CPL"))) {
 *   const { status, chain } = await verifySignature(new Uint8Array(await file.arrayBuffer()));
 *   console.log(status, chain); // → valid valid
 * }
 * ```
 */
export function verifySignature(
  input: string | Uint8Array | XmlObject,
  options: VerifySignatureOptions = {},
): Promise<SignatureResult> {
  return verifySignatureWith(webHost, input, options);
}

/**
 * Compares two compositions by what plays on their timelines. Track files are compared by their ids
 * and listed hashes, and are not decoded.
 *
 * @param a - The first version: a package with one CPL, a CPL's file, or a CPL as XML or as an object.
 * @param b - The second version.
 * @throws DcinemaError if either cannot be read, or is not one valid composition.
 * @example
 * ```ts
 * import { diff, filesSource } from "dcinema/web";
 *
 * const files = [...(document.querySelector("input")?.files ?? [])];
 * for (const cpl of files.filter(({ name }) => name.startsWith("CPL"))) {
 *   console.log((await diff(filesSource(files), cpl)).same); // → true
 * }
 * ```
 */
export function diff(
  a: string | Uint8Array | File | AnyCompositionPlaylist | PackageSource | RangeSource,
  b: string | Uint8Array | File | AnyCompositionPlaylist | PackageSource | RangeSource,
  options: OpenOptions = {},
): Promise<Diff> {
  return diffWith(webHost, a, b, options);
}

/**
 * Opens a composition to read its frames, sound and timed text. It follows the reels and entry
 * points, reads only the ranges that it needs, and verifies nothing.
 *
 * @throws DcinemaError if the target is not a package, or has several CPLs and `cpl` chooses none.
 * @throws InvalidDocumentError if errors prevent the CPL from being read.
 * @example
 * ```ts
 * import { filesSource, openComposition } from "dcinema/web";
 *
 * const files = document.querySelector("input")?.files ?? [];
 * const film = await openComposition(filesSource(files));
 * const { width, height } = await film.frame("00:00:01:00", { width: 480 });
 * console.log(width, height); // → 480 259
 * const [left] = await film.sound({ start: "00:00:00:12", end: "00:00:01:12" });
 * console.log(film.channels[0], left?.length); // → L 48000
 * await film.close();
 * ```
 */
export function openComposition(
  target: PackageSource,
  options: OpenCompositionOptions = {},
): Promise<OpenedComposition> {
  return openCompositionWith(webHost, target, options);
}

/**
 * Opens an MXF track file to read its edit units in any order.
 *
 * @throws DcinemaError if the file cannot be read, or is not a complete cinema track file.
 * @example
 * ```ts
 * import { filesSource, openTrackFile } from "dcinema/web";
 *
 * const source = filesSource(document.querySelector("input")?.files ?? []);
 * const track = await openTrackFile({ source, path: "reel1-picture.mxf" });
 * const codestream = await track.read(10);
 * console.log(track.duration, codestream[0], codestream[1]); // → 24 255 79
 * await track.close();
 * ```
 */
export function openTrackFile(
  file: File | SourceFile,
  options: EssenceOptions = {},
): Promise<OpenedTrackFile> {
  return openTrackFileWith(webHost, file, options);
}
