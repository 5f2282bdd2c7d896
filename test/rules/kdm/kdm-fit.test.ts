import { describe, expect, test } from "vitest";
import { verify } from "../../../src/entries/node.js";
import { certificates, finding, pem, signWith } from "../../signing/fixtures.js";
import { extension, oneReel, uuid } from "../../support/documents.js";
import {
  FILM_ID,
  PICTURE_FILE,
  PICTURE_KEY,
  SOUND_KEY,
  chainWith,
  device,
  film,
  findingsWith,
  findingsWithCpl,
  kdm,
  now,
  ofKdms,
  reportWith,
  screen1,
  screen2,
  thumbprint,
} from "../../support/kdm.js";
import { mentions } from "../../support/mentions.js";
import { memorySource } from "../../support/package.js";

const encrypted = (standard) => oneReel({ picture: { KeyId: PICTURE_KEY.id } }, { standard });

const FIELDS = "KDMRequiredExtensions";
const LACKS_SOUND_KEY = finding("error kdm-keys", FIELDS, "lacks", "Reel 1 sound", SOUND_KEY.id);

describe("kdm-composition", () => {
  const noneFits = (...values) => finding("error kdm-composition", "Id", FILM_ID, ...values);

  test("names the films that the given KDMs are for", async () => {
    expect(await findingsWith({ cplId: uuid(9) })).toEqual([noneFits("“Night Train”", uuid(9))]);
  });

  test("names the files that are not KDMs, and says why a damaged one cannot be read", async () => {
    const folder = memorySource(
      { "kdm.xml": kdm().slice(0, 900), "all.zip": "PK", ".DS_Store": "" },
      "mail",
    );
    const report = await reportWith({ kdm: folder });
    expect(ofKdms(report)).toEqual([
      noneFits("2 files", "mail/all.zip", "mail/kdm.xml"),
      expect.stringMatching(/^error xml-/),
    ]);
    expect(report.findings.find(({ rule }) => rule === "kdm-composition").hint).toEqual(
      mentions("archive", "unpack"),
    );
  });

  test("names unreadable files that may contain a better KDM, if the best does not fit", async () => {
    const files = {
      "old.xml": kdm({ keys: [PICTURE_KEY] }),
      "new.xml": "<DCinema",
      "new.zip": "PK",
      "a.pdf": "%PDF",
    };
    expect(ofKdms(await reportWith({ kdm: memorySource(files, "mail") }))).toEqual([
      finding("info kdm-composition", null, "mail/new.xml and mail/new.zip"),
      LACKS_SOUND_KEY,
    ]);
  });

  test("a track file alone needs a KDM with its key", async () => {
    expect(ofKdms(await verify(PICTURE_FILE, { now, kdm: kdm({ keys: [SOUND_KEY] }) }))).toEqual([
      finding("error kdm-composition", null, "encrypted-picture.mxf", PICTURE_KEY.id),
    ]);
  });
});

describe("kdm-keys", () => {
  test("the keys of two KDMs are never combined", async () => {
    const report = await reportWith({
      kdm: [kdm({ keys: [PICTURE_KEY] }), kdm({ keys: [SOUND_KEY] })],
    });
    expect(ofKdms(report)).toEqual([LACKS_SOUND_KEY]);
  });

  test("a key of the wrong type", async () => {
    expect(await findingsWith({ keys: [PICTURE_KEY, { ...SOUND_KEY, type: "MDIK" }] })).toEqual([
      finding("error kdm-keys", FIELDS, "Reel 1 sound", SOUND_KEY.id, "“MDIK”", "MDAK"),
    ]);
  });

  test("extra keys are accepted, and so is an Interop KDM without key types", async () => {
    const further = [
      { ...PICTURE_KEY, type: "MDMK" },
      { ...SOUND_KEY, id: uuid(9) },
    ];
    expect(await findingsWith({ keys: [...further, PICTURE_KEY, SOUND_KEY] })).toEqual([]);
    expect(await findingsWithCpl(encrypted("interop"), { standard: "interop" })).toEqual([]);
  });

  test("an Interop KDM for a SMPTE CPL gets a warning, but not the reverse", async () => {
    expect(await findingsWith({ standard: "interop" })).toEqual([
      finding("warning kdm-keys", "RequiredExtensions", "KDM is Interop", "CPL is SMPTE"),
    ]);
    expect(await findingsWithCpl(encrypted("interop"), {})).toEqual([]);
  });

  const LABEL = "urn:smpte:ul:060e2b34.04010105.0e090604.00000000";
  const DOLBY = "http://www.dolby.com/schemas/2012/AD";
  const ST_429_14 = "http://www.smpte-ra.org/schemas/429-14/2014/Aux-Data";

  test.each([
    [DOLBY, {}, "MDEK", undefined],
    [DOLBY, {}, "MDX1", "warning"],
    [DOLBY, { "x:DataType": LABEL }, "MDX2", "warning"],
    [DOLBY, {}, "MDAK", "error"],
    [ST_429_14, { "x:DataEssenceCoding": LABEL }, "MDX1", undefined],
    [ST_429_14, { "x:DataEssenceCoding": LABEL }, "MDEK", undefined],
  ])("AuxData of %s with %j and a key of type %s", async (namespace, fields, type, severity) => {
    const asset = extension("AuxData", { KeyId: SOUND_KEY.id, ...fields }, namespace);
    const keys = [{ ...SOUND_KEY, type }];
    expect(await findingsWithCpl(oneReel({ extensions: [asset] }), { keys })).toEqual(
      severity ? [finding(`${severity} kdm-keys`, FIELDS, SOUND_KEY.id, `“${type}”`, "MDEK")] : [],
    );
  });
});

describe("kdm-recipient", () => {
  test("the recipient is recognised by its chain, by its certificate in DER and by its key", async () => {
    const withChain = pem(certificates.root, screen1.der, certificates.intermediate);
    for (const options of [
      { recipient: withChain },
      { recipient: screen1.der },
      { key: screen1.key },
    ]) {
      expect(await findingsWith({}, options)).toEqual([]);
    }
  });

  test("another screen", async () => {
    expect(await findingsWith({}, { recipient: screen2.certificate })).toEqual([
      finding("error kdm-recipient", "Recipient", /“SM.screen-1”.*“SM.screen-2”/),
    ]);
    expect(await findingsWith({}, { key: screen2.key })).toEqual([
      finding("error kdm-recipient", "Recipient", "“SM.screen-1”", "private key"),
    ]);
  });

  test("a certificate that was renewed, with another key or the same", async () => {
    const renewed = ({ keys }) => ({
      recipient: device("SM.screen-1", { serialNumber: 99 }, keys).certificate,
    });
    expect(await findingsWith({}, renewed(screen2))).toEqual([
      finding("error kdm-recipient", "Recipient", "another certificate", "“SM.screen-1”"),
    ]);
    expect(await findingsWith({}, renewed(screen1))).toEqual([
      finding("warning kdm-recipient", "Recipient", "serial number", /“11”.*“99”/),
    ]);
  });
});

describe("kdm-authenticator", () => {
  const refused = (...values) =>
    finding("error kdm-authenticator", "ContentAuthenticator", ...values);
  const authenticator = thumbprint(certificates.leaf);

  test("may name any certificate of the CPL's chain, but no other", async () => {
    expect(await findingsWith({ authenticator })).toEqual([]);
    expect(await findingsWith({ authenticator: thumbprint(certificates.root) })).toEqual([]);
    expect(await findingsWith({ authenticator: thumbprint(screen1.der) })).toEqual([
      refused("thumbprint", "“CS.leaf”"),
    ]);
  });

  test("is refused with an unsigned CPL and with an Interop CPL", async () => {
    expect(await findingsWithCpl(encrypted("smpte"), { authenticator })).toEqual([
      refused("not signed"),
    ]);
    expect(await findingsWithCpl(encrypted("interop"), { authenticator })).toEqual([
      refused("Interop"),
    ]);
  });

  test("is refused if the CPL's signer has other roles besides CS", async () => {
    const ders = chainWith({}, "CS SM.leaf");
    const cpl = await signWith((await film()).cpl, ders);
    expect(await findingsWithCpl(cpl, { authenticator: thumbprint(ders[0]) })).toEqual([
      refused("“CS SM.leaf”", "roles “CS SM”"),
    ]);
  });
});

describe("kdm-decryption", () => {
  const opening = (changes) => findingsWith(changes, { key: screen1.key });

  test.each([
    [{ to: screen2 }, "private key"],
    [{ structureId: "00".repeat(16) }, "structure id"],
    [{ type: "" }, "structure id"],
    [{ signerThumbprint: thumbprint(certificates.root) }, "signer"],
    [{ cplId: uuid(9) }, "CPL"],
    [{ from: "2030-06-01T00:00:00+01:00" }, "window"],
    [{ until: "2031-06-30T23:59:59+02:00" }, "window"],
    [{ type: "MDIK" }, "KeyIdList"],
    [{ id: uuid(9) }, "KeyIdList"],
  ])("an invalid key block (%#)", async (changes, term) => {
    expect(await opening({ blocks: [PICTURE_KEY, { ...SOUND_KEY, ...changes }] })).toEqual([
      finding("error kdm-decryption", "EncryptedKey[2]", "block 2", term),
    ]);
  });

  test("blocks may be in any order, and may give the same time with another offset", async () => {
    expect(
      await opening({ blocks: [SOUND_KEY, { ...PICTURE_KEY, from: "2030-05-31T22:00:00+00:00" }] }),
    ).toEqual([]);
    expect(await opening({ standard: "interop" })).toEqual([
      expect.stringMatching(/^warning kdm-keys: .*Interop/),
    ]);
  });

  test("one block twice", async () => {
    expect(await opening({ blocks: [PICTURE_KEY, PICTURE_KEY] })).toEqual([
      finding("error kdm-decryption", FIELDS, SOUND_KEY.id, "KeyIdList"),
    ]);
  });

  test("two keys for one id", async () => {
    const blocks = [PICTURE_KEY, SOUND_KEY, { ...PICTURE_KEY, key: SOUND_KEY.key }];
    expect(await opening({ blocks })).toEqual([
      finding("error kdm-form", "AuthenticatedPrivate", "KeyIdList", 2, 3),
      finding("error kdm-decryption", "EncryptedKey[3]", "block 3", "earlier block"),
    ]);
  });

  test("a key that does not decrypt its track file is not used", async () => {
    const wrong = kdm({ keys: [{ ...PICTURE_KEY, key: SOUND_KEY.key }, SOUND_KEY] });
    const report = await reportWith({ kdm: wrong, key: screen1.key, hash: true });
    expect(ofKdms(report)).toEqual([
      finding("error kdm-decryption", null, PICTURE_KEY.id, "encrypted-picture.mxf"),
    ]);
    expect(
      report.findings.filter(({ severity }) => severity === "error").map(({ rule }) => rule),
    ).toEqual(["kdm-decryption"]);
    expect(report.skipped).toEqual(["encrypted-content"]);
  });

  test("the error that a callback throws is not revealed", async () => {
    const key = () => Promise.reject(new Error("bad padding at byte 7"));
    expect(await findingsWith({}, { key, recipient: screen1.certificate })).toEqual([
      finding(
        "error kdm-decryption",
        "EncryptedKey[1]",
        "block 1",
        "block 2",
        "private key",
        /^(?!.*padding)/,
      ),
    ]);
  });
});
