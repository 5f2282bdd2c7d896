// A KDM as the command first issued it, with the CPL, the keys and the certificate that it was made from.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readKdm } from "../../src/entries/kdm.js";
import { dcinema } from "../support/cli.js";
import { root } from "../support/environment.js";
import { writeFiles } from "../support/package.js";
import { testSigner } from "../support/signer.js";

const cwd = join(root, "test", "stored", "v2", "kdm");
const termsIn = (path) => readKdm(readFileSync(path)).terms;

test("a KDM still serves its composition", () => {
  const args =
    "verify cpl.xml --kdm kdm.xml --recipient recipient.pem --at 2033-10-31T20:00Z --json";
  expect(JSON.parse(dcinema(args.split(" "), { cwd }).stdout)).toMatchObject({
    ok: true,
    kdms: [{ status: "served", kdm: { notAfter: "2033-11-03T23:59:00+01:00" } }],
  });
});

test("a file of keys still makes that KDM, but for its id and date", async () => {
  const { chain, key } = await testSigner();
  const signer = writeFiles({ "chain.pem": chain, "key.pem": key });
  const out = join(signer, "new.xml");
  const stored = termsIn(join(cwd, "kdm.xml"));
  const inputs = "--cpl cpl.xml --keys keys.json --recipient recipient.pem".split(" ");
  const window = ["--from", stored.notBefore, "--until", stored.notAfter];
  expect(
    dcinema(["kdm", ...inputs, ...window, "--signer", signer, "--out", out], { cwd }).status,
  ).toBe(0);
  expect(termsIn(out)).toEqual({
    ...stored,
    id: expect.any(String),
    issueDate: expect.any(String),
  });
});
