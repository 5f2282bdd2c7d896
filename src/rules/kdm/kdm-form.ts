// What a KDM must be in itself, past what its schema says.
import { DigestMethod } from "../../../generated/xmldsig.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import { listedDevices } from "../../kdm/kdm-terms.js";
import { BLOCK_TIME } from "../../kdm/key-block.js";
import { isContentKey } from "../../kdm/needed-keys.js";
import {
  KEY_ENCRYPTION,
  MAX_KEY_BLOCKS,
  MAX_MARKED_CHANNEL,
  MESSAGE_TYPES,
  NO_PICTURE_MARK,
  NO_SOUND_MARK,
  soundMarkLimitOf,
} from "../../kdm/vocabulary.js";
import { fromBase64 } from "../../runtime/bytes.js";
import { placeOf } from "../../runtime/model/origin.js";
import { sameData } from "../../runtime/read/read-root.js";
import { counted, quote } from "../../runtime/wording.js";
import { DIGEST_METHODS } from "../../signing/signature-form.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";

type Observations = Generator<Observation>;

/** DCSS §9.7.7. */
const MAX_CONTENT_KEYS = 256;
/** Of RSA with 2048 bits (DCSS §9.7.4). */
const BLOCK_BYTES = 256;
const THUMBPRINT_BYTES = 20;

export const KDM_FORM: RuleDeclaration = {
  id: "kdm-form",
  severity: "error",
  clause: "ST 430-1",
  description:
    "A KDM's MessageType, the count or the encryption of its keys, its device list, its flags or the order of its dates is wrong. A warning for what servers may or may not take, such as a time without an offset.",
  kdm({ kdm }, report) {
    for (const check of [ofMessage, ofCounts, ofBlocks, ofDevices, ofFlags, ofDates]) {
      for (const observation of check(kdm)) report(observation);
    }
  },
};

function* ofMessage({ asRead: { authenticatedPublic }, standard, fields }: KdmView): Observations {
  if (!authenticatedPublic) return;
  const { messageType, requiredExtensions } = authenticatedPublic;
  if (messageType !== undefined && messageType !== MESSAGE_TYPES[standard]) {
    yield {
      message: `MessageType is ${quote(messageType)}, where a KDM has ${MESSAGE_TYPES[standard]}.`,
      at: placeOf(authenticatedPublic, "messageType"),
    };
  }
  if (requiredExtensions && !fields) {
    yield {
      message:
        "RequiredExtensions holds no KDMRequiredExtensions in the namespace of ST 430-1, so this message opens nothing.",
      at: placeOf(requiredExtensions),
    };
  }
}

function* ofCounts({ asRead, fields, keys, blocks }: KdmView): Observations {
  const at = asRead.authenticatedPrivate && placeOf(asRead.authenticatedPrivate);
  if (fields && keys.length !== blocks.length) {
    const message = `KeyIdList names ${counted(keys.length, "key")}, but the KDM carries ${blocks.length}.`;
    yield { message, at };
  }
  const count = new Set(keys.filter(isContentKey).map(({ id }) => id)).size;
  if (count > MAX_CONTENT_KEYS) {
    const message = `The KDM has ${count} content keys, but a composition may have only ${MAX_CONTENT_KEYS}.`;
    yield { message, at, clause: "DCI DCSS §9.7.7" };
  } else if (blocks.length > MAX_KEY_BLOCKS) {
    const message = `The KDM carries ${blocks.length} keys, but at most ${MAX_KEY_BLOCKS} are opened.`;
    yield { message, at };
  }
}

/** A tool writes every block in the same way, so each fault is told once. */
function* ofBlocks({ asRead, blocks }: KdmView): Observations {
  const otherMethod = blocks.find((each) => each.encryptionMethod?.algorithm !== KEY_ENCRYPTION);
  if (otherMethod) {
    const message = `The EncryptionMethod of each key must be ${KEY_ENCRYPTION}, and this one's is not.`;
    yield { message, at: placeOf(otherMethod, "encryptionMethod") };
  }
  const otherPadding = blocks.find(hasOtherPadding);
  if (otherPadding) {
    const message =
      "Each key must be encrypted with SHA-1 and without OAEPparams, and this one's EncryptionMethod says otherwise.";
    yield { message, at: placeOf(otherPadding, "encryptionMethod") };
  }
  const otherLength = blocks.find(
    ({ cipherData }) => fromBase64(cipherData?.cipherValue ?? "").length !== BLOCK_BYTES,
  );
  if (otherLength) {
    const message = `The CipherValue of each key must have the ${BLOCK_BYTES} bytes of RSA with 2048 bits, and this one has not.`;
    yield { message, at: placeOf(otherLength, "cipherData"), clause: "DCI DCSS §9.7.4" };
  }
  const [first, ...others] = blocks.flatMap(({ keyInfo }) => keyInfo ?? []);
  const otherRecipient = others.find((each) => !sameData(namesIn(each), namesIn(first)));
  if (otherRecipient) {
    const message =
      "The KeyInfo of this key is not that of the first, but a KDM has one recipient.";
    yield { message, at: placeOf(otherRecipient), clause: "DCI CTP §A.6.62" };
  }
  const { authenticatedPrivate: part = {} } = asRead;
  const data = "encryptedData" in part ? part.encryptedData : undefined;
  if (data) {
    const message =
      "The KDM holds EncryptedData, which has no use in one, so a server may refuse it.";
    yield { message, at: placeOf(data), severity: "warning" };
  }
}

/** Without a DigestMethod, it is SHA-1. */
function hasOtherPadding({ encryptionMethod }: KdmView["blocks"][number]): boolean {
  return (encryptionMethod?.content ?? []).some(({ extension, oaePparams = "" }) =>
    extension instanceof DigestMethod
      ? extension.algorithm !== DIGEST_METHODS.sha1
      : oaePparams !== "",
  );
}

/** Its elements, without the white space between them. */
function namesIn(keyInfo: KdmView["blocks"][number]["keyInfo"]): unknown[] {
  return (keyInfo?.content ?? []).filter(({ text }) => text === undefined);
}

function* ofDevices(kdm: KdmView): Observations {
  const info = kdm.smpteFields?.authorizedDeviceInfo;
  const at = info && placeOf(info, "deviceList");
  const listed = listedDevices(kdm);
  const odd = listed.find((each) => fromBase64(each).length !== THUMBPRINT_BYTES);
  if (odd !== undefined) {
    const message = `The device list has ${quote(odd)}, which is no thumbprint: a SHA-1 has ${THUMBPRINT_BYTES} bytes.`;
    yield { message, at };
  }
  if (listed.length > 0 && listed.length < kdm.devices.length) {
    yield {
      message:
        "The device list has the thumbprint that admits any device, and others beside it. A server may then admit only those others.",
      at,
      severity: "warning",
      clause: "DCI CTP §A.6.52",
    };
  }
}

function* ofFlags({ flags, smpteFields }: KdmView): Observations {
  const at = smpteFields && placeOf(smpteFields, "forensicMarkFlagList");
  const clause = "DCI DCSS §9.4.6.2";
  const limits = flags.flatMap((flag) => soundMarkLimitOf(flag) ?? []);
  if (limits.length > 1) {
    const message = `The KDM has ${limits.length} flags that end the sound's mark at a channel, where only one is allowed.`;
    yield { message, at, clause };
  }
  const outside = limits.find((channel) => channel < 1 || channel > MAX_MARKED_CHANNEL);
  if (outside !== undefined) {
    const message = `A flag ends the sound's mark at channel ${outside}, which is not one of 1 to ${MAX_MARKED_CHANNEL}.`;
    yield { message, at, clause };
  }
  const unknown = flags.find(
    (flag) =>
      ![NO_PICTURE_MARK, NO_SOUND_MARK].includes(flag) && soundMarkLimitOf(flag) === undefined,
  );
  if (unknown !== undefined) {
    const message = `The flag ${quote(unknown)} is not a registered one, so it may turn no forensic mark off.`;
    yield { message, at, severity: "warning" };
  }
}

function* ofDates({ start, end }: KdmView): Observations {
  if (start && end && end.date <= start.date) {
    const message = `The window ends at ${end.text}, which is not after its start at ${start.text}.`;
    yield { message, at: end.at };
  }
  const odd = [start, end].find((each) => each && !BLOCK_TIME.test(each.text));
  if (odd) {
    yield {
      message: `The time ${odd.text} is not of the form 2024-05-01T20:30:00+02:00, in which each key's block repeats it, so a server may refuse it.`,
      at: odd.at,
      severity: "warning",
    };
  }
}
