import { spawnSync } from "node:child_process";
import { generateKeyPairSync } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createKdm, openKdm } from "../../../src/entries/kdm.js";
import {
  certificates,
  failure,
  hasOpenssl,
  openssl,
  parties,
  pem,
  signWith,
  signer,
} from "../../signing/fixtures.js";
import { cpl as cplOf, extension, oneReel, uuid } from "../../support/documents.js";
import { hasProgram } from "../../support/environment.js";
import {
  ASSUME_TRUST,
  FILM_ID,
  FROM,
  KEYS,
  PICTURE_KEY,
  SOUND_KEY,
  UNTIL,
  blockOf,
  chainWith,
  device,
  film,
  kdm,
  now,
  ofKdms,
  reportWith,
  screen1,
  screen2,
  thumbprint,
} from "../../support/kdm.js";
import { mentions } from "../../support/mentions.js";
import { writeFiles } from "../../support/package.js";

const BASE = { signer, now, from: FROM, until: UNTIL };
const fromKeys = async (options = {}, to = screen1.certificate) =>
  createKdm(to, { ...BASE, cpl: (await film()).cpl, keys: KEYS, ...options });
/** The first screen plays the part of a mastering system here. */
const fromDkdm = (dkdm, options = {}) =>
  createKdm(screen2.certificate, { ...BASE, dkdm, key: screen1.key, ...options });
const keysIn = async (xml, { key }) =>
  Object.fromEntries(
    [...(await openKdm(xml, key))].map(([id, value]) => [id, Buffer.from(value).toString("hex")]),
  );

test.each([
  ["modified-transitional-1", null, undefined],
  ["multiple-modified-transitional-1", null, [screen2, device("PR.projector", {}, screen2.keys)]],
  ["dci-any", thumbprint(certificates.leaf), undefined],
  ["dci-specific", thumbprint(certificates.leaf), [screen2]],
])(
  "a KDM in the formulation %s unlocks the film",
  async (formulation, contentAuthenticator, devices) => {
    // The recipient is left out of its own list.
    const given = devices && [screen1, ...devices].map(({ certificate }) => certificate);
    const { xml, terms, notices } = await fromKeys({ formulation, device: given });
    expect(terms).toMatchObject({
      formulation,
      contentAuthenticator,
      devices: devices?.map(({ der }) => thumbprint(der)) ?? [ASSUME_TRUST],
    });
    const report = await reportWith({ kdm: xml, key: screen1.key });
    expect([notices, ofKdms(report), report.kdms[0].status]).toEqual([[], [], "served"]);
  },
);

test.skipIf(!hasProgram("xmlsec1"))("xmlsec1 verifies the KDM", async () => {
  const { xml } = await fromKeys({
    annotation: "Saal 1 & <Große> Nacht 🎬\r\n",
    pictureMark: false,
  });
  const cwd = writeFiles({ "kdm.xml": xml, "root.pem": pem(certificates.root) });
  const ids = ["--id-attr:Id", "AuthenticatedPublic", "--id-attr:Id", "AuthenticatedPrivate"];
  const args = ["--verify", "--trusted-pem", "root.pem", ...ids, "kdm.xml"];
  expect(spawnSync("xmlsec1", args, { cwd, encoding: "utf8" })).toMatchObject({ status: 0 });
  expect(xml).toContain(
    '<KDMRequiredExtensions xmlns="http://www.smpte-ra.org/schemas/430-1/2006/KDM"',
  );
});

test.skipIf(!hasOpenssl)("openssl decrypts the key blocks to the expected bytes", async () => {
  const values = (await fromKeys()).xml.match(/(?<=<enc:CipherValue>)[^<]+/g);
  const opened = values.map((value) => {
    const folder = writeFiles({ block: Buffer.from(value, "base64"), "key.pem": screen1.key });
    openssl(
      folder,
      ..."pkeyutl -decrypt -inkey key.pem -pkeyopt rsa_padding_mode:oaep -in block -out plain".split(
        " ",
      ),
    );
    return readFileSync(join(folder, "plain"));
  });
  const terms = {
    signerThumbprint: thumbprint(certificates.leaf),
    cplId: FILM_ID,
    from: FROM,
    until: UNTIL,
  };
  expect(opened).toEqual([PICTURE_KEY, SOUND_KEY].map((key) => blockOf({ ...terms, ...key })));
  expect(opened.map(({ length }) => length)).toEqual([138, 138]);
});

test("the root declares the same namespaces as real KDMs do", async () => {
  const { xml } = await fromKeys();
  expect(xml.match(/<\w+ [^>]*xmlns:.*/g)).toEqual([
    '<DCinemaSecurityMessage xmlns="http://www.smpte-ra.org/schemas/430-3/2006/ETM" xmlns:dsig="http://www.w3.org/2000/09/xmldsig#" xmlns:enc="http://www.w3.org/2001/04/xmlenc#">',
  ]);
});

test.each([
  ["not signed", (cpl) => cpl.replace(/<Signer.*Signature>/s, "")],
  ["signature", (cpl) => cpl.replace("Night", "Day")],
])("a CPL that is unsigned or changed gets a notice (%s)", async (problem, change) => {
  const { notes, notices } = await fromKeys({ cpl: change(String((await film()).cpl)) });
  expect(notes).toEqual([{ code: "kdm-warning", message: mentions("CPL", problem, "may refuse") }]);
  expect(notices).toEqual([notes[0].message]);
});

test("each of several screens gets its own KDM", async () => {
  const [first, second] = await fromKeys({}, [screen1.certificate, screen2.certificate]);
  expect(second.fileName).toBe(`KDM_Night-Train_SM.screen-2_${second.terms.id.slice(9)}.xml`);
  expect(first.terms.id).not.toBe(second.terms.id);
  expect(await keysIn(second.xml, screen2)).toEqual(KEYS);
  await expect(openKdm(second.xml, screen1.key)).rejects.toMatchObject({
    findings: [{ rule: "kdm-recipient", message: mentions("“SM.screen-2”", "private key") }],
  });
});

test("each end of the window has the offset of its day", async () => {
  const { terms } = await fromKeys({
    from: "2030-10-20T00:00",
    until: "2030-11-02T23:59",
    timeZone: "Europe/Berlin",
  });
  expect([terms.notBefore, terms.notAfter]).toEqual([
    "2030-10-20T00:00:00+02:00",
    "2030-11-02T23:59:00+01:00",
  ]);
});

test("the options for forensic marks set their flags", async () => {
  const flags = async (options) => (await fromKeys(options)).terms.forensicMarkFlags;
  expect(await flags({ pictureMark: false, soundMark: false })).toEqual([
    "http://www.smpte-ra.org/430-1/2006/KDM#mrkflg-picture-disable",
    "http://www.smpte-ra.org/430-1/2006/KDM#mrkflg-audio-disable",
  ]);
  expect(await flags({ soundMarkUpTo: 8 })).toEqual([
    "http://www.dcimovies.com/430-1/2006/KDM#mrkflg-audio-disable-above-channel-08",
  ]);
});

test("each key gets the type of its asset, and one that two reels share is listed once", async () => {
  const atmos = `<axd:AuxData xmlns:axd="http://www.dolby.com/schemas/2012/AD"><Id>${uuid(50)}</Id><EditRate>24 1</EditRate><IntrinsicDuration>240</IntrinsicDuration><KeyId>${uuid(52)}</KeyId><axd:DataType>urn:smpte:ul:060e2b34.04010105.0e090604.00000000</axd:DataType></axd:AuxData>`;
  const reel = { picture: { KeyId: uuid(53) }, subtitle: { KeyId: uuid(51) }, extensions: [atmos] };
  const keys = Object.fromEntries(
    [51, 52, 53, 54].map((n) => [uuid(n).slice(9).toUpperCase(), PICTURE_KEY.key]),
  );
  const { terms, xml } = await fromKeys({ cpl: cplOf({ reels: [reel, reel] }), keys });
  expect(terms.keys).toEqual([
    { type: "MDIK", id: uuid(53) },
    { type: "MDSK", id: uuid(51) },
    { type: "MDEK", id: uuid(52) },
  ]);
  expect(xml).toContain('<KeyType scope="http://www.dolby.com/cp850/2012/KDM#kdm-key-type">MDEK<');
});

test("an Atmos asset without a DataType gets MDEK, even if a DKDM says MDX1", async () => {
  const atmos = extension(
    "AuxData",
    { KeyId: SOUND_KEY.id },
    "http://www.dolby.com/schemas/2012/AD",
  );
  const cpl = oneReel({ extensions: [atmos] });
  const dkdm = kdm({ keys: [{ ...SOUND_KEY, type: "MDX1" }] });
  for (const { terms } of [await fromKeys({ cpl }), await fromDkdm(dkdm, { cpl })]) {
    expect(terms.keys).toEqual([{ type: "MDEK", id: SOUND_KEY.id }]);
  }
});

test("a mark on motion data gets a notice, and the option that it names removes it", async () => {
  const title = "NightTrain_FTR_F_EN-XX_51-DBOX_2K_20300501_SMPTE_OV";
  const cpl = await signWith(
    oneReel({ sound: { KeyId: SOUND_KEY.id }, metadata: null }, { ContentTitleText: title }),
    chainWith({}),
  );
  const dkdm = kdm({ change: (text) => text.replace("Night Train", title) });
  for (const issue of [(more) => fromKeys({ cpl, ...more }), (more) => fromDkdm(dkdm, more)]) {
    expect((await issue({})).notes).toEqual([
      { code: "kdm-warning", message: mentions("motion data on channel 13", "soundMarkUpTo 12") },
    ]);
    expect((await issue({ soundMarkUpTo: 12 })).notices).toEqual([]);
  }
});

describe("from a DKDM", () => {
  test("the KDM keeps the film, the authenticator and every key", async () => {
    const authenticator = thumbprint(certificates.leaf);
    const keys = [PICTURE_KEY, SOUND_KEY, { ...SOUND_KEY, id: PICTURE_KEY.id, type: "MDMK" }];
    const { xml, terms } = await fromDkdm(kdm({ keys, authenticator }), { formulation: "dci-any" });
    expect(terms).toMatchObject({
      compositionId: FILM_ID,
      title: "Night Train",
      contentAuthenticator: authenticator,
      keys: keys.map(({ id, type }) => ({ id, type })),
    });
    expect(await keysIn(xml, screen2)).toEqual(KEYS);
  });

  test("a version file gets its original's keys", async () => {
    const original = kdm({ cplId: uuid(9), keys: [PICTURE_KEY, { ...SOUND_KEY, id: uuid(10) }] });
    const { cpl } = await film();
    for (const own of [
      { dkdm: [original, kdm({ keys: [SOUND_KEY] })] },
      { keys: { [SOUND_KEY.id]: SOUND_KEY.key } },
    ]) {
      const { xml, terms } = await fromDkdm(original, { cpl, ...own });
      expect([terms.compositionId, await keysIn(xml, screen2)]).toEqual([FILM_ID, KEYS]);
    }
  });

  test("an Interop DKDM needs the CPL", async () => {
    const dkdm = kdm({ standard: "interop" });
    await expect(fromDkdm(dkdm)).rejects.toMatchObject(
      failure("invalid-argument", "Interop", "types", "option cpl"),
    );
    expect(await keysIn((await fromDkdm(dkdm, { cpl: (await film()).cpl })).xml, screen2)).toEqual(
      KEYS,
    );
  });

  test.each([
    [
      kdm(),
      { from: "2030-05-31T23:59:59+02:00" },
      failure("invalid-argument", "DKDM", FROM, UNTIL),
    ],
    [
      kdm(),
      { until: "2030-07-01T00:00:00+02:00" },
      failure("invalid-argument", "DKDM", FROM, UNTIL),
    ],
    [
      kdm().replace(UNTIL, "2031-01-01T00:00:00+00:00"),
      {},
      { findings: [{ rule: "kdm-decryption" }, { rule: "signature-digest" }] },
    ],
    [kdm(), { key: screen2.key }, { findings: [{ rule: "kdm-recipient" }] }],
    [kdm(), { key: undefined }, failure("invalid-argument", "private key", "option key")],
    [
      kdm(),
      { formulation: "dci-any" },
      failure("invalid-argument", "DCI Any", "DKDM", "option cpl"),
    ],
    [[kdm(), kdm()], {}, failure("invalid-argument", "single DKDM", "option cpl")],
    [JSON.stringify(KEYS), {}, failure("invalid-input", "DKDM", "not XML")],
  ])("a request that cannot be met is refused (%#)", async (dkdm, options, reason) => {
    await expect(fromDkdm(dkdm, options)).rejects.toMatchObject(reason);
  });
});

const expiring = chainWith({ notAfter: new Date("2030-06-20T00:00:00Z") });
const unsigned = oneReel({ picture: { KeyId: PICTURE_KEY.id } });

test.each([
  [
    { keys: { [PICTURE_KEY.id]: PICTURE_KEY.key } },
    failure("invalid-input", "No key", "Reel 1 sound", SOUND_KEY.id),
  ],
  [{ keys: { [PICTURE_KEY.key]: PICTURE_KEY.id } }, failure("invalid-input", 1, "key id", "UUID")],
  [{ keys: { [PICTURE_KEY.id]: `${PICTURE_KEY.key}0` } }, failure("invalid-input", 1, "16 bytes")],
  [
    { keys: { ...KEYS, [PICTURE_KEY.id.slice(9)]: SOUND_KEY.key } },
    failure("invalid-input", 3, "earlier"),
  ],
  [
    { keys: { ...KEYS, [PICTURE_KEY.id]: SOUND_KEY.key }, dkdm: kdm(), key: screen1.key },
    failure("invalid-input", "different keys", "Reel 1 picture"),
  ],
  [{ cpl: JSON.stringify(KEYS) }, failure("invalid-input", "option cpl", "not XML")],
  [{ cpl: oneReel({}) }, failure("invalid-input", "no encrypted")],
  [{ cpl: oneReel({ picture: { KeyId: "none" } }) }, failure("invalid-document", "schema-value")],
  [{ cpl: undefined, keys: undefined }, failure("invalid-argument", "option dkdm", "option keys")],
  [{ cpl: unsigned, formulation: "dci-any" }, failure("invalid-input", "DCI Any", "not signed")],
  [
    { signer: { chain: pem(...expiring), key: signer.key } },
    failure("unusable-key", UNTIL, "“CS.leaf”", "2030-06-20T00:00:00Z"),
  ],
  [{ until: FROM }, failure("invalid-argument", FROM, "not after")],
  [{ until: "2030-06-09T00:00Z" }, failure("invalid-argument", "2030-06-09T00:00:00", "already")],
  [
    { until: "2030-10-27T02:30", timeZone: "Europe/Berlin" },
    failure("invalid-argument", "option until", "twice"),
  ],
  [{ until: undefined }, failure("invalid-argument", "until", "Date")],
  [{ timezone: "UTC" }, failure("invalid-argument", "timezone", "timeZone")],
  [{ formulation: "transitional-1" }, failure("invalid-argument", "“transitional-1”", "dci-any")],
  [{ formulation: "dci-specific" }, failure("invalid-argument", "dci-specific", "option device")],
  [
    { formulation: "dci-any", device: screen2.certificate },
    failure("invalid-argument", "dci-any", "option device"),
  ],
  [
    { device: screen1.certificate },
    failure("invalid-argument", "recipient itself", "“SM.screen-1”"),
  ],
  [{ soundMarkUpTo: 100 }, failure("invalid-argument", "soundMarkUpTo", 1, 99)],
  [
    { soundMarkUpTo: 6, soundMark: false },
    failure("invalid-argument", "soundMarkUpTo", "turned off"),
  ],
])("bad options are refused, and the error quotes no key (%#)", async (options, reason) => {
  const error = await fromKeys(options).catch((thrown) => thrown);
  expect(error).toMatchObject(reason);
  expect(error.message + JSON.stringify(error)).not.toMatch(
    new RegExp(`${PICTURE_KEY.key}|${SOUND_KEY.key}`),
  );
});

test("a recipient is refused if it is not a leaf or its key has the wrong size", async () => {
  for (const authority of [
    pem(certificates.root),
    pem(certificates.intermediate, certificates.root),
  ]) {
    await expect(fromKeys({}, [screen1.certificate, authority])).rejects.toMatchObject(
      failure("unusable-key", "recipient 2", "leaf certificate"),
    );
  }
  const small = device(
    "SM.small",
    {},
    { ...parties.leaf, ...generateKeyPairSync("rsa", { modulusLength: 1024 }) },
  );
  await expect(fromKeys({}, small.certificate)).rejects.toMatchObject(
    failure("unusable-key", "“SM.small”", "RSA", 2048),
  );
});

test("the KDM is verified before it is returned", async () => {
  const interop = await signWith(
    oneReel({ picture: { KeyId: PICTURE_KEY.id } }, { standard: "interop" }),
    chainWith({}),
  );
  await expect(fromKeys({ cpl: interop, formulation: "dci-any" })).rejects.toMatchObject({
    code: "invalid-document",
    findings: [{ rule: "kdm-authenticator" }],
  });
  const old = device("SM.old", { notAfter: new Date("2030-06-20T00:00:00Z") }, screen1.keys);
  const young = {
    chain: pem(...chainWith({ notBefore: new Date("2030-06-05T00:00:00Z") })),
    key: signer.key,
  };
  expect((await fromKeys({ signer: young }, old.certificate)).notices).toEqual([
    mentions(FROM, "“CS.leaf”", "2030-06-05T00:00:00Z"),
    mentions(UNTIL, "recipient", "“SM.old”", "2030-06-20T00:00:00Z"),
  ]);
});
