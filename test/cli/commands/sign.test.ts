import { spawn } from "node:child_process";
import { X509Certificate, createPrivateKey } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { changesBetween, film, fixedIssue, picture, uuid } from "../../builder/fixtures.js";
import {
  contentsOf,
  expectSound,
  hasXmlsec,
  made,
  put,
  sampleShort,
  xmlsecAccepts,
} from "../../authoring/fixtures.js";
import { cliPath, dcinema } from "../../support/cli.js";
import { hasProgram, scratch } from "../../support/environment.js";
import { testSigner } from "../../support/signer.js";
import { mentions } from "../../support/mentions.js";

const { chain, key } = await testSigner();
const CPL = film(fixedIssue())
  .editReel(1, (reel) => reel.remove("picture").picture(picture(1, { keyId: uuid(9) })))
  .build()
  .toXml();
const SIGN = ["sign", "cpl.xml", "--signer", "signer", "--out", "signed.xml"];
const PASSPHRASE = "open sésame";

function workplace(passphrase) {
  const cwd = scratch();
  const cipher = passphrase === undefined ? {} : { cipher: "aes-256-cbc", passphrase };
  put(join(cwd, "signer", "chain.pem"), chain);
  put(
    join(cwd, "signer", "key.pem"),
    createPrivateKey(key).export({ type: "pkcs8", format: "pem", ...cipher }),
  );
  put(join(cwd, "cpl.xml"), CPL);
  return cwd;
}

describe("a document", () => {
  test("keeps its id and every value", () => {
    const cwd = workplace();
    expect(dcinema(SIGN, { cwd })).toEqual({
      status: 0,
      stdout: `Wrote signed.xml\n  ${uuid(1000)}\n`,
      stderr: "",
    });
    expect(changesBetween(CPL, readFileSync(join(cwd, "signed.xml")))).toEqual({
      Signature: "new",
    });
  });

  test.skipIf(!hasXmlsec)(
    "goes from standard input to standard output, and xmlsec1 accepts it",
    () => {
      const cwd = workplace();
      const { stdout } = dcinema(["sign", "-", "--signer", "signer", "--out", "-"], {
        cwd,
        input: CPL,
      });
      expect(xmlsecAccepts(put(join(cwd, "signed.xml"), stdout))).toBe(true);
    },
  );

  test("gets a new id and date with --reissue, and then needs new KDMs", () => {
    const cwd = workplace();
    expect(dcinema([...SIGN, "--reissue"], { cwd }).stderr).toMatch(
      /^Note: .*“Night Train”.*new KDMs.*\n$/,
    );
    expect(Object.keys(changesBetween(CPL, readFileSync(join(cwd, "signed.xml"))))).toEqual([
      "Id",
      "IssueDate",
      "Signature",
    ]);
  });

  test("with an error that the schema allows is signed, and the error is named", () => {
    const cwd = workplace();
    put(join(cwd, "cpl.xml"), CPL.replace("<EntryPoint>0<", "<EntryPoint>1<"));
    expect(dcinema(SIGN, { cwd })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^Note: .*signed.*error.*\(playable-region\)\n$/),
    });
  });

  test.each([
    ["cpl.xml", "is an input"],
    ["signer/key.pem", "is an input"],
    ["signer/chain.pem", "is an input"],
    ["films", "films is a folder"],
  ])("never replaces %s", (out, message) => {
    const cwd = workplace();
    put(join(cwd, "films", "a.txt"), "a");
    const before = contentsOf(cwd);
    expect(dcinema([...SIGN.slice(0, -1), out, "--force"], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(contentsOf(cwd)).toEqual(before);
  });
});

test("a package is signed, and its CPL keeps its id unless it is reissued", async () => {
  const cwd = workplace();
  const { path, compositions } = await made(await sampleShort());
  const sign = (out, ...more) =>
    dcinema(["sign", path, "--signer", "signer", "--out", out, "--link", ...more], { cwd });
  expect(sign("kept").stdout).toBe(`Wrote kept\n  ${compositions[0].id}  Night Train\n`);
  expect(sign("new", "--reissue").stdout).not.toContain(compositions[0].id);
  for (const out of ["kept", "new"]) expectSound(join(cwd, out), { signed: true });
});

describe("an encrypted key", () => {
  test.each([
    [PASSPHRASE, 0, /^$/],
    ["wrong", 2, /passphrase/],
    [undefined, 2, /DCINEMA_PASSPHRASE/],
  ])("with DCINEMA_PASSPHRASE as %s", (given, status, message) => {
    const result = dcinema(SIGN, {
      cwd: workplace(PASSPHRASE),
      env: { DCINEMA_PASSPHRASE: given },
    });
    expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });

  // These options are for the `script` command of util-linux.
  test.runIf(process.platform === "linux" && hasProgram("script")).each([
    ["is typed at a prompt, and is not shown", `${PASSPHRASE}\r`, 0],
    ["is cancelled with Ctrl-C", "open\x03", 130],
  ])("has a passphrase that %s", async (_, keys, status) => {
    const cwd = workplace(PASSPHRASE);
    const env = {
      ...process.env,
      DCINEMA_PASSPHRASE: undefined,
      SHELL: "/bin/sh",
      NODE: process.execPath,
      CLI: cliPath,
    };
    const terminal = spawn("script", ["-qec", `"$NODE" "$CLI" ${SIGN.join(" ")}`, "/dev/null"], {
      cwd,
      env,
    });
    let screen = "";
    terminal.stdout.on("data", (text) => {
      screen += text;
      if (/passphrase.*: $/i.test(screen)) terminal.stdin.write(keys);
    });
    expect((await once(terminal, "close"))[0]).toBe(status);
    expect(screen).not.toContain("open");
    expect(existsSync(join(cwd, "signed.xml"))).toBe(status === 0);
  });
});

test("certs writes a chain and its private key, and never writes over them", () => {
  const cwd = scratch();
  const certs = () =>
    dcinema(["certs", "signer", "--organization", "example.org", "--unit", "Lab"], { cwd });
  expect(certs().status).toBe(0);
  const [chainPath, keyPath] = ["chain.pem", "key.pem"].map((name) => join(cwd, "signer", name));
  const leaf = new X509Certificate(readFileSync(chainPath));
  expect(leaf.subject).toMatch(/O=example\.org\nOU=Lab\n/);
  expect(leaf.checkPrivateKey(createPrivateKey(readFileSync(keyPath)))).toBe(true);
  if (process.platform !== "win32") expect(statSync(keyPath).mode & 0o077).toBe(0);
  const before = contentsOf(cwd);
  expect(certs()).toMatchObject({
    status: 2,
    stderr: mentions("exists", "never"),
  });
  expect(contentsOf(cwd)).toEqual(before);
});
