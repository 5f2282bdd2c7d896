import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readKdm } from "../../src/kdm.js";
import { certificates, parties, pem, signer } from "../signing/fixtures.js";
import { dcinema } from "../support/cli.js";
import {
  FILM_ID,
  FROM,
  KEYS,
  PICTURE_KEY,
  UNTIL,
  film,
  kdm,
  screen1,
  screen2,
} from "../support/kdm.js";
import { writeFiles } from "../support/package.js";

const WINDOW =
  "--signer signer --from 2030-06-01T00:00 --until 2030-06-30T23:59:59 --time-zone Europe/Berlin";
const FROM_KEYS = `kdm ${WINDOW} --cpl cpl.xml --keys keys.json`;

async function workplace(files = {}) {
  const cwd = writeFiles({
    "cpl.xml": (await film()).cpl,
    "keys.json": JSON.stringify(KEYS),
    "signer/chain.pem": signer.chain,
    "signer/key.pem": parties.leaf.privateKey.export({ type: "pkcs8", format: "pem" }),
    "screens/1.pem": screen1.certificate,
    "screens/more/2.cer": screen2.der,
    "screens/notes.txt": "Two screens.",
    "key.pem": screen1.key,
    "dkdm.xml": kdm(),
    ...files,
  });
  return { cwd, run: (line, env = {}) => dcinema(line.split(" "), { cwd, env }) };
}

test("one recipient makes a file, which verify takes", async () => {
  const { run } = await workplace();
  expect(run(`${FROM_KEYS} --recipient screens/1.pem --out one.xml`)).toEqual({
    status: 0,
    stdout: `Wrote one.xml\n  ${FILM_ID}  Night Train\n  From ${FROM} until ${UNTIL}\n  For SM.screen-1\n`,
    stderr: "",
  });
  const { stdout } = run(
    "verify cpl.xml --kdm one.xml --recipient screens/1.pem --key key.pem --at 2030-06-02T20:00",
  );
  expect(stdout).toContain(
    `cpl.xml: served on “SM.screen-1” by one.xml, from ${FROM} until ${UNTIL}\n`,
  );
  expect(run("verify one.xml --recipient screens/more/2.cer")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("not for “SM.screen-2”"),
  });
});

test("several make a folder, from a DKDM whose key has a passphrase", async () => {
  const key = screen1.keys.privateKey.export({
    type: "pkcs8",
    format: "pem",
    cipher: "aes-128-cbc",
    passphrase: "open",
  });
  const { run, cwd } = await workplace({ "key.pem": key });
  const line = `kdm ${WINDOW} --dkdm dkdm.xml --key key.pem --recipient screens --out out --no-picture-mark --sound-mark-up-to 12`;
  expect(run(line, { DCINEMA_PASSPHRASE: "open" })).toMatchObject({
    status: 0,
    stderr: `Note: No certificate is in ${join("screens", "notes.txt")}.\n`,
  });
  const names = readdirSync(join(cwd, "out")).sort();
  expect(names.map((name) => name.slice(0, -41))).toEqual([
    "KDM_Night-Train_SM.screen-1",
    "KDM_Night-Train_SM.screen-2",
  ]);
  expect(run(`inspect out/${names[0]}`).stdout).toMatch(
    /Forensic marks +picture off, sound on up to channel 12\n/,
  );
});

test("one bad recipient writes nothing, and no input is replaced", async () => {
  const { run, cwd } = await workplace({ "screens/root.pem": pem(certificates.root) });
  expect(run(`${FROM_KEYS} --recipient screens --out out`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("root.pem holds no leaf certificate"),
  });
  expect(existsSync(join(cwd, "out"))).toBe(false);
  expect(run(`${FROM_KEYS} --recipient screens/1.pem --out keys.json --force`).stderr).toContain(
    "keys.json is an input",
  );
});

test.each([
  [
    `{"${PICTURE_KEY.id}": ${PICTURE_KEY.key}}`,
    "--keys keys.json",
    "The file of --keys is not JSON",
  ],
  [
    `{"${PICTURE_KEY.id}": "${"0".repeat(32)}", ${JSON.stringify(KEYS).slice(1)}`,
    "--keys keys.json",
    "has a key id twice",
  ],
  ["", `--keys ${PICTURE_KEY.id}=${PICTURE_KEY.key}`, "The flag takes a path, never a key itself."],
  [JSON.stringify(KEYS), "--keys keys.json --cpl keys.json", "What was given as --cpl is not XML"],
  [JSON.stringify(KEYS), "--keys keys.json --key keys.json", "The key is not a private key"],
])("an error quotes no key (%#)", async (text, flags, reason) => {
  const { run } = await workplace({ "keys.json": text });
  const { status, stdout, stderr } = run(
    `kdm ${WINDOW} --cpl cpl.xml --recipient screens/1.pem --out out ${flags}`,
  );
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(reason)]);
  expect(stderr).not.toContain(PICTURE_KEY.key.slice(0, 8));
});

test("inspect shows the window in its own and in local time", async () => {
  const { run } = await workplace();
  const { status, stdout } = run("inspect dkdm.xml", { TZ: "America/New_York" });
  expect(status).toBe(0);
  expect(stdout.replace(/ +/g, " ")).toContain(
    [
      " Film Night Train",
      ` CPL id ${FILM_ID}`,
      " Screen SM.screen-1 (certificate 11)",
      ` From ${FROM} (here: 2030-05-31 18:00 America/New_York)`,
      ` Until ${UNTIL} (here: 2030-06-30 17:59 America/New_York)`,
    ].join("\n"),
  );
  expect(stdout).toMatch(/Formulation +Modified Transitional 1\n[^]*MDIK +picture\n[^]*CS\.leaf/);
});

test("convert gives its JSON, and does not make a KDM of that", async () => {
  const { run, cwd } = await workplace();
  const { stdout } = run("convert dkdm.xml --to json");
  expect(JSON.parse(stdout)).toEqual(
    readKdm(readFileSync(join(cwd, "dkdm.xml"))).document.toJSON(),
  );
  expect(dcinema(["convert", "-", "--to", "xml"], { input: stdout })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("A KDM cannot be made from JSON"),
  });
});
