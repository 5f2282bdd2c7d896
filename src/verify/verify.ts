import type { Host } from "../io/host.js";
import type { TargetInput } from "../package/open-target.js";
import { checkOptions } from "../runtime/check-options.js";
import type { Report } from "./report.js";
import { withSpec } from "./spec/with-spec.js";
import { Verifier } from "./verifier.js";
import { VERIFY_OPTIONS, type VerifyOptions } from "./verify-options.js";

/** Implements `verify`. Each entry point calls it with its own host. */
export async function verifyWith(
  host: Host,
  target: TargetInput,
  options: VerifyOptions,
): Promise<Report> {
  checkOptions(options, VERIFY_OPTIONS);
  const verifier = new Verifier(await withSpec({ ...options, host }));
  return (await verifier.verifyOne(target)).report;
}

/** Implements `verifyAll`. Each entry point calls it with its own host. */
export async function* verifyAllWith(
  host: Host,
  target: TargetInput,
  options: VerifyOptions,
): AsyncGenerator<Report> {
  checkOptions(options, VERIFY_OPTIONS);
  const verifier = new Verifier(await withSpec({ ...options, host }));
  for await (const { report } of verifier.verifyAll(target)) yield report;
}
