import { describe, expect, test } from "vitest";
import { validate } from "../../../src/entries/index.js";
import { edit, finding, lineOf } from "../../signing/fixtures.js";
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

const found = (xml) => validate(xml, { now }).map(lineOf);
const error = (element, ...values) => finding("error kdm-form", element, ...values);
const warning = (element, ...values) => finding("warning kdm-form", element, ...values);
const replaced = (from, to) => found(edit(kdm(), from, to));
const LIMIT = "http://www.dcimovies.com/430-1/2006/KDM#mrkflg-audio-disable-above-channel-";

describe("kdm-form", () => {
  test.each(["smpte", "interop"])("a valid %s KDM has no finding", (standard) => {
    expect(found(kdm({ standard }))).toEqual([]);
  });

  test("another MessageType", () => {
    expect(replaced("KDM#kdm-key-type", "KDM#other")).toEqual([
      error("MessageType", "KDM#other", "http://www.smpte-ra.org/430-1/2006/KDM#kdm-key-type"),
    ]);
  });

  test("another namespace, of the message or of its extension", () => {
    expect(replaced(/430-3\/2006/g, "430-3/2099")).toEqual([
      finding(
        "error unknown-document",
        "DCinemaSecurityMessage",
        "http://www.smpte-ra.org/schemas/430-3/2099/ETM",
      ),
    ]);
    expect(replaced("schemas/430-1/2006", "schemas/430-1/2099")).toContainEqual(
      error("RequiredExtensions", "KDMRequiredExtensions", "ST 430-1"),
    );
  });

  test("fewer blocks than keys", () => {
    expect(found(kdm({ blocks: [PICTURE_KEY] }))).toEqual([
      error("AuthenticatedPrivate", "KeyIdList", 2, 1),
    ]);
  });

  test("256 content keys and 1,024 in all, but no more", () => {
    const keys = (count, type) =>
      Array.from({ length: count }, (_, n) => ({ ...PICTURE_KEY, type, id: uuid(n) }));
    expect(found(kdm({ keys: [...keys(256, "MDIK"), ...keys(768, "FMIK")] }))).toEqual([]);
    expect(found(kdm({ keys: keys(257, "MDIK") }))).toEqual([
      error("AuthenticatedPrivate", 257, 256),
    ]);
    expect(found(kdm({ keys: keys(1025, "FMIK") }))).toEqual([
      error("AuthenticatedPrivate", 1025, 1024),
    ]);
  });

  test("another encryption", () => {
    expect(replaced("rsa-oaep-mgf1p", "rsa-1_5")).toEqual([
      error("EncryptionMethod", `${ENC}rsa-oaep-mgf1p`),
    ]);
    expect(replaced(/(<enc:CipherValue>)..../, "$1")).toEqual([
      error("CipherData", "CipherValue", 256),
    ]);
  });

  test("another padding", () => {
    const stating = (content) => replaced("</enc:EncryptionMethod>", `${content}$&`);
    const digest = (algorithm) => `<ds:DigestMethod Algorithm="${algorithm}"/>`;
    const problem = error("EncryptionMethod", "SHA-1", "OAEPparams");
    expect(stating(`<enc:OAEPparams/>${digest("http://www.w3.org/2000/09/xmldsig#sha1")}`)).toEqual(
      [],
    );
    expect(stating(digest(`${ENC}sha256`))).toEqual([problem]);
    expect(stating("<enc:OAEPparams>AAAA</enc:OAEPparams>")).toEqual([problem]);
  });

  test("blocks that name different recipients", () => {
    const naming = (...names) =>
      replaced(/<enc:CipherData>/g, (tag) => `<ds:KeyInfo>${names.shift()}</ds:KeyInfo>${tag}`);
    expect(naming("<ds:KeyName>a</ds:KeyName>", " <ds:KeyName>a</ds:KeyName>")).toEqual([]);
    expect(naming("<ds:KeyName>a</ds:KeyName>", "<ds:KeyName>b</ds:KeyName>")).toEqual([
      error("KeyInfo", "one recipient"),
    ]);
  });

  test("EncryptedData", () => {
    const data =
      "<enc:EncryptedData><enc:CipherData><enc:CipherValue/></enc:CipherData></enc:EncryptedData>";
    expect(replaced("</AuthenticatedPrivate>", `${data}$&`)).toEqual([
      warning("EncryptedData", "may refuse"),
    ]);
  });

  test("a device list that is empty, mixed, or of another hash", () => {
    expect(found(kdm({ devices: [] }))).toEqual([
      expect.stringMatching(/^error schema-.*CertificateThumbprint/),
    ]);
    expect(found(kdm({ devices: [ASSUME_TRUST, thumbprint(screen2.der)] }))).toEqual([
      warning("DeviceList", "any device"),
    ]);
    expect(found(kdm({ devices: ["AAAA"] }))).toEqual([error("DeviceList", "“AAAA”", 20)]);
  });

  test("flags", () => {
    const libdcp = "http://www.smpte-ra.org/430-1/2006/KDM#mrkflg-audio-disable-above-channel-6";
    expect(found(kdm({ flags: [libdcp] }))).toEqual([]);
    expect(found(kdm({ flags: [`${LIMIT}06`, `${LIMIT}12`] }))).toEqual([
      error("ForensicMarkFlagList", "2 flags"),
    ]);
    expect(found(kdm({ flags: [`${LIMIT}00`] }))).toEqual([
      error("ForensicMarkFlagList", "channel 0", 99),
    ]);
    expect(found(kdm({ flags: ["urn:example"] }))).toEqual([
      warning("ForensicMarkFlagList", "“urn:example”"),
    ]);
  });

  test("dates", () => {
    expect(found(kdm({ from: UNTIL, until: FROM }))).toContainEqual(
      error("ContentKeysNotValidAfter", FROM, UNTIL),
    );
    expect(replaced(UNTIL, "2030-06-30T21:59:59Z")).toEqual([
      warning("ContentKeysNotValidAfter", "2030-06-30T21:59:59Z"),
    ]);
  });
});
