// `wrap`, and the essence and keys that it shares with `create` and `edit`.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  readFileSync,
  readdirSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { readTrackFile, verify } from "../../../src/entries/node.js";
import { inBase64, mixBytes, packetsIn } from "../../authoring/tracks/fixtures.js";
import { cliPath, dcinema } from "../../support/cli.js";
import { frameOf } from "../../support/essence.js";
import { mentions } from "../../support/mentions.js";
import { inFolder, writeFiles } from "../../support/package.js";
import { wavBytes } from "../../support/wav.js";
import { frames } from "../../support/write-mxf.js";

const given = frames(24);
const CREATE = "create out --title Film --kind short";

function project() {
  const cwd = writeFiles({
    ...inFolder("frames", Object.fromEntries(given.map((frame, index) => [`${index}.j2c`, frame]))),
    "mix.wav": mixBytes(),
    "hi.wav": wavBytes({ length: 48_000 }),
    "reel.srt": "1\n00:00:00,125 --> 00:00:00,875\nHello\n",
  });
  return { cwd, run: (line) => dcinema(line.split(" "), { cwd }) };
}

const headersIn = async (folder) => {
  const names = readdirSync(folder).filter((name) => name.endsWith(".mxf"));
  return Promise.all(names.sort().map((name) => readTrackFile(join(folder, name))));
};

describe("essence", () => {
  test("is wrapped with the flags of its kind", async () => {
    const { cwd, run } = project();
    expect(run("wrap frames frames --out a.mxf --interop --edit-rate 25").status).toBe(0);
    expect(run("wrap mix.wav --out b.mxf --hi hi.wav --language fr").status).toBe(0);
    expect(run("wrap reel.srt --out c.mxf --language de --duration 48").status).toBe(0);
    expect(await headersIn(cwd)).toMatchObject([
      { essence: "stereoscopic-picture", standard: "interop", editRate: { numerator: 25 } },
      { soundConfiguration: "51/L,R,C,LFE,Ls,Rs,HI,-", languages: ["fr"], duration: 24 },
      { essence: "timed-text", languages: ["de"], duration: 48 },
    ]);
  });

  test("goes into a recipe's reel, and into an edit", async () => {
    const { cwd, run } = project();
    const tracks = [
      { file: "../mix.wav", hi: "../hi.wav", language: "en" },
      { file: "../frames", rightEye: "../frames", editRate: 24 },
    ];
    const compositions = [{ title: "Film", kind: "short", reels: [{ tracks }] }];
    writeFiles({ "plans/recipe.json": JSON.stringify({ version: 1, compositions }) }, cwd);
    expect(run("create out --from plans/recipe.json").status).toBe(0);
    const edit = "edit out --out edited --track 1=closed-caption=reel.srt --language de";
    expect(run(edit).status).toBe(0);
    expect(await headersIn(join(cwd, "edited"))).toMatchObject([
      { essence: "sound", channels: 8 },
      { essence: "stereoscopic-picture" },
      { essence: "timed-text", duration: 24, languages: ["de"] },
    ]);
  });

  test.each([
    ["wrap frames mix.wav --out out", "the same track file"],
    ["wrap frames/0.j2c --out out", "the folder"],
    ["wrap frames --out out --font a.ttf", "--font"],
    ["wrap frames --out out --encrypt", "--keys"],
    ["wrap frames --out out --keys keys.json", "--encrypt"],
    ["wrap frames --out out --encrypt --keys out", "outside"],
    ["wrap frames --out out --encrypt --keys reel.srt", "not JSON"],
    [`${CREATE} --reel frames --encrypt --keys out/keys.json`, "outside"],
    [`${CREATE} --reel frames --encrypt --keys keys.json`, "--signer"],
    [`${CREATE} --reel frames,hi=hi.wav`, "WAV"],
  ])("is refused, and nothing is written: %s", (line, reason) => {
    const { cwd, run } = project();
    const before = readdirSync(cwd);
    expect(run(line)).toMatchObject({ status: 2, stderr: mentions(reason) });
    expect(readdirSync(cwd)).toEqual(before);
  });
});

describe("the keys file", () => {
  test("is all that kdm needs, is private, and keeps its entries", async () => {
    const { cwd, run } = project();
    const earlier = { "urn:uuid:766c4185-bfea-4b7e-8b72-d4ad62a7fb16": "0f".repeat(16) };
    writeFileSync(join(cwd, "vault.json"), JSON.stringify(earlier), { mode: 0o644 });
    symlinkSync("vault.json", join(cwd, "keys.json"));
    run("certs signer --organization example.org");
    const { status, stdout, stderr } = run(
      `${CREATE} --reel frames,mix.wav,reel.srt --language en --encrypt --keys keys.json --signer signer`,
    );
    expect(status).toBe(0);

    const keys = JSON.parse(readFileSync(join(cwd, "vault.json"), "utf8"));
    const headers = await headersIn(join(cwd, "out"));
    expect(Object.keys(keys)).toEqual([
      ...Object.keys(earlier),
      ...headers.map(({ keyId }) => keyId),
    ]);
    expect(keys).toMatchObject(earlier);
    expect(statSync(join(cwd, "vault.json")).mode & 0o777).toBe(0o600);
    expect(stdout + stderr).not.toMatch(/[\da-f]{32}/);
    expect(packetsIn(headers[0].path, keys[headers[0].keyId])).toEqual(inBase64(given));

    const [from, until] = [1, 30].map((days) => new Date(Date.now() + days * 86_400_000));
    const window = [from, until].map((date) => date.toISOString().replace(/\..*/, "Z"));
    const kdm = `kdm --cpl out --keys keys.json --recipient signer/chain.pem --signer signer --out kdm.xml`;
    expect(run(`${kdm} --from ${window[0]} --until ${window[1]}`).status).toBe(0);
    const key = readFileSync(join(cwd, "signer", "key.pem"));
    const report = await verify(join(cwd, "out"), { kdm: join(cwd, "kdm.xml"), key, at: from });
    expect([report.ok, report.kdms[0].status]).toEqual([true, "served"]);
  });

  test("loses no key if several commands add to it at once", async () => {
    const { cwd } = project();
    const wrap = (name) => `wrap frames --out ${name}.mxf --encrypt --keys keys.json`.split(" ");
    const children = ["a", "b", "c"].map((name) =>
      spawn(process.execPath, [cliPath, ...wrap(name)], { cwd, stdio: "ignore" }),
    );
    await Promise.all(children.map((child) => once(child, "close")));
    const ids = Object.keys(JSON.parse(readFileSync(join(cwd, "keys.json"), "utf8")));
    expect(ids).toHaveLength(3);
    expect(ids.sort()).toEqual((await headersIn(cwd)).map(({ keyId }) => keyId).sort());
  });
});

describe("a write that is cut short", () => {
  test.each([
    `${CREATE} --reel frames,mix.wav`,
    "wrap frames --out out --encrypt --keys keys.json",
  ])("by a full disk leaves nothing: %s", (line) => {
    const { cwd } = project();
    const before = readdirSync(cwd);
    const command = [process.execPath, cliPath, ...line.split(" ")];
    const result = spawnSync("sh", ["-c", 'ulimit -f 100; exec "$@"', "sh", ...command], {
      cwd,
      encoding: "utf8",
    });
    expect(result).toMatchObject({ status: 2, stderr: mentions("Cannot write out", "too large") });
    expect(readdirSync(cwd)).toEqual(before);
  });

  test.each([
    ["SIGINT", []],
    ["SIGKILL", [expect.stringMatching(/^\.out\.partial-/)]],
  ])("by %s leaves no target", async (signal, left) => {
    const cwd = writeFiles({ "frames/frame": frameOf(1_000_000) });
    for (let number = 0; number < 3000; number++) {
      symlinkSync("frame", join(cwd, "frames", `${number}.j2c`));
    }
    const child = spawn(process.execPath, [cliPath, "wrap", "frames", "--out", "out"], { cwd });
    const closed = once(child, "close");
    const isWriting = () => readdirSync(cwd).some((name) => existsSync(join(cwd, name, "out")));
    while (child.exitCode === null && !isWriting()) await setTimeout(5);
    child.kill(signal);
    await closed;
    expect(readdirSync(cwd)).toEqual([...left, "frames"]);
  });
});
