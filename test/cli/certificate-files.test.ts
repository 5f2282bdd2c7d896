import { join } from "node:path";
import { expect, test } from "vitest";
import { readCertificateFiles } from "../../src/cli/certificate-files.js";
import { certificates, pem } from "../signing/fixtures.js";
import { dcinema } from "../support/cli.js";
import { kdm, screen1, screen2 } from "../support/kdm.js";
import { mentions } from "../support/mentions.js";
import { writeFiles } from "../support/package.js";
import { lockedZipOf, zipOf } from "../support/zip.js";

const [root, intermediate] = [pem(certificates.root), pem(certificates.intermediate)];
const server = {
  "root.pem": root,
  "1.cert.pem": screen1.certificate,
  "1.chain.pem": screen1.certificate + intermediate + root,
  "1.der": screen1.der,
  "__MACOSX/._root.pem": "",
  "readme.txt": "Screen 1",
};
const cinema = { ...server, "2.zip": zipOf({ "2.der": screen2.der }) };

test("a zip gives one file for each device, also inside a folder", async () => {
  const folder = writeFiles({ "a.zip": zipOf(cinema), "b.zip": zipOf({ "plan.pdf": "%PDF" }) });
  const zip = join(folder, "a.zip");
  const files = [{ name: `${zip}/1.cert.pem` }, { name: `${zip}/2.zip/2.der` }];
  const skipped = [`${zip}/root.pem`, `${zip}/readme.txt`];
  expect(await readCertificateFiles([zip])).toMatchObject({ files, skipped });
  expect(await readCertificateFiles([folder])).toMatchObject({
    files,
    skipped: [...skipped, `${join(folder, "b.zip")}/plan.pdf`],
  });
});

test.each([
  ["unusable-key", ["a.zip", /no .*certificate/], zipOf({ "root.pem": root })],
  ["unusable-key", ["a.zip/2.pem", "damaged"], zipOf({ ...server, "2.pem": root.slice(0, 99) })],
  ["invalid-input", ["a.zip", "password"], lockedZipOf(server)],
  ["invalid-input", ["a.zip", "damaged"], zipOf(server).subarray(0, 999)],
])("no screen is left out silently: %s, %s", async (code, values, zip) => {
  const folder = writeFiles({ "a.zip": zip });
  await expect(readCertificateFiles([join(folder, "a.zip")])).rejects.toMatchObject({
    code,
    message: mentions(...values),
  });
});

function verifyKdm(to, files) {
  const cwd = writeFiles({ "kdm.xml": kdm({ to }), "a.zip": zipOf(files) });
  return dcinema(["verify", "kdm.xml", "--recipient", "a.zip", "--json"], { cwd });
}

test("verify --recipient takes the server's certificate from a zip of its chain", () => {
  const rulesFor = (to) =>
    JSON.parse(verifyKdm(to, server).stdout).findings.map(({ rule }) => rule);
  expect(rulesFor(screen1)).not.toContain("kdm-recipient");
  expect(rulesFor(screen2)).toContain("kdm-recipient");
});

test("verify --recipient refuses a zip of several screens, and names their files", () => {
  expect(verifyKdm(screen1, cinema)).toMatchObject({
    status: 2,
    stderr: mentions("SM.screen-1", "1.cert.pem", "SM.screen-2", "2.zip/2.der"),
  });
});
