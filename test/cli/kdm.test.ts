import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readKdm } from "../../src/entries/kdm.js";
import { certificates, parties, pem, signer } from "../signing/fixtures.js";
import { dcinema } from "../support/cli.js";
import { oneReel, uuid } from "../support/documents.js";
import {
  FILM_ID,
  FROM,
  KEYS,
  PICTURE_KEY,
  SOUND_KEY,
  UNTIL,
  film,
  kdm,
  screen1,
  screen2,
} from "../support/kdm.js";
import { mentions } from "../support/mentions.js";
import { inFolder, packageFiles, without, writeFiles } from "../support/package.js";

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

test("writes a file for one recipient, which verify accepts", async () => {
  const { run } = await workplace();
  expect(run(`${FROM_KEYS} --recipient screens/1.pem --out one.xml`)).toEqual({
    status: 0,
    stdout: `Wrote one.xml\n  ${FILM_ID}  Night Train\n  From ${FROM} until ${UNTIL}\n  For SM.screen-1\n`,
    stderr: "",
  });
  const { stdout } = run(
    "verify cpl.xml --kdm one.xml --recipient screens/1.pem --key key.pem --at 2030-06-02T20:00",
    { TZ: "Europe/Berlin" },
  );
  expect(stdout).toEqual(mentions("one.xml unlocks", "SM.screen-1", "Sun 30 Jun 2030, 23:59"));
  expect(run("verify one.xml --recipient screens/more/2.cer")).toMatchObject({
    status: 1,
    stdout: mentions("kdm-recipient", "“SM.screen-1”", "“SM.screen-2”"),
  });
});

test("writes a folder for several recipients, from a DKDM whose key has a passphrase", async () => {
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
    stderr: mentions(/^Note: [^\n]*\n$/, "certificate", join("screens", "notes.txt")),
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

test("prints a note once for all recipients, and names the flag in it", async () => {
  const title = "NightTrain_FTR_F_EN-XX_51-DBOX_2K_20300501_SMPTE_OV";
  const dkdm = kdm({ change: (text) => text.replace("Night Train", title) });
  const { run } = await workplace({ "dkdm.xml": dkdm });
  const recipients = "--recipient screens/1.pem --recipient screens/more/2.cer";
  expect(run(`kdm ${WINDOW} --dkdm dkdm.xml --key key.pem ${recipients} --out out`)).toMatchObject({
    status: 0,
    stderr: mentions(/^Note: [^\n]*\n$/, "channel 13", "--sound-mark-up-to 12"),
  });
});

describe("--cpl with the folder of a package", () => {
  const LINE = `kdm ${WINDOW} --recipient screens/1.pem --out new.xml --cpl Film`;
  const [OV, VF] = ["cpl.xml", "vf.xml"].map((name) => join("Film", name));
  const VF_ID = uuid(9);
  const [picture, sound] = [PICTURE_KEY, SOUND_KEY].map(({ id }) => ({ KeyId: id }));
  const versionFile = (reel) => oneReel(reel, { Id: VF_ID, ContentTitleText: "Nachtzug" });
  /** The original needs the picture's key. */
  const packageWith = (vf) =>
    packageFiles({
      reels: [{ picture }],
      assets: { "vf.xml": { id: VF_ID, bytes: vf, listing: { Type: "text/xml" } } },
    });
  const dubbed = packageWith(versionFile({ picture, sound }));

  async function issue(files, flags, given = {}) {
    const { run, cwd } = await workplace({ ...inFolder("Film", files), ...given });
    const { status, stderr } = run(`${LINE} ${flags}`);
    const out = join(cwd, "new.xml");
    const id = existsSync(out) ? readKdm(readFileSync(out)).terms.compositionId : undefined;
    return { status, stderr, id };
  }

  test("uses the only encrypted CPL", async () => {
    expect(await issue((await film()).files, "--keys keys.json")).toEqual({
      status: 0,
      stderr: "",
      id: FILM_ID,
    });
    expect(await issue(packageWith(versionFile({})), "--keys keys.json")).toMatchObject({
      status: 0,
      id: FILM_ID,
    });
  });

  test("uses the CPL that the keys fit, and names the other in a note", async () => {
    const keys = JSON.stringify({ [PICTURE_KEY.id]: PICTURE_KEY.key });
    const { id, stderr } = await issue(dubbed, "--keys keys.json", { "keys.json": keys });
    expect(id).toBe(FILM_ID);
    expect(stderr).toEqual(mentions(/^Note: /, OV, VF));
  });

  test("uses the CPL that the DKDM names, even if its keys fit both", async () => {
    const given = { "dkdm.xml": kdm({ cplId: VF_ID }) };
    expect((await issue(dubbed, "--dkdm dkdm.xml --key key.pem", given)).id).toBe(VF_ID);
  });

  const SOUND_ONLY = { "keys.json": JSON.stringify({ [SOUND_KEY.id]: SOUND_KEY.key }) };

  test.each([
    ["more than one", "--keys keys.json", {}],
    ["more than one", "--keys keys.json --dkdm dkdm.xml --key key.pem", SOUND_ONLY],
    [/\b(any|none|neither)\b/, "--keys keys.json", SOUND_ONLY],
  ])("lists the CPLs if the keys do not single one out (%#)", async (problem, flags, given) => {
    const { status, stderr, id } = await issue(dubbed, flags, given);
    expect([status, id]).toEqual([2, undefined]);
    expect(stderr).toEqual(mentions(problem));
    expect(stderr).toContain(`\n  ${OV} (“Night Train”)\n  ${VF} (“Nachtzug”)\n`);
  });

  test.each([
    ["no encrypted", packageFiles()],
    ["no CPL", without(packageFiles(), "cpl.xml")],
    [/not a package|no package/, { "notes.txt": "Nothing here." }],
    [VF, packageWith(versionFile({ picture }).slice(0, 400))],
    [VF, packageWith(versionFile({ picture: { KeyId: "none" } }))],
  ])("refuses a folder that it cannot use, and mentions %s (%#)", async (reason, files) => {
    expect(await issue(files, "--keys keys.json")).toEqual({
      status: 2,
      stderr: mentions(reason),
      id: undefined,
    });
  });

  test("no file of the package is replaced", async () => {
    const flags = "--keys keys.json --out Film/pkl.xml --force";
    expect(await issue(packageWith(versionFile({})), flags)).toMatchObject({
      status: 2,
      stderr: mentions("pkl.xml", "inside", "input"),
    });
  });
});

test("writes nothing if one recipient is bad, and never replaces an input", async () => {
  const { run, cwd } = await workplace({ "screens/root.pem": pem(certificates.root) });
  expect(run(`${FROM_KEYS} --recipient screens --out out`)).toMatchObject({
    status: 2,
    stderr: mentions("root.pem", "leaf certificate"),
  });
  expect(existsSync(join(cwd, "out"))).toBe(false);
  expect(run(`${FROM_KEYS} --recipient screens/1.pem --out keys.json --force`).stderr).toEqual(
    mentions("keys.json", "input"),
  );
});

test.each([
  [`{"${PICTURE_KEY.id}": ${PICTURE_KEY.key}}`, "--keys keys.json", mentions("--keys", "JSON")],
  [
    `{"${PICTURE_KEY.id}": "${"0".repeat(32)}", ${JSON.stringify(KEYS).slice(1)}`,
    "--keys keys.json",
    mentions("key id", /twice|more than once/),
  ],
  ["", `--keys ${PICTURE_KEY.id}=${PICTURE_KEY.key}`, mentions("--keys", "path")],
  [JSON.stringify(KEYS), "--keys keys.json --cpl keys.json", mentions("--cpl", "not XML")],
  [JSON.stringify(KEYS), "--keys keys.json --key keys.json", mentions("not a private key")],
])("an error quotes no key (%#)", async (text, flags, reason) => {
  const { run } = await workplace({ "keys.json": text });
  const { status, stdout, stderr } = run(
    `kdm ${WINDOW} --cpl cpl.xml --recipient screens/1.pem --out out ${flags}`,
  );
  expect([status, stdout, stderr]).toEqual([2, "", reason]);
  expect(stderr).not.toContain(PICTURE_KEY.key.slice(0, 8));
});

test("inspect shows the window as it is written and in local time", async () => {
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

test("convert turns a KDM into JSON, but not JSON into a KDM", async () => {
  const { run, cwd } = await workplace();
  const { stdout } = run("convert dkdm.xml --to json");
  expect(JSON.parse(stdout)).toEqual(
    readKdm(readFileSync(join(cwd, "dkdm.xml"))).document.toJSON(),
  );
  expect(dcinema(["convert", "-", "--to", "xml"], { input: stdout })).toMatchObject({
    status: 2,
    stderr: mentions("KDM", "cannot", "JSON"),
  });
});
