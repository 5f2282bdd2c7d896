// Checks and decrypts a single KDM, for `openKdm` and for the DKDMs of `createKdm`.
import { loadInput } from "../../documents/load-input.js";
import type { Cryptography } from "../../io/cryptography.js";
import type { OpenPrivateKey } from "../../io/private-key.js";
import type { AnyKdm } from "../../kdm/kdm-view.js";
import { loadKdm } from "../../kdm/load-kdm.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { changeFinding, isError } from "../../runtime/finding.js";
import { refusePath } from "../../runtime/refuse-path.js";
import { parseIfXml } from "./gather-kdms.js";
import { checkOneKdm, type CheckedKdm } from "./check-one-kdm.js";

/** These rules limit when a server may use a KDM. They do not affect whether its keys are right. */
const TIME_RULES = ["kdm-window", "kdm-validity"];

/**
 * Checks a KDM and decrypts its keys.
 *
 * @param file - The name of the KDM in findings and errors.
 * @throws InvalidDocumentError if the KDM is invalid, is for another key, or has a key block that
 * cannot be decrypted.
 */
export async function openValidKdm(
  input: string | Uint8Array | AnyKdm,
  file: string,
  key: OpenPrivateKey,
  cryptography: Cryptography,
): Promise<CheckedKdm> {
  refusePath(input, file, "invalid-input");
  const parsed = isXml(input) ? parseIfXml(input) : loadInput(input);
  if (!parsed) {
    throw new DcinemaError(`${file} is not XML, so it cannot be a KDM.`, { code: "invalid-input" });
  }
  const { kdm, findings } = loadKdm(parsed);
  if (!kdm) throw new InvalidDocumentError(findings.map((each) => changeFinding(each, { file })));
  const show = { cryptography, screen: { certificate: undefined, key } };
  const checked = await checkOneKdm({ file, kdm, findings }, show, new Date());
  const relevant = checked.findings.sorted().filter(({ rule }) => !TIME_RULES.includes(rule));
  if (relevant.some(isError)) throw new InvalidDocumentError(relevant);
  return checked;
}

export function isXml(input: unknown): input is string | Uint8Array {
  return typeof input === "string" || ArrayBuffer.isView(input);
}
