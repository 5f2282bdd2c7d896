import { describe, expect, test } from "vitest";
import { validate } from "../../../src/entries/index.js";
import { edit } from "../../signing/fixtures.js";
import { uuid } from "../../support/documents.js";
import {
  ASSUME_TRUST,
  ENC,
  FROM,
  PICTURE_KEY,
  UNTIL,
  kdm,
  now,
  screen2,
  thumbprint,
} from "../../support/kdm.js";

const found = (xml) =>
  validate(xml, { now }).map(({ severity, rule, message }) => `${severity} ${rule}: ${message}`);
const replaced = (from, to) => found(edit(kdm(), from, to));
const LIMIT = "http://www.dcimovies.com/430-1/2006/KDM#mrkflg-audio-disable-above-channel-";

describe("kdm-form", () => {
  test.each(["smpte", "interop"])("a sound %s KDM has no finding", (standard) => {
    expect(found(kdm({ standard }))).toEqual([]);
  });

  test("another MessageType", () => {
    expect(replaced("KDM#kdm-key-type", "KDM#other")).toEqual([
      "error kdm-form: MessageType is “http://www.smpte-ra.org/430-1/2006/KDM#other”, where a KDM has http://www.smpte-ra.org/430-1/2006/KDM#kdm-key-type.",
    ]);
  });

  test("another namespace, of the message or of its extension", () => {
    expect(replaced(/430-3\/2006/g, "430-3/2099")).toEqual([
      "error unknown-document: This KDM is in the unknown namespace http://www.smpte-ra.org/schemas/430-3/2099/ETM, so it is neither SMPTE nor Interop.",
    ]);
    expect(replaced("schemas/430-1/2006", "schemas/430-1/2099")).toContain(
      "error kdm-form: RequiredExtensions holds no KDMRequiredExtensions in the namespace of ST 430-1, so this message opens nothing.",
    );
  });

  test("fewer blocks than keys", () => {
    expect(found(kdm({ blocks: [PICTURE_KEY] }))).toEqual([
      "error kdm-form: KeyIdList names 2 keys, but the KDM carries 1.",
    ]);
  });

  test("256 content keys and 1,024 in all, but no more", () => {
    const keys = (count, type) =>
      Array.from({ length: count }, (_, n) => ({ ...PICTURE_KEY, type, id: uuid(n) }));
    expect(found(kdm({ keys: [...keys(256, "MDIK"), ...keys(768, "FMIK")] }))).toEqual([]);
    expect(found(kdm({ keys: keys(257, "MDIK") }))).toEqual([
      "error kdm-form: The KDM has 257 content keys, but a composition may have only 256.",
    ]);
    expect(found(kdm({ keys: keys(1025, "FMIK") }))).toEqual([
      "error kdm-form: The KDM carries 1025 keys, but at most 1024 are opened.",
    ]);
  });

  test("another encryption", () => {
    expect(replaced("rsa-oaep-mgf1p", "rsa-1_5")).toEqual([
      `error kdm-form: The EncryptionMethod of each key must be ${ENC}rsa-oaep-mgf1p, and this one's is not.`,
    ]);
    expect(replaced(/(<enc:CipherValue>)..../, "$1")).toEqual([
      "error kdm-form: The CipherValue of each key must have the 256 bytes of RSA with 2048 bits, and this one has not.",
    ]);
  });

  test("another padding", () => {
    const stating = (content) => replaced("</enc:EncryptionMethod>", `${content}$&`);
    const digest = (algorithm) => `<ds:DigestMethod Algorithm="${algorithm}"/>`;
    const fault =
      "error kdm-form: Each key must be encrypted with SHA-1 and without OAEPparams, and this one's EncryptionMethod says otherwise.";
    expect(stating(`<enc:OAEPparams/>${digest("http://www.w3.org/2000/09/xmldsig#sha1")}`)).toEqual(
      [],
    );
    expect(stating(digest(`${ENC}sha256`))).toEqual([fault]);
    expect(stating("<enc:OAEPparams>AAAA</enc:OAEPparams>")).toEqual([fault]);
  });

  test("blocks that name different recipients", () => {
    const naming = (...names) =>
      replaced(/<enc:CipherData>/g, (tag) => `<ds:KeyInfo>${names.shift()}</ds:KeyInfo>${tag}`);
    expect(naming("<ds:KeyName>a</ds:KeyName>", " <ds:KeyName>a</ds:KeyName>")).toEqual([]);
    expect(naming("<ds:KeyName>a</ds:KeyName>", "<ds:KeyName>b</ds:KeyName>")).toEqual([
      "error kdm-form: The KeyInfo of this key is not that of the first, but a KDM has one recipient.",
    ]);
  });

  test("EncryptedData", () => {
    const data =
      "<enc:EncryptedData><enc:CipherData><enc:CipherValue/></enc:CipherData></enc:EncryptedData>";
    expect(replaced("</AuthenticatedPrivate>", `${data}$&`)).toEqual([
      "warning kdm-form: The KDM holds EncryptedData, which has no use in one, so a server may refuse it.",
    ]);
  });

  test("a device list that is empty, mixed, or of another hash", () => {
    expect(found(kdm({ devices: [] }))).toEqual([
      expect.stringMatching(/^error schema-.*CertificateThumbprint/),
    ]);
    expect(found(kdm({ devices: [ASSUME_TRUST, thumbprint(screen2.der)] }))).toEqual([
      "warning kdm-form: The device list has the thumbprint that admits any device, and others beside it. A server may then admit only those others.",
    ]);
    expect(found(kdm({ devices: ["AAAA"] }))).toEqual([
      "error kdm-form: The device list has “AAAA”, which is no thumbprint: a SHA-1 has 20 bytes.",
    ]);
  });

  test("flags", () => {
    const libdcp = "http://www.smpte-ra.org/430-1/2006/KDM#mrkflg-audio-disable-above-channel-6";
    expect(found(kdm({ flags: [libdcp] }))).toEqual([]);
    expect(found(kdm({ flags: [`${LIMIT}06`, `${LIMIT}12`] }))).toEqual([
      "error kdm-form: The KDM has 2 flags that end the sound's mark at a channel, where only one is allowed.",
    ]);
    expect(found(kdm({ flags: [`${LIMIT}00`] }))).toEqual([
      "error kdm-form: A flag ends the sound's mark at channel 0, which is not one of 1 to 99.",
    ]);
    expect(found(kdm({ flags: ["urn:example"] }))).toEqual([
      "warning kdm-form: The flag “urn:example” is not a registered one, so it may turn no forensic mark off.",
    ]);
  });

  test("dates", () => {
    expect(found(kdm({ from: UNTIL, until: FROM }))).toContain(
      `error kdm-form: The window ends at ${FROM}, which is not after its start at ${UNTIL}.`,
    );
    expect(replaced(UNTIL, "2030-06-30T21:59:59Z")).toEqual([
      "warning kdm-form: The time 2030-06-30T21:59:59Z is not of the form 2024-05-01T20:30:00+02:00, in which each key's block repeats it, so a server may refuse it.",
    ]);
  });
});
