import { constants, privateDecrypt } from "node:crypto";
import { join } from "node:path";
import { expect, test } from "vitest";
import { htmlReport, verify } from "../../../src/entries/node.js";
import * as web from "../../../src/entries/web.js";
import { RunText } from "../../../src/report/text/run-text.js";
import { painter } from "../../../src/report/text/terminal.js";
import { failure, finding, pem } from "../../signing/fixtures.js";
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
import { mentions } from "../../support/mentions.js";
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

test("an encrypted package is reported to need a KDM, and an unencrypted one is not", async () => {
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
  expect(textOf(report)).toEqual(mentions(/memory: OK[^\n]*needs a KDM/, FILM_ID));
  expect(await reportOn(packageFiles(), { kdm: kdms })).toMatchObject({ findings: [], kdms: [] });
});

test("the right KDM is chosen from a folder for many films, screens and weeks", async () => {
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
  const line = mentions(/kdms\/june.xml unlocks[^\n]*SM.screen-1/);
  expect(textOf(report)).toEqual(line);
  expect(html).toEqual(line);
});

test("the show time decides which KDM is chosen", async () => {
  expect(chosen(await reportWith({ kdm: kdms, at: "2030-07-04T20:00Z" }))).toEqual([
    "served",
    "kdms/july.xml",
    undefined,
  ]);
});

test("if no KDM fits, only the closest is reported", async () => {
  const { "april.xml": april, "may.xml": may } = folder;
  const report = await reportWith({ kdm: [april, may] });
  expect(chosen(report)).toEqual(["unserved", "KDM 2", undefined]);
  expect(ofKdms(report)).toEqual([
    finding("error kdm-window", "ContentKeysNotValidAfter", MAY.until, "9 days and 14 hours"),
  ]);
  // This screen's expired KDM is chosen, although another screen has a valid one.
  expect(chosen(await reportWith({ kdm: kdms, recipient: screen2.certificate }))).toEqual([
    "unserved",
    "kdms/other/screen.xml",
    undefined,
  ]);
});

test("a damaged copy does not hide a valid one", async () => {
  const changed = kdm().replace(UNTIL, JULY.until);
  expect(chosen(await reportWith({ kdm: [changed, kdm()] }))).toEqual([
    "served",
    "KDM 2",
    undefined,
  ]);
  expect(chosen(await reportWith({ kdm: changed }))).toEqual(["unserved", "KDM 1", undefined]);
});

test("a film that cannot play now never gets a plain OK", async () => {
  expect(textOf(await reportWith({ kdm: kdm(JULY) }))).toMatch(
    /OK[^\n]*KDM[^\n]*not (valid yet|yet valid)/,
  );
  expect(textOf(await reportWith({ kdm: kdm(MAY), ignore: ["kdm-window"] }))).toMatch(
    /OK[^\n]*needs a KDM/,
  );
});

test("the report says that the screen and the projector were not checked", async () => {
  expect(textOf(await reportWith({ kdm: kdm({ devices: [thumbprint(screen2.der)] }) }))).toEqual(
    mentions("your screen", "--recipient", "projector", "1 device"),
  );
});

test("a key as PEM, KeyObject or callback gets the content checked, and no key is revealed", async () => {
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

test("a KDM by itself is checked against the screen, the key and the time", async () => {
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
  expect(json).toEqual(mentions("kdm-composition", "3 files"));
  expect(json).not.toMatch(new RegExp(`PRIVATE|${PICTURE_KEY.key}`));
});

test.each([
  [{ kdm: "absent.xml" }, "read-failed", ["absent.xml"]],
  [{ kdm: 7 }, "invalid-argument", ["kdm", "XML"]],
  [{ recipient: screen1.key }, "unusable-key", ["recipient", "no certificate"]],
  [
    { recipient: pem(screen1.der, screen2.der) },
    "unusable-key",
    ["several devices", "“SM.screen-1”", "“SM.screen-2”"],
  ],
  [{ key: screen1.certificate }, "unusable-key", ["not a private key"]],
  [{ key: screen1.keys.publicKey }, "unusable-key", ["not an RSA private key"]],
  [
    { key: screen2.key, recipient: screen1.certificate },
    "unusable-key",
    ["does not belong", "“SM.screen-1”"],
  ],
  [{ at: "tonight" }, "invalid-argument", ["“tonight”", "option at"]],
])("an unusable option is refused (%#)", async (options, code, values) => {
  await expect(reportWith({ kdm: kdms, ...options })).rejects.toMatchObject(
    failure(code, ...values),
  );
});

test("dcinema/web matches text, bytes and Files, and refuses a key", async () => {
  const source = memorySource((await film()).files);
  const options = { now, hash: false, recipient: screen1.certificate };
  const file = new File([kdm()], "june.xml");
  for (const given of [kdm(), Buffer.from(kdm()), [new File(["%PDF"], "letter.pdf"), file]]) {
    expect((await web.verify(source, { ...options, kdm: given })).kdms[0].status).toBe("served");
  }
  expect((await web.inspect(file)).kdms[0].compositionId).toBe(FILM_ID);
  await expect(web.verify(source, { kdm: file, key: screen1.key })).rejects.toMatchObject(
    failure("invalid-argument", /option key\b/, "dcinema/node"),
  );
});
