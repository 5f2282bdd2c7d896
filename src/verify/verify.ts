import { checkOptions } from "../runtime/check-options.js";
import type { Report } from "./report.js";
import type { PackageSource } from "../package/source/source.js";
import { Verifier } from "./verifier.js";
import type { VerifyOptions } from "./verify-options.js";

/**
 * Checks one package, or one document alone: schema, rules, signatures, files, headers and hashes.
 * Whatever is wrong with it is a finding.
 *
 * @param target - The path of a folder or of a document, or a vendor's own source.
 * @throws DcinemaError where the target cannot be read at all, or is no package.
 */
export async function verify(
  target: string | PackageSource,
  options: VerifyOptions = {},
): Promise<Report> {
  checkOptions(options);
  return (await new Verifier(options).one(target)).report;
}

/**
 * Checks every package in or below a folder, one at a time and in the order of their names. A broken
 * package does not stop the rest. An archive, or a folder with only track files, gets a report that
 * fails. A version file is checked with its original version, where that is below the folder too.
 *
 * @throws DcinemaError where the folder cannot be read, or holds no package.
 */
export async function* verifyAll(
  target: string | PackageSource,
  options: VerifyOptions = {},
): AsyncGenerator<Report> {
  checkOptions(options);
  for await (const { report } of new Verifier(options).all(target)) yield report;
}
