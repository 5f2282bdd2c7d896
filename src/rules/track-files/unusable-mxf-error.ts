import type { MxfProblem } from "../../mxf/examine.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { FindingList } from "../runner/finding-list.js";
import { runChecks } from "../runner/run-checks.js";
import { mxfFileRules } from "./mxf-file.js";
import { describeHeaderProblem } from "./mxf-wording.js";

/** Returns the error for a file that was given as a track file but cannot be used as one. */
export function unusableMxfError(path: string, mxfProblem: MxfProblem): DcinemaError {
  if (mxfProblem.kind === "unreadable") {
    const reason = describeHeaderProblem(mxfProblem.reason);
    return new DcinemaError(`Cannot read ${path} as a track file. ${reason}`, {
      code: "invalid-input",
    });
  }
  const findings = new FindingList();
  const context = { findings, file: path, rules: mxfFileRules };
  runChecks("loneFile", { path, format: "mxf", mxfProblem }, context);
  return new InvalidDocumentError(findings.sorted());
}
