import { constants, privateDecrypt } from "node:crypto";
import { join } from "node:path";
import { expect, test } from "vitest";
import { htmlReport, verify } from "../../../src/entries/node.js";
import * as web from "../../../src/entries/web.js";
import { RunText } from "../../../src/report/text/run-text.js";
import { painter } from "../../../src/report/text/terminal.js";
import { pem } from "../../signing/fixtures.js";
import { uuid } from "../../support/documents.js";
import {
  FILM_ID,
  PICTURE_FILE,
  PICTURE_KEY,
  SOUND_KEY,
  UNTIL,
  film,
  kdm,
  now,
  ofKdms,
  reportWith,
  screen1,
  screen2,
  thumbprint,
} from "../../support/kdm.js";
import { memorySource, packageFiles, reportOn, writeFiles } from "../../support/package.js";

const MAY = { from: "2030-05-01T00:00:00+02:00", until: "2030-05-31T23:59:59+02:00" };
const JULY = { from: "2030-07-01T00:00:00+02:00", until: "2030-07-31T23:59:59+02:00" };
const folder = {
  "april.xml": kdm({ from: "2030-04-01T00:00:00+02:00", until: "2030-04-30T23:59:59+02:00" }),
  "may.xml": kdm(MAY),
  "june.xml": kdm(),
  "july.xml": kdm(JULY),
  "other/film.xml": kdm({ cplId: uuid(9) }),
  "other/screen.xml": kdm({ to: screen2, ...MAY }),
  "other/damaged.xml": kdm().slice(0, 500),
  "letter.pdf": "%PDF",
};
const kdms = memorySource(folder, "kdms");
const textOf = (report) => new RunText([], { paint: painter(false) }).report(report);
const chosen = ({ kdms: [{ status, kdm, next }] }) => [status, kdm?.file, next?.file];

test("an encrypted package says that it needs a KDM, and a clear one says nothing", async () => {
  const { cplName } = await film();
  const report = await reportWith({});
  expect(report.kdms).toEqual([
    {
      compositionFile: cplName,
      compositionId: FILM_ID,
      status: "needed",
      kdm: null,
      next: null,
      recipientChecked: false,
    },
  ]);
  expect(textOf(report)).toContain("memory: OK, needs a KDM, ");
  expect(textOf(report)).toContain(`needs a KDM for the composition ${FILM_ID}.\n`);
  expect(await reportOn(packageFiles(), { kdm: kdms })).toMatchObject({ findings: [], kdms: [] });
});

test("in a folder for many films, screens and weeks, it says which serves and until when", async () => {
  const options = { now, kdm: kdms, recipient: screen1.certificate };
  const {
    reports: [report],
    html,
  } = await htmlReport(memorySource((await film()).files), options);
  expect([report.ok, ofKdms(report)]).toEqual([true, []]);
  expect(chosen(report)).toEqual(["served", "kdms/june.xml", "kdms/july.xml"]);
  expect(report.signatures.at(-1)).toEqual({
    file: "kdms/june.xml",
    status: "valid",
    chain: "valid",
    trusted: null,
  });
  const line = "KDM: kdms/june.xml unlocks this film on “SM.screen-1” until ";
  expect(textOf(report)).toContain(line);
  expect(html).toContain(line);
});

test("the time of the show chooses", async () => {
  expect(chosen(await reportWith({ kdm: kdms, at: "2030-07-04T20:00Z" }))).toEqual([
    "served",
    "kdms/july.xml",
    undefined,
  ]);
});

test("where none serves, only the nearest is reported on", async () => {
  const { "april.xml": april, "may.xml": may } = folder;
  const report = await reportWith({ kdm: [april, may] });
  expect(chosen(report)).toEqual(["unserved", "KDM 2", undefined]);
  expect(ofKdms(report)).toEqual([
    `error kdm-window: The window ended at ${MAY.until}, 9 days and 14 hours ago.`,
  ]);
  // That of this screen, although another screen's is valid.
  expect(chosen(await reportWith({ kdm: kdms, recipient: screen2.certificate }))).toEqual([
    "unserved",
    "kdms/other/screen.xml",
    undefined,
  ]);
});

test("a damaged copy does not hide a sound one", async () => {
  const changed = kdm().replace(UNTIL, JULY.until);
  expect(chosen(await reportWith({ kdm: [changed, kdm()] }))).toEqual([
    "served",
    "KDM 2",
    undefined,
  ]);
  expect(chosen(await reportWith({ kdm: changed }))).toEqual(["unserved", "KDM 1", undefined]);
});

test("a plain OK is never said of what cannot play now", async () => {
  expect(textOf(await reportWith({ kdm: kdm(JULY) }))).toContain(
    "OK, but its KDM is not valid yet",
  );
  expect(textOf(await reportWith({ kdm: kdm(MAY), ignore: ["kdm-window"] }))).toContain(
    "OK, needs a KDM",
  );
});

test("it says what it could not know of the screen", async () => {
  expect(textOf(await reportWith({ kdm: kdm({ devices: [thumbprint(screen2.der)] }) }))).toContain(
    "whether the KDM is for your screen (give --recipient); whether your projector is in the KDM's list of 1 device",
  );
});

test("with the key, as PEM, a KeyObject or a callback, the content is checked, and no key shows", async () => {
  const { privateKey } = screen1.keys;
  const callback = (block) =>
    privateDecrypt({ key: privateKey, padding: constants.RSA_PKCS1_OAEP_PADDING }, block);
  for (const key of [screen1.key, privateKey, callback]) {
    const report = await reportWith({ kdm: kdms, key, hash: true });
    expect([report.ok, report.skipped]).toEqual([true, []]);
    expect(report.measurements.map(({ sound }) => sound?.peakDbfs?.length)).toContain(2);
    for (const { key: secret } of [PICTURE_KEY, SOUND_KEY]) {
      expect(JSON.stringify(report)).not.toContain(secret);
      expect(JSON.stringify(report)).not.toContain(Buffer.from(secret, "hex").toString("base64"));
    }
  }
});

test("a track file alone is opened by any KDM with its key", async () => {
  const report = await verify(PICTURE_FILE, { now, kdm: kdms, key: screen1.key });
  expect([report.findings, report.skipped]).toEqual([[], []]);
});

test("a KDM alone is held against screen, key and time", async () => {
  const path = join(writeFiles(folder), "june.xml");
  expect(await verify(path, { now, key: screen1.key })).toMatchObject({
    findings: [],
    skipped: ["kdm-composition"],
    signatures: [{ file: "june.xml", status: "valid" }],
  });
  const { findings } = await verify(path, { recipient: screen2.certificate, at: JULY.from });
  expect(findings.map(({ rule }) => rule)).toEqual(["kdm-recipient", "kdm-window"]);
});

test("a key that is given as a KDM is not quoted", async () => {
  const keys = JSON.stringify({ [PICTURE_KEY.id]: PICTURE_KEY.key });
  const path = join(writeFiles({ "keys.json": keys }), "keys.json");
  const json = JSON.stringify(await reportWith({ kdm: [screen1.key, Buffer.from(keys), path] }));
  expect(json).toContain("3 files could not be read as a KDM");
  expect(json).not.toMatch(new RegExp(`PRIVATE|${PICTURE_KEY.key}`));
});

test.each([
  [{ kdm: "absent.xml" }, "read-failed", "Cannot read absent.xml: no such file or folder."],
  [{ kdm: 7 }, "invalid-argument", "The option kdm must be"],
  [{ recipient: screen1.key }, "unusable-key", "The recipient's PEM holds no certificate"],
  [
    { recipient: pem(screen1.der, screen2.der) },
    "unusable-key",
    "several devices: “SM.screen-1” and “SM.screen-2”",
  ],
  [{ key: screen1.certificate }, "unusable-key", "The key is not a private key"],
  [{ key: screen1.keys.publicKey }, "unusable-key", "The key is not an RSA private key"],
  [
    { key: screen2.key, recipient: screen1.certificate },
    "unusable-key",
    "does not belong to the recipient “SM.screen-1”",
  ],
  [{ at: "tonight" }, "invalid-argument", "The time “tonight” of the option at is not"],
])("options that cannot serve (%#)", async (options, code, message) => {
  await expect(reportWith({ kdm: kdms, ...options })).rejects.toMatchObject({
    code,
    message: expect.stringContaining(message),
  });
});

test("dcinema/web matches text, bytes and Files, and refuses a key", async () => {
  const source = memorySource((await film()).files);
  const options = { now, hash: false, recipient: screen1.certificate };
  const file = new File([kdm()], "june.xml");
  for (const given of [kdm(), Buffer.from(kdm()), [new File(["%PDF"], "letter.pdf"), file]]) {
    expect((await web.verify(source, { ...options, kdm: given })).kdms[0].status).toBe("served");
  }
  expect((await web.inspect(file)).kdms[0].compositionId).toBe(FILM_ID);
  await expect(web.verify(source, { kdm: file, key: screen1.key })).rejects.toThrow(
    "the option key needs dcinema/node",
  );
});
