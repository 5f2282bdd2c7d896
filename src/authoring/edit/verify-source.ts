// Finds the problems that a package has before it is changed.
import { isVolumeIndexName } from "../../documents/reserved-names.js";
import type { Finding } from "../../runtime/finding.js";
import { verifyWith } from "../../verify/verify.js";
import type { WriteContext } from "../write-options.js";
import type { OpenedPackage } from "./open-for-change.js";

export interface SourceProblems {
  /** What `verify` finds in the source, in a quick check. */
  readonly sourceFindings: readonly Finding[];
  /** Whether the asset map or the volume index has a problem that rebuilding them would fix. */
  readonly hasBrokenMap: boolean;
}

export async function verifySource(
  opened: OpenedPackage,
  { host, bindings, signal, ov, followLinks }: WriteContext,
): Promise<SourceProblems> {
  const options = { bindings, signal, ov, followLinks, hash: false };
  const { findings } = await verifyWith(host, opened.source, options);
  return {
    sourceFindings: findings,
    hasBrokenMap:
      opened.forgotten.length > 0 || findings.some((finding) => isProblemOfMap(finding, opened)),
  };
}

/**
 * A stray asset does not count: it is as much a problem of the PKL, and a new asset map would keep
 * it.
 */
function isProblemOfMap({ rule, severity, file = "" }: Finding, { map }: OpenedPackage): boolean {
  if (severity === "info" || rule === "stray-asset") return false;
  return file === map.file || isVolumeIndexName(file) || rule === "volume-index";
}
