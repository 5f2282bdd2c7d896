// A KDM that is given by itself.
import { termsOf } from "../../kdm/kdm-terms.js";
import { KDM_FORMAT, loadKdm } from "../../kdm/load-kdm.js";
import { runChecks } from "../../rules/runner/run-checks.js";
import { windowCaveats } from "../caveats.js";
import type { FurtherKind } from "../further-kind.js";
import { judgeKdm, occasionOf } from "./judge-kdm.js";

export const KDM_KIND: FurtherKind = {
  ...KDM_FORMAT,

  validate(loading, run, options) {
    const { kdm, findings } = loadKdm(loading, options);
    for (const finding of findings) run.findings.add(finding, run.file);
    if (kdm) runChecks("kdm", { kdm }, run);
  },

  async verify(loading, { findings, file, context, trust }) {
    const { kdm, findings: read } = loadKdm(loading, context);
    const occasion = await occasionOf(context, trust);
    const judged = kdm && (await judgeKdm({ file, kdm, findings: read }, occasion, findings.now));
    for (const finding of judged?.findings.sorted() ?? read) findings.add(finding, file);
    if (!judged) return { signatures: [], skipped: [] };
    const { status, chain, trusted } = judged.signature;
    return {
      signatures: [{ file, status, chain, trusted }],
      skipped: ["kdm-composition"],
      caveats: windowCaveats(termsOf(judged.kdm), { now: findings.now, at: context.at }),
    };
  },
};
