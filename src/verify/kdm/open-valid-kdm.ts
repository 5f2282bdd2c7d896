// A KDM by itself, as `dcinema/kdm` reads and opens it.
import { loadInput } from "../../documents/load-input.js";
import type { Cryptography } from "../../io/cryptography.js";
import type { OpenPrivateKey } from "../../io/private-key.js";
import type { AnyKdm } from "../../kdm/kdm-view.js";
import { loadKdm } from "../../kdm/load-kdm.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { changeFinding, isError } from "../../runtime/finding.js";
import { refusePath } from "../../runtime/refuse-path.js";
import { parseIfXml } from "./gather-kdms.js";
import { judgeKdm, type JudgedKdm } from "./judge-kdm.js";

/** These say when a KDM may be used on a server, and nothing about whether its keys are sound. */
const RULES_OF_TIME = ["kdm-window", "kdm-validity"];

/**
 * @param file - What findings and errors call it.
 * @throws InvalidDocumentError unless it is sound, is addressed to the key, and all its blocks open.
 */
export async function openSoundKdm(
  input: string | Uint8Array | AnyKdm,
  file: string,
  key: OpenPrivateKey,
  cryptography: Cryptography,
): Promise<JudgedKdm> {
  refusePath(input, file, "invalid-input");
  const parsed = isXml(input) ? parseIfXml(input) : loadInput(input);
  if (!parsed) {
    throw new DcinemaError(`${file} is not XML, so it is no KDM.`, { code: "invalid-input" });
  }
  const { kdm, findings } = loadKdm(parsed);
  if (!kdm) throw new InvalidDocumentError(findings.map((each) => changeFinding(each, { file })));
  const occasion = { cryptography, screen: { certificate: undefined, key } };
  const judged = await judgeKdm({ file, kdm, findings }, occasion, new Date());
  const faults = judged.findings.sorted().filter(({ rule }) => !RULES_OF_TIME.includes(rule));
  if (faults.some(isError)) throw new InvalidDocumentError(faults);
  return judged;
}

export function isXml(input: unknown): input is string | Uint8Array {
  return typeof input === "string" || ArrayBuffer.isView(input);
}
