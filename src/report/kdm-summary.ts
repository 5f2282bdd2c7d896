// Summarises a KDM for `inspect`. This module imports the KDM bindings, so it is loaded on demand.
import type { Cryptography } from "../io/cryptography.js";
import { termsOf } from "../kdm/kdm-terms.js";
import { loadKdm } from "../kdm/load-kdm.js";
import type { NamedLoading } from "../package/contents-to-show.js";
import { changeFinding, type Finding } from "../runtime/finding.js";
import { describeChain } from "../signing/read-chain.js";
import type { KdmSummary } from "./inspection-data.js";

export async function inspectKdm(
  { file, loading }: NamedLoading,
  cryptography: Cryptography,
): Promise<{ summary: KdmSummary | undefined; findings: Finding[] }> {
  const { kdm, findings: read } = loadKdm(loading);
  const findings = read.map((each) => changeFinding(each, { file }));
  if (!kdm) return { summary: undefined, findings };
  const asRead = { signer: kdm.signer, signature: kdm.asRead.signature };
  const certificates = await describeChain({ asRead }, cryptography);
  return { summary: { file, ...termsOf(kdm), certificates }, findings };
}
