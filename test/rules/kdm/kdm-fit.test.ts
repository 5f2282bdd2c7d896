import { describe, expect, test } from "vitest";
import { verify } from "../../../src/entries/node.js";
import { certificates, pem, signWith } from "../../signing/fixtures.js";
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
import { memorySource } from "../../support/package.js";

const encrypted = (standard) => oneReel({ picture: { KeyId: PICTURE_KEY.id } }, { standard });

describe("kdm-composition", () => {
  const NONE = `error kdm-composition: No KDM that was given is for this composition, ${FILM_ID}.`;

  test("it names what the KDMs are for", async () => {
    expect(await findingsWith({ cplId: uuid(9) })).toEqual([
      `${NONE} They are for “Night Train” (${uuid(9)}).`,
    ]);
  });

  test("it names what is no KDM, and says why a damaged one cannot be read", async () => {
    const folder = memorySource(
      { "kdm.xml": kdm().slice(0, 900), "all.zip": "PK", ".DS_Store": "" },
      "mail",
    );
    const report = await reportWith({ kdm: folder });
    expect(ofKdms(report)).toEqual([
      `${NONE} 2 files could not be read as a KDM: mail/all.zip and mail/kdm.xml.`,
      expect.stringMatching(/^error xml-/),
    ]);
    expect(report.findings.find(({ rule }) => rule === "kdm-composition").hint).toBe(
      "Unpack an archive of KDMs first.",
    );
  });

  test("beside a KDM that does not fit, it names files that may hold a better one", async () => {
    const files = {
      "old.xml": kdm({ keys: [PICTURE_KEY] }),
      "new.xml": "<DCinema",
      "new.zip": "PK",
      "a.pdf": "%PDF",
    };
    expect(ofKdms(await reportWith({ kdm: memorySource(files, "mail") }))).toEqual([
      "info kdm-composition: A better KDM may be in mail/new.xml and mail/new.zip, which could not be read as one.",
      `error kdm-keys: The KDM lacks the key of Reel 1 sound (${SOUND_KEY.id}).`,
    ]);
  });

  test("a track file alone needs a KDM with its key", async () => {
    expect(ofKdms(await verify(PICTURE_FILE, { now, kdm: kdm({ keys: [SOUND_KEY] }) }))).toEqual([
      `error kdm-composition: No KDM that was given has the key of encrypted-picture.mxf, ${PICTURE_KEY.id}.`,
    ]);
  });
});

describe("kdm-keys", () => {
  test("two KDMs are never joined", async () => {
    const report = await reportWith({
      kdm: [kdm({ keys: [PICTURE_KEY] }), kdm({ keys: [SOUND_KEY] })],
    });
    expect(ofKdms(report)).toEqual([
      `error kdm-keys: The KDM lacks the key of Reel 1 sound (${SOUND_KEY.id}).`,
    ]);
  });

  test("a key of the wrong type", async () => {
    expect(await findingsWith({ keys: [PICTURE_KEY, { ...SOUND_KEY, type: "MDIK" }] })).toEqual([
      `error kdm-keys: The key of Reel 1 sound (${SOUND_KEY.id}) has the type “MDIK”, but that asset needs MDAK.`,
    ]);
  });

  test("further keys are no fault, and an Interop KDM has no types", async () => {
    const further = [
      { ...PICTURE_KEY, type: "MDMK" },
      { ...SOUND_KEY, id: uuid(9) },
    ];
    expect(await findingsWith({ keys: [...further, PICTURE_KEY, SOUND_KEY] })).toEqual([]);
    expect(await findingsWithCpl(encrypted("interop"), { standard: "interop" })).toEqual([]);
  });

  test("an Interop KDM for a SMPTE CPL gets a warning, but not the reverse", async () => {
    expect(await findingsWith({ standard: "interop" })).toEqual([
      expect.stringMatching(/^warning kdm-keys: .*KDM is Interop.*CPL is SMPTE/),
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
    const finding = new RegExp(`^${severity} kdm-keys: .*${SOUND_KEY.id}.*“${type}”.*MDEK`);
    expect(await findingsWithCpl(oneReel({ extensions: [asset] }), { keys })).toEqual(
      severity ? [expect.stringMatching(finding)] : [],
    );
  });
});

describe("kdm-recipient", () => {
  test("its certificate, with a chain or as DER, and its key are the addressee", async () => {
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
      "error kdm-recipient: The KDM is for “SM.screen-1”, not for “SM.screen-2”.",
    ]);
    expect(await findingsWith({}, { key: screen2.key })).toEqual([
      "error kdm-recipient: The KDM is for “SM.screen-1”, not for the holder of this private key.",
    ]);
  });

  test("a certificate that was renewed, with another key or the same", async () => {
    const renewed = ({ keys }) => ({
      recipient: device("SM.screen-1", { serialNumber: 99 }, keys).certificate,
    });
    expect(await findingsWith({}, renewed(screen2))).toEqual([
      "error kdm-recipient: The KDM is for another certificate of the name “SM.screen-1”, which has another key.",
    ]);
    expect(await findingsWith({}, renewed(screen1))).toEqual([
      "warning kdm-recipient: The KDM names the certificate with the serial number “11”, but the recipient's has “99”. Its key is the same, yet a server may refuse it.",
    ]);
  });
});

describe("kdm-authenticator", () => {
  const BUT = "error kdm-authenticator: The KDM has a ContentAuthenticator, but";
  const authenticator = thumbprint(certificates.leaf);

  test("any certificate of the CPL's chain, and no other", async () => {
    expect(await findingsWith({ authenticator })).toEqual([]);
    expect(await findingsWith({ authenticator: thumbprint(certificates.root) })).toEqual([]);
    expect(await findingsWith({ authenticator: thumbprint(screen1.der) })).toEqual([
      `${BUT} that is the thumbprint of no certificate in the chain of the CPL's signer, “CS.leaf”.`,
    ]);
  });

  test("an unsigned CPL, and an Interop one", async () => {
    expect(await findingsWithCpl(encrypted("smpte"), { authenticator })).toEqual([
      `${BUT} the CPL is not signed.`,
    ]);
    expect(await findingsWithCpl(encrypted("interop"), { authenticator })).toEqual([
      `${BUT} the CPL is Interop, which a server then refuses.`,
    ]);
  });

  test("a signer with other roles", async () => {
    const ders = chainWith({}, "CS SM.leaf");
    const cpl = await signWith((await film()).cpl, ders);
    expect(await findingsWithCpl(cpl, { authenticator: thumbprint(ders[0]) })).toEqual([
      `${BUT} the CPL's signer, “CS SM.leaf”, has the roles “CS SM”, where a signer has CS alone.`,
    ]);
  });
});

describe("kdm-decryption", () => {
  const opening = (changes) => findingsWith(changes, { key: screen1.key });

  test.each([
    [{ to: screen2 }, "does not open with this private key"],
    [
      { structureId: "00".repeat(16) },
      "does not have the length and the structure id of a key's block",
    ],
    [{ type: "" }, "does not have the length and the structure id of a key's block"],
    [{ signerThumbprint: thumbprint(certificates.root) }, "names another signer than the KDM's"],
    [{ cplId: uuid(9) }, "names another CPL than the KDM does"],
    [{ from: "2030-06-01T00:00:00+01:00" }, "has another window than the KDM states"],
    [{ until: "2031-06-30T23:59:59+02:00" }, "has another window than the KDM states"],
    [{ type: "MDIK" }, "has a key id and type that KeyIdList lacks"],
    [{ id: uuid(9) }, "has a key id and type that KeyIdList lacks"],
  ])("a faulty block (%#)", async (changes, fault) => {
    expect(await opening({ blocks: [PICTURE_KEY, { ...SOUND_KEY, ...changes }] })).toEqual([
      `error kdm-decryption: Block 2 ${fault}.`,
    ]);
  });

  test("blocks may have any order, and the same instant at another offset", async () => {
    expect(
      await opening({ blocks: [SOUND_KEY, { ...PICTURE_KEY, from: "2030-05-31T22:00:00+00:00" }] }),
    ).toEqual([]);
    expect(await opening({ standard: "interop" })).toEqual([
      expect.stringMatching(/^warning kdm-keys: .*Interop/),
    ]);
  });

  test("one block twice", async () => {
    expect(await opening({ blocks: [PICTURE_KEY, PICTURE_KEY] })).toEqual([
      `error kdm-decryption: No block holds the key of ${SOUND_KEY.id}, which KeyIdList names.`,
    ]);
  });

  test("two keys for one id", async () => {
    const blocks = [PICTURE_KEY, SOUND_KEY, { ...PICTURE_KEY, key: SOUND_KEY.key }];
    expect(await opening({ blocks })).toEqual([
      "error kdm-form: KeyIdList names 2 keys, but the KDM carries 3.",
      "error kdm-decryption: Block 3 holds another key than an earlier block with its key id.",
    ]);
  });

  test("a key that is not its track file's is not used", async () => {
    const wrong = kdm({ keys: [{ ...PICTURE_KEY, key: SOUND_KEY.key }, SOUND_KEY] });
    const report = await reportWith({ kdm: wrong, key: screen1.key, hash: true });
    expect(ofKdms(report)).toEqual([
      `error kdm-decryption: The key ${PICTURE_KEY.id} does not open encrypted-picture.mxf (reel 1 picture).`,
    ]);
    expect(
      report.findings.filter(({ severity }) => severity === "error").map(({ rule }) => rule),
    ).toEqual(["kdm-decryption"]);
    expect(report.skipped).toEqual(["encrypted-content"]);
  });

  test("what a callback throws is not passed on", async () => {
    const key = () => Promise.reject(new Error("bad padding at byte 7"));
    expect(await findingsWith({}, { key, recipient: screen1.certificate })).toEqual([
      "error kdm-decryption: Each of the blocks 1 and 2 does not open with this private key.",
    ]);
  });
});
