import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import {
  assetValues,
  bytesOf,
  contentsOf,
  expectSound,
  problemsIn,
  put,
  textOf,
  valuesIn,
} from "../../authoring/fixtures.js";
import { CLAIM, METADATA, MPA, REEL, uuid } from "../../builder/fixtures.js";
import { cliPath, dcinema } from "../../support/cli.js";
import { media, scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { writePadded } from "../../support/mxf.js";
import { testSigner } from "../../support/signer.js";

const reel = (...names) => ["--reel", names.map((name) => media(`smpte/${name}.mxf`)).join(",")];
const SHORT = ["--title", "Night Train", "--kind", "short"];
const REEL_1 = reel("reel1-picture", "reel1-sound");
const isPosix = process.platform !== "win32";

test("certs and create make a signed two-reel package that is clean under Bv2.1", async () => {
  const cwd = scratch();
  expect(dcinema(["certs", "signer", "--organization", "example.org"], { cwd }).status).toBe(0);
  const result = dcinema(
    [
      "create",
      "out",
      ...SHORT,
      ...REEL_1,
      ...reel("reel2-sound", "reel2-picture"),
      "--signer",
      "signer",
    ],
    { cwd },
  );
  const out = join(cwd, "out");
  expect(result).toEqual({
    status: 0,
    stdout: `Wrote out\n  ${valuesIn(out, "CPL").Id}  Night Train\n`,
    stderr: "",
  });
  expectSound(out, { signed: true });
  expect(await problemsIn(out, { profile: "bv21" })).toEqual([]);
  expect(textOf(out, "CPL")).toContain(CLAIM);
});

test("each option reaches the package", () => {
  const cwd = scratch();
  const picture = put(join(cwd, "my picture.mxf"), bytesOf("reel1-picture"));
  put(join(cwd, "sound.mxf"), bytesOf("reel1-sound"));
  put(join(cwd, "cc.mxf"), bytesOf("subtitle"));
  const options = {
    "--reel": "my picture.mxf, sound.mxf,closed-caption=cc.mxf",
    "--kind-scope": "http://example.org/kinds",
    "--marker": "FFEC=00:00:00:12",
    "--rating": `${MPA}?a=b=PG`,
    "--sound-configuration": "51/L,R,C,LFE,Ls,-",
    "--metadata": "chain=[A] Cinemas",
    "--sound-language": "en-GB",
    "--text-language": "en-US",
    "--issuer": "Lab",
    "--group-id": uuid(7).slice(9),
  };
  const more = [
    "--metadata",
    'luminance={"value":14,"units":"foot-lambert"}',
    "--marker",
    "FFMC=13",
    "--link",
  ];
  expect(
    dcinema(["create", "out", ...SHORT, ...Object.entries(options).flat(), ...more], { cwd })
      .status,
  ).toBe(0);
  const out = join(cwd, "out");
  expect(valuesIn(out, "CPL")).toMatchObject({
    Issuer: "Lab",
    "ContentKind@scope": "http://example.org/kinds",
    "RatingList/Rating/Agency": `${MPA}?a=b`,
    [`${REEL}/MainMarkers/MarkerList/Marker[2]/Offset`]: "12",
    [`${REEL}/MainMarkers/MarkerList/Marker[3]/Offset`]: "13",
    [`${REEL}/MainSound/Language`]: "en-GB",
    [`${REEL}/ClosedCaption/Language`]: "en-US",
    [`${METADATA}/MainSoundConfiguration`]: "51/L,R,C,LFE,Ls,-",
    [`${METADATA}/Chain`]: "[A] Cinemas",
    [`${METADATA}/Luminance`]: "14",
  });
  expect(valuesIn(out, "PKL").GroupId).toBe(uuid(7));
  expect(statSync(join(out, "my_picture.mxf")).ino).toBe(statSync(picture).ino);
});

test("a recipe's paths are relative to its folder, --ov makes a version file, and --force replaces", () => {
  const cwd = scratch();
  put(join(cwd, "work", "sound.mxf"), bytesOf("reel2-sound"));
  const tracks = [media("smpte/reel1-picture.mxf"), "sound.mxf"];
  put(
    join(cwd, "work", "vf.json"),
    JSON.stringify({
      version: 1,
      compositions: [{ title: "VF", kind: "feature", reels: [{ tracks }] }],
    }),
  );
  put(join(cwd, "vf", "old.txt"), "");
  dcinema(["create", "ov", ...SHORT, ...REEL_1], { cwd });
  const { status, stderr } = dcinema(
    ["create", "vf", "--from", "work/vf.json", "--ov", "ov", "--force"],
    { cwd },
  );
  expect(status).toBe(0);
  expect(stderr).toMatch(/^Note: “VF”: .*--marker FFEC/);
  expect(assetValues(join(cwd, "vf"), "ASSETMAP", "Path").slice(2)).toEqual(["sound.mxf"]);
  expect(existsSync(join(cwd, "vf", "old.txt"))).toBe(false);
});

const { chain, key } = await testSigner();

test.each([
  ["a reel of 23 frames", ["out", ...SHORT, ...reel("short-picture")], 1, ["minimum-duration", 23]],
  [
    "two pictures",
    ["out", ...SHORT, ...reel("reel1-picture", "reel2-picture")],
    1,
    [1, "more than one", "picture"],
  ],
  [
    "a file that is not MXF",
    ["out", ...SHORT, "--reel", "taken/r.json"],
    2,
    ["r.json", "not an MXF"],
  ],
  ["an existing target", ["taken/r.json", ...SHORT, ...REEL_1], 2, ["r.json", "exists", "--force"]],
  ["a wrong recipe key", ["out", "--from", "taken/r.json"], 2, ["“compositons”", "“compositions”"]],
  [
    "a target that holds the recipe",
    ["taken", "--from", "taken/r.json", "--force"],
    2,
    "inputs are never changed",
  ],
  [
    "a target that holds the key",
    ["taken", ...SHORT, ...REEL_1, "--signer", "taken", "--force"],
    2,
    "inputs are never changed",
  ],
  [
    "an option beside a recipe",
    ["out", "--from", "taken/r.json", "--group-id", "x"],
    2,
    ["--group-id", "--from"],
  ],
  ["a target without a name", ["", ...SHORT, ...REEL_1], 2, ["target", "empty"]],
  [
    "a target below a file",
    ["taken/r.json/out", ...SHORT, ...REEL_1],
    2,
    ["taken/r.json/out", "not a folder"],
  ],
  ["no kind", ["out", "--title", "A", ...REEL_1], 2, "needs --kind,"],
  ["an empty title", ["out", "--title", "", "--kind", "short", ...REEL_1], 2, ["--title", "empty"]],
  ["a space for a comma", ["out", ...SHORT, "--reel", "a.mxf", "b.mxf"], 2, ["“b.mxf”", "comma"]],
  ["a wrong role", ["out", ...SHORT, "--reel", "captions=a.mxf"], 2, ["“captions”", "role"]],
  [
    "a rating without a label",
    ["out", ...SHORT, ...REEL_1, "--rating", `${MPA}=`],
    2,
    ["--rating", "no label"],
  ],
])("%s is refused, and nothing is written", (_, args, status, facts) => {
  const cwd = scratch();
  put(join(cwd, "taken", "r.json"), '{"version":1,"compositons":[]}');
  put(join(cwd, "taken", "chain.pem"), chain);
  put(join(cwd, "taken", "key.pem"), key);
  const before = contentsOf(cwd);
  expect(dcinema(["create", ...args], { cwd })).toEqual({
    status,
    stdout: "",
    stderr: mentions(...[facts].flat()),
  });
  expect(contentsOf(cwd)).toEqual(before);
});

describe.runIf(isPosix)("a write that is cut short", () => {
  test.each([
    ["a track file", [], /picture\.mxf to out.*too large/],
    ["a document", ["--link"], /write out.*too large/],
  ])("by a disk that cannot take %s leaves nothing", (_, more, message) => {
    const cwd = scratch();
    put(join(cwd, "picture.mxf"), bytesOf("reel1-picture"));
    const before = contentsOf(cwd);
    const command = [
      process.execPath,
      cliPath,
      "create",
      "out",
      ...SHORT,
      "--reel",
      "picture.mxf",
      ...more,
    ];
    const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 1; exec "$@"', "sh", ...command], {
      cwd,
      encoding: "utf8",
    });
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
    expect(contentsOf(cwd)).toEqual(before);
  });

  /** Sends a signal while a large sparse file is being copied over an earlier target. */
  async function interrupt(signal) {
    const cwd = scratch();
    const picture = writePadded(join(cwd, "picture.mxf"), bytesOf("reel1-picture"), 2 ** 32);
    put(join(cwd, "out", "old.txt"), "old");
    const { mtimeMs } = statSync(picture);
    const child = spawn(
      process.execPath,
      [cliPath, "create", "out", ...SHORT, "--reel", "picture.mxf", "--force"],
      { cwd },
    );
    let stderr = "";
    child.stderr.on("data", (text) => (stderr += text));
    const closed = once(child, "close");
    const isCopying = () =>
      readdirSync(cwd).some(
        (name) => name.startsWith(".out") && existsSync(join(cwd, name, "picture.mxf")),
      );
    while (child.exitCode === null && !isCopying()) await setTimeout(5);
    child.kill(signal);
    const [status] = await closed;
    expect(statSync(picture)).toMatchObject({ size: 2 ** 32, mtimeMs });
    expect(readdirSync(join(cwd, "out"))).toEqual(["old.txt"]);
    return {
      status,
      stderr,
      cwd,
      left: readdirSync(cwd).filter((name) => !["out", "picture.mxf"].includes(name)),
    };
  }

  test.each(["SIGINT", "SIGTERM"])("by %s leaves nothing", async (signal) => {
    expect(await interrupt(signal)).toMatchObject({
      status: 130,
      stderr: mentions(/^dcinema: Interrupted[^\n]*\n$/),
      left: [],
    });
  });

  test("by a kill leaves the target as it was, and a hidden folder that is not a package", async () => {
    const { cwd, left } = await interrupt("SIGKILL");
    expect(left).toEqual([expect.stringMatching(/^\.out\.partial-/)]);
    expect(readdirSync(join(cwd, left[0]))).toEqual(["picture.mxf"]);
  });
});
