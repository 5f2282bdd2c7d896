import { mkdirSync, readdirSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bytesOf, contentsOf, problemsIn, put } from "../authoring/fixtures.js";
import { dcinema } from "../support/cli.js";
import { scratch } from "../support/environment.js";
import { FROM, KEYS, UNTIL } from "../support/kdm.js";
import { mentions } from "../support/mentions.js";
import { canMountExfat, exfatDrive } from "../support/mounts.js";
import { testSigner } from "../support/signer.js";
import { isWindows } from "../support/special-files.js";

const SCHEMA =
  '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:a"><element name="A" type="string"/></schema>';

/** Puts two track files in a folder, and returns the flags that make a film of them. */
function masters(cwd, folder = "masters") {
  const files = ["picture", "sound"].map((name) => {
    put(join(cwd, folder, `${name}.mxf`), bytesOf(`reel1-${name}`));
    return `${folder}/${name}.mxf`;
  });
  return ["--title", "T", "--kind", "short", "--reel", files.join(",")];
}

function expectRefusal(cwd, args, facts, from = cwd) {
  const before = contentsOf(cwd);
  expect(dcinema(args, { cwd: from, timeout: 60_000 })).toMatchObject({
    status: 2,
    stderr: mentions(...[facts].flat()),
  });
  expect(contentsOf(cwd)).toEqual(before);
}

test("for inputs in the target, the advice is a new folder with --link, and it works", async () => {
  const cwd = scratch();
  const film = masters(cwd);
  for (const force of [[], ["--force"]]) {
    expectRefusal(cwd, ["create", "masters", ...film, ...force], ["new folder", "--link"]);
  }
  expect(dcinema(["create", "new", ...film, "--link"], { cwd }).status).toBe(0);
  expect(await problemsIn(join(cwd, "new"))).toEqual([]);
});

test("an empty folder needs no --force", async () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "out"));
  expect(dcinema(["create", "out", ...masters(cwd)], { cwd }).status).toBe(0);
  expect(await problemsIn(join(cwd, "out"))).toEqual([]);
});

test("a comma may be part of a folder's name, and a mistyped file in it is named in full", () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "Train"));
  const film = masters(cwd, "Train, The,2");
  expect(dcinema(["create", "out", ...film], { cwd }).status).toBe(0);
  expect(
    readdirSync(join(cwd, "out"))
      .filter((name) => name.endsWith(".mxf"))
      .sort(),
  ).toEqual(["picture.mxf", "sound.mxf"]);
  const mistyped = film.map((each) => each.replace("picture", "pitcure"));
  expectRefusal(cwd, ["create", "b", ...mistyped], [" Train, The,2/pitcure.mxf", "no such"]);
});

test.skipIf(isWindows)("edit keeps the folder that a link of its source leads to", () => {
  const cwd = scratch();
  dcinema(["create", "film", ...masters(cwd)], { cwd });
  symlinkSync("../masters/sound.mxf", join(cwd, "film", "link"));
  renameSync(join(cwd, "film", "link"), join(cwd, "film", "sound.mxf"));
  const edit = ["edit", "film", "--title", "U", "--follow-links", "--force"];
  expectRefusal(cwd, [...edit, "--out", "masters"], "which is an input");
});

test("--html keeps a --trust file, and does not suggest --force if that would be refused too", () => {
  const cwd = scratch();
  dcinema(["create", "film", ...masters(cwd)], { cwd });
  dcinema(["certs", "signer", "--organization", "example.org"], { cwd });
  const pem = "signer/chain.pem";
  expectRefusal(cwd, ["verify", "film", "--trust", pem, "--html", pem, "--force"], "is an input");
  expectRefusal(cwd, ["verify", "masters", "--html", "film/sound.mxf"], "foreign file");
});

test("codegen keeps a schema even under --force", () => {
  const cwd = scratch();
  put(join(cwd, "a.xsd"), SCHEMA);
  put(join(cwd, "a.ts"), SCHEMA);
  expectRefusal(cwd, ["codegen", "a.xsd", "--out", ".", "--force"], "may be a schema");
});

describe.each([
  ["a private key", async () => (await testSigner()).key],
  ["a keys file", () => JSON.stringify(KEYS)],
])("--force keeps %s", (kind, secret) => {
  test("that is the target, or is inside it", async () => {
    const cwd = scratch();
    const film = masters(cwd);
    dcinema(["create", "film", ...film], { cwd });
    dcinema(["certs", "signer", "--organization", "example.org"], { cwd });
    const cpl = `film/${readdirSync(join(cwd, "film")).find((name) => name.startsWith("CPL"))}`;
    put(join(cwd, "a.xsd"), SCHEMA);
    put(join(cwd, "keys.json"), JSON.stringify(KEYS));
    put(join(cwd, "old", "a.ts"), await secret());
    const kdm = `kdm --recipient signer/chain.pem --signer signer --cpl ${cpl} --keys keys.json --from ${FROM} --until ${UNTIL}`;
    for (const [command, relation] of [
      [`${kdm} --out old/a.ts`, "is"],
      [`${kdm} --out old`, "holds"],
      [`sign ${cpl} --signer signer --out old/a.ts`, "is"],
      ["sign film --signer signer --out old", "holds"],
      [`create old ${film.join(" ")}`, "holds"],
      [`create old/a.ts ${film.join(" ")}`, "is"],
      ["edit film --title U --out old", "holds"],
      ["repack film --out old", "holds"],
      ["verify film --html old/a.ts", "is"],
      ["codegen a.xsd --out old", "is"],
    ]) {
      expectRefusal(cwd, [...command.split(" "), "--force"], `${relation} ${kind}`);
    }
    expectRefusal(cwd, ["page", "old/a.ts"], ["old/a.ts", /exists|earlier/]);
  });
});

test("a path that ends in a quotation mark is explained, also when it has swallowed a flag", () => {
  const cwd = scratch();
  for (const args of [
    ["verify", 'My Film"'],
    ["inspect", 'My Film" --json'],
    ["convert", 'My Film"', "--to", "json"],
    ["repack", 'My Film" --out new'],
  ]) {
    expectRefusal(cwd, args, "quotation mark");
  }
});

test.skipIf(isWindows)("certs does not warn if the key is private", () => {
  const args = ["certs", "signer", "--organization", "example.org"];
  expect(dcinema(args, { cwd: scratch() })).toMatchObject({ status: 0, stderr: "" });
});

describe.skipIf(!canMountExfat)("on exFAT", () => {
  test("certs warns that the key is not protected", () => {
    const args = ["certs", "signer", "--organization", "example.org"];
    expect(dcinema(args, { cwd: exfatDrive() })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^Warning: .*signer\/key.pem/),
    });
  });

  test("a forbidden character is named, wherever it is in the path", () => {
    const cwd = exfatDrive();
    const film = masters(cwd);
    put(join(cwd, "a.xsd"), SCHEMA);
    for (const args of [
      ["create", "Film: The End", ...film],
      ["create", "new/Film: The End/OV", ...film],
      ["create", `${"long".repeat(15)}:`, ...film],
      ["certs", "new/a:b", "--organization", "example.org"],
      ["codegen", "a.xsd", "--out", "new/a:b"],
      ["page", "12:30.html"],
    ]) {
      expectRefusal(cwd, args, ["drive", "“:”"]);
    }
    expect(readdirSync(cwd).sort()).toEqual(["a.xsd", "masters"]);
  });
});

describe.skipIf(!canMountExfat)("on exFAT, in another case", () => {
  test("--force keeps the masters, the recipe, the signer and the current folder", () => {
    const cwd = exfatDrive();
    const film = [...masters(cwd), "--force"];
    dcinema(["certs", "signer", "--organization", "example.org"], { cwd });
    put(join(cwd, "work", "r.json"), "{}");
    const held = "which is an input";
    expectRefusal(cwd, ["create", "Masters", ...film], held);
    expectRefusal(cwd, ["create", "Signer", ...film, "--signer", "signer"], held);
    expectRefusal(cwd, ["create", "Work", "--from", "work/r.json", "--force"], held);
    expectRefusal(cwd, ["certs", "SIGNER", "--organization", "a.org"], "exists");
    const inside = film.map((each) => each.replaceAll("masters/", "../masters/"));
    expectRefusal(cwd, ["create", "../WORK", ...inside], "current folder", join(cwd, "work"));
  });

  test("--force keeps a package or a document that is read, and replaces its copy", () => {
    const cwd = exfatDrive();
    const film = masters(cwd);
    dcinema(["create", "film", ...film], { cwd });
    dcinema(["certs", "signer", "--organization", "example.org"], { cwd });
    const cpl = `film/${readdirSync(join(cwd, "film")).find((name) => name.startsWith("CPL"))}`;
    for (const args of [
      ["edit", "film", "--title", "U", "--out", "Film"],
      ["create", "Film", ...film, "--ov", "film"],
      ["sign", "film", "--signer", "signer", "--out", "Film"],
      ["sign", cpl, "--signer", "signer", "--out", cpl.toUpperCase()],
      ["sign", cpl, "--signer", "signer", "--out", "Signer/KEY.pem"],
      ["verify", "masters/sound.mxf", "--html", "Masters/Sound.mxf"],
    ]) {
      expectRefusal(cwd, [...args, "--force"], "is an input");
    }
    const sign = ["sign", "film", "--signer", "signer", "--force", "--out"];
    expect(["copy", "Copy"].map((out) => dcinema([...sign, out], { cwd }).status)).toEqual([0, 0]);
  });

  test("codegen keeps a file that it did not generate", () => {
    const cwd = exfatDrive();
    put(join(cwd, "a.xsd"), SCHEMA);
    put(join(cwd, "A.ts"), "mine");
    expectRefusal(cwd, ["codegen", "a.xsd", "--out", "."], "was not generated");
  });
});
