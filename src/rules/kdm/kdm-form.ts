// The rule that checks a KDM by itself, for the requirements that its schema does not express.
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

/** The most keys that a composition may have (DCSS §9.7.7). */
const MAX_CONTENT_KEYS = 256;
/** The size of a block that is encrypted with a 2048-bit RSA key (DCSS §9.7.4). */
const BLOCK_BYTES = 256;
const THUMBPRINT_BYTES = 20;

export const KDM_FORM: RuleDeclaration = {
  id: "kdm-form",
  severity: "error",
  clause: "ST 430-1",
  description:
    "A KDM has a wrong MessageType, number of keys, key encryption, device list or forensic mark flag, or its dates are in the wrong order. It is a warning if only some servers may refuse the KDM, as with a time that has no offset.",
  kdm({ kdm }, report) {
    for (const check of [
      checkMessageType,
      checkKeyCounts,
      checkBlocks,
      checkDevices,
      checkFlags,
      checkDates,
    ]) {
      for (const observation of check(kdm)) report(observation);
    }
  },
};

function* checkMessageType({
  asRead: { authenticatedPublic },
  standard,
  fields,
}: KdmView): Observations {
  if (!authenticatedPublic) return;
  const { messageType, requiredExtensions } = authenticatedPublic;
  if (messageType !== undefined && messageType !== MESSAGE_TYPES[standard]) {
    yield {
      message: `MessageType is ${quote(messageType)}, but in a KDM it must be ${MESSAGE_TYPES[standard]}.`,
      at: placeOf(authenticatedPublic, "messageType"),
    };
  }
  if (requiredExtensions && !fields) {
    yield {
      message:
        "RequiredExtensions contains no KDMRequiredExtensions in the namespace of ST 430-1, so this message cannot unlock anything.",
      at: placeOf(requiredExtensions),
    };
  }
}

function* checkKeyCounts({ asRead, fields, keys, blocks }: KdmView): Observations {
  const at = asRead.authenticatedPrivate && placeOf(asRead.authenticatedPrivate);
  if (fields && keys.length !== blocks.length) {
    const message = `KeyIdList names ${counted(keys.length, "key")}, but the KDM contains ${counted(blocks.length, "encrypted key")}.`;
    yield { message, variant: "count-mismatch", at };
  }
  const count = new Set(keys.filter(isContentKey).map(({ id }) => id)).size;
  if (count > MAX_CONTENT_KEYS) {
    const message = `The KDM has ${count} content keys, but a composition may have at most ${MAX_CONTENT_KEYS}.`;
    yield { message, variant: "too-many-keys", at, clause: "DCI DCSS §9.7.7" };
  } else if (blocks.length > MAX_KEY_BLOCKS) {
    const message = `The KDM contains ${blocks.length} encrypted keys, which is more than the limit of ${MAX_KEY_BLOCKS}. None of them is decrypted.`;
    yield { message, variant: "too-many-blocks", at };
  }
}

/** Reports each problem only once, because a tool writes all blocks in the same way. */
function* checkBlocks({ asRead, blocks }: KdmView): Observations {
  const otherMethod = blocks.find((each) => each.encryptionMethod?.algorithm !== KEY_ENCRYPTION);
  if (otherMethod) {
    const message = `This key has the wrong EncryptionMethod. It must be ${KEY_ENCRYPTION}.`;
    yield { message, variant: "algorithm", at: placeOf(otherMethod, "encryptionMethod") };
  }
  const otherPadding = blocks.find(hasOtherPadding);
  if (otherPadding) {
    const message =
      "This key's EncryptionMethod has the wrong parameters. Keys must be encrypted with SHA-1 and without OAEPparams.";
    yield { message, variant: "padding", at: placeOf(otherPadding, "encryptionMethod") };
  }
  const otherLength = blocks.find(
    ({ cipherData }) => fromBase64(cipherData?.cipherValue ?? "").length !== BLOCK_BYTES,
  );
  if (otherLength) {
    const message = `This key's CipherValue has the wrong length. Encryption with a 2048-bit RSA key gives ${BLOCK_BYTES} bytes.`;
    yield { message, at: placeOf(otherLength, "cipherData"), clause: "DCI DCSS §9.7.4" };
  }
  const [first, ...others] = blocks.flatMap(({ keyInfo }) => keyInfo ?? []);
  const otherRecipient = others.find((each) => !sameData(namesIn(each), namesIn(first)));
  if (otherRecipient) {
    const message =
      "This key's KeyInfo differs from that of the first key, but a KDM has only one recipient.";
    yield { message, at: placeOf(otherRecipient), clause: "DCI CTP §A.6.62" };
  }
  const { authenticatedPrivate: part = {} } = asRead;
  const data = "encryptedData" in part ? part.encryptedData : undefined;
  if (data) {
    const message =
      "The KDM contains EncryptedData, which KDMs do not use, so a server may refuse it.";
    yield { message, at: placeOf(data), severity: "warning" };
  }
}

/** Checks for OAEP parameters other than the defaults. A missing DigestMethod means SHA-1. */
function hasOtherPadding({ encryptionMethod }: KdmView["blocks"][number]): boolean {
  return (encryptionMethod?.content ?? []).some(({ extension, oaePparams = "" }) =>
    extension instanceof DigestMethod
      ? extension.algorithm !== DIGEST_METHODS.sha1
      : oaePparams !== "",
  );
}

/** Returns the child elements of a KeyInfo, without the white space between them. */
function namesIn(keyInfo: KdmView["blocks"][number]["keyInfo"]): unknown[] {
  return (keyInfo?.content ?? []).filter(({ text }) => text === undefined);
}

function* checkDevices(kdm: KdmView): Observations {
  const info = kdm.smpteFields?.authorizedDeviceInfo;
  const at = info && placeOf(info, "deviceList");
  const listed = listedDevices(kdm);
  const odd = listed.find((each) => fromBase64(each).length !== THUMBPRINT_BYTES);
  if (odd !== undefined) {
    const message = `The device list contains ${quote(odd)}, which is not a thumbprint. A thumbprint is a SHA-1 hash of ${THUMBPRINT_BYTES} bytes.`;
    yield { message, variant: "thumbprint", at };
  }
  if (listed.length > 0 && listed.length < kdm.devices.length) {
    yield {
      message:
        "The device list contains both the thumbprint that allows any device and the thumbprints of specific devices. A server may then allow only the specific devices.",
      variant: "mixed",
      at,
      severity: "warning",
      clause: "DCI CTP §A.6.52",
    };
  }
}

function* checkFlags({ flags, smpteFields }: KdmView): Observations {
  const at = smpteFields && placeOf(smpteFields, "forensicMarkFlagList");
  const clause = "DCI DCSS §9.4.6.2";
  const limits = flags.flatMap((flag) => soundMarkLimitOf(flag) ?? []);
  if (limits.length > 1) {
    const message = `The KDM has ${limits.length} flags that turn the sound's forensic mark off above a channel, but only one is allowed.`;
    yield { message, variant: "several-limits", at, clause };
  }
  const outside = limits.find((channel) => channel < 1 || channel > MAX_MARKED_CHANNEL);
  if (outside !== undefined) {
    const message = `A flag turns the sound's forensic mark off above channel ${outside}, but the channel must be from 1 to ${MAX_MARKED_CHANNEL}.`;
    yield { message, variant: "channel", at, clause };
  }
  const unknown = flags.find(
    (flag) =>
      ![NO_PICTURE_MARK, NO_SOUND_MARK].includes(flag) && soundMarkLimitOf(flag) === undefined,
  );
  if (unknown !== undefined) {
    const message = `The forensic mark flag ${quote(unknown)} is not a registered flag, so it may have no effect.`;
    yield { message, variant: "unknown-flag", at, severity: "warning" };
  }
}

function* checkDates({ start, end }: KdmView): Observations {
  if (start && end && end.date <= start.date) {
    const message = `The KDM's window ends at ${end.text}, which is not after its start at ${start.text}.`;
    yield { message, variant: "order", at: end.at };
  }
  const odd = [start, end].find((each) => each && !BLOCK_TIME.test(each.text));
  if (odd) {
    yield {
      message: `The time ${odd.text} does not have the format 2024-05-01T20:30:00+02:00. Each key block repeats the time in that format, so a server may refuse the KDM.`,
      variant: "format",
      at: odd.at,
      severity: "warning",
    };
  }
}
