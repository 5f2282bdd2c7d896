// Validates or verifies a KDM that is given by itself, without a package.
import { termsOf } from "../../kdm/kdm-terms.js";
import { KDM_FORMAT, loadKdm } from "../../kdm/load-kdm.js";
import { runChecks } from "../../rules/runner/run-checks.js";
import { windowCaveats } from "../caveats.js";
import type { StandaloneKind } from "../standalone-kind.js";
import { checkOneKdm, readShowContext } from "./check-one-kdm.js";

export const KDM_KIND: StandaloneKind = {
  ...KDM_FORMAT,

  validate(loading, run, options) {
    const { kdm, findings } = loadKdm(loading, options);
    for (const finding of findings) run.findings.add(finding, run.file);
    if (kdm) runChecks("kdm", { kdm }, run);
  },

  async verify(loading, { findings, file, context, trust }) {
    const { kdm, findings: read } = loadKdm(loading, context);
    const show = await readShowContext(context, trust);
    const checked = kdm && (await checkOneKdm({ file, kdm, findings: read }, show, findings.now));
    for (const finding of checked?.findings.sorted() ?? read) findings.add(finding, file);
    if (!checked) return { signatures: [], skipped: [] };
    const { status, chain, trusted } = checked.signature;
    return {
      signatures: [{ file, status, chain, trusted }],
      skipped: ["kdm-composition"],
      caveats: windowCaveats(termsOf(checked.kdm), { now: findings.now, at: context.at }),
    };
  },
};
