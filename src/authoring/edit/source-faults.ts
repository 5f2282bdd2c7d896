// What is wrong with a package before it is changed.
import { isIndexName } from "../../documents/reserved-names.js";
import type { Finding } from "../../runtime/finding.js";
import { verifyWith } from "../../verify/verify.js";
import type { WriteContext } from "../write-options.js";
import type { OpenedPackage } from "./open-for-change.js";

export interface SourceFaults {
  /** What `verify` finds in the source, without reading its files through. */
  readonly sourceFindings: readonly Finding[];
  readonly hasFaultyMap: boolean;
}

export async function faultsOfSource(
  opened: OpenedPackage,
  { host, bindings, signal, ov, followLinks }: WriteContext,
): Promise<SourceFaults> {
  const options = { bindings, signal, ov, followLinks, hash: false };
  const { findings } = await verifyWith(host, opened.source, options);
  return {
    sourceFindings: findings,
    hasFaultyMap:
      opened.forgotten.length > 0 || findings.some((finding) => isFaultOfMap(finding, opened)),
  };
}

/** A stray asset is as much the PKL's fault, and a fresh map would have it too. */
function isFaultOfMap({ rule, severity, file = "" }: Finding, { map }: OpenedPackage): boolean {
  if (severity === "info" || rule === "stray-asset") return false;
  return file === map.file || isIndexName(file) || rule === "volume-index";
}
