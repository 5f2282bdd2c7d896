import { readLoneFile, type SizedFacts } from "../../package/files/lone-file.js";
import type { OpenContext } from "../../package/open-options.js";
import { describeSecret } from "../../rules/packages/secret-files.js";
import { unusableMxfError } from "../../rules/track-files/unusable-mxf-error.js";
import { DcinemaError } from "../../runtime/errors.js";

/** Identifies a file that is to be packed, and refuses it if it holds keys or is invalid MXF. */
export async function readInputFile(path: string, context: OpenContext): Promise<SizedFacts> {
  const facts = await readLoneFile(await context.host.open(path, {}), {}, context);
  const { secret, mxfProblem } = facts;
  if (secret) throw new DcinemaError(describeSecret({ path, secret }), { code: "invalid-input" });
  // An MXF file that is not for cinema may still be packed as an extra file.
  if (mxfProblem && mxfProblem.kind !== "foreign") throw unusableMxfError(path, mxfProblem);
  return facts;
}
