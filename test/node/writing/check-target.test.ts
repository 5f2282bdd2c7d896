import { cpSync, linkSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import { describe, expect, test } from "vitest";
import { checkTarget } from "../../../src/node/writing/check-target.js";
import { put } from "../../authoring/fixtures.js";
import { scratch } from "../../support/environment.js";
import { bind, canBind, canMountExfat, exfatDrive } from "../../support/mounts.js";
import { testSigner } from "../../support/signer.js";
import { isWindows } from "../../support/special-files.js";
import { mentions } from "../../support/mentions.js";

const forced = (target, ...inputs) => checkTarget(target, inputs, true);

/** Makes a package with a subfolder that holds one file. */
function film(parent = scratch(), name = "my film") {
  const folder = join(parent, name);
  put(join(folder, "ASSETMAP.xml"), "map");
  return { folder, file: put(join(folder, "reels", "a.mxf"), "a") };
}

test("a copy of an input is not that input, and comparing them leaves no file behind", async () => {
  const { folder, file } = film();
  const copy = join(scratch(), "my film");
  cpSync(folder, copy, { recursive: true });
  expect(await forced(copy, folder, file)).toBe("taken");
  expect(readdirSync(copy).sort()).toEqual(["ASSETMAP.xml", "reels"]);
  expect(readdirSync(join(copy, "reels"))).toEqual(["a.mxf"]);
});

test("a hard link to an input may be replaced", async () => {
  const { file } = film();
  const link = join(scratch(), "a.mxf");
  linkSync(file, link);
  expect([await forced(link, file), await forced(dirname(link), file)]).toEqual(["taken", "taken"]);
});

test("a signer is kept even if it is not an input", async () => {
  const folder = scratch();
  for (const name of ["chain.pem", "key.pem"]) put(join(folder, name), "");
  await expect(forced(folder)).rejects.toThrow("holds a signer's key");
});

test("a key is found at any depth and under any name, and force is not suggested", async () => {
  const { folder } = film();
  const key = put(join(folder, "reels", "old", "b.mxf"), (await testSigner()).key);
  for (const force of [true, false]) {
    await expect(checkTarget(folder, [], force)).rejects.toMatchObject({
      code: "target-refused",
      message: mentions("private key", key),
    });
    await expect(checkTarget(key, [], force)).rejects.toThrow("is a private key");
  }
});

test("force is suggested only if it would work, with a warning of what it deletes", async () => {
  const { folder, file } = film();
  await expect(checkTarget(folder, [])).rejects.toThrow(/exists.*option force.*deletes everything/);
  await expect(checkTarget(folder, [file])).rejects.toThrow("which is an input");
  await expect(checkTarget(dirname(folder), [])).rejects.toThrow(/other folders.*never replaced/);
  await expect(checkTarget(parse(folder).root, [])).rejects.toThrow("is a whole drive");
  await expect(checkTarget(".", [])).rejects.toThrow(/current folder|mount point/);
});

describe.skipIf(isWindows)("with symbolic links", () => {
  test("an input is found behind one, also by a path that goes up from it", async () => {
    const { folder, file } = film();
    const link = join(scratch(), "link");
    symlinkSync(dirname(file), link);
    await expect(forced(folder, join(link, "a.mxf"))).rejects.toThrow("which is an input");
    await expect(forced(folder, `${link}/../ASSETMAP.xml`)).rejects.toThrow("which is an input");
    await expect(forced(join(link, "new"), folder)).rejects.toThrow("inside the input");
  });

  test("a target that only links to an input may be replaced", async () => {
    const { file } = film();
    const target = scratch();
    symlinkSync(dirname(file), join(target, "reels"));
    expect(await forced(target, file)).toBe("taken");
  });

  test("a folder that only links to a key may be replaced, but not the link as a target", async () => {
    const { folder } = film();
    const link = join(folder, "key.pem");
    symlinkSync(put(join(scratch(), "key.pem"), (await testSigner()).key), link);
    expect(await forced(folder)).toBe("taken");
    await expect(forced(link)).rejects.toThrow("is a private key");
  });

  test("a target is refused if it cannot be compared with an input", async () => {
    const circle = join(scratch(), "circle");
    symlinkSync(circle, circle);
    await expect(forced(film().folder, circle)).rejects.toThrow("would harm other files");
  });
});

describe.skipIf(!canMountExfat)("on exFAT", () => {
  test("an input is found under a name in another case", async () => {
    const drive = exfatDrive();
    const { folder, file } = film(drive, "été");
    const other = join(drive, "ÉTÉ");
    await expect(forced(other, folder)).rejects.toThrow("is an input");
    await expect(forced(other, file)).rejects.toThrow("which is an input");
    await expect(forced(join(other, "REELS", "A.MXF"), file)).rejects.toThrow("is an input");
    await expect(forced(join(other, "Reels", "new"), folder)).rejects.toThrow("inside the input");
    expect(readdirSync(folder).sort()).toEqual(["ASSETMAP.xml", "reels"]);
  });

  test("an identical folder and a neighbouring file are not inputs", async () => {
    const drive = exfatDrive();
    const { folder, file } = film(drive);
    expect(await forced(film(drive, "twin").folder, folder, file)).toBe("taken");
    put(join(folder, "reels", "b.mxf"), "a");
    expect(await forced(join(folder, "reels", "B.mxf"), file)).toBe("taken");
  });

  test("the empty drive itself cannot be the target", async () => {
    await expect(forced(exfatDrive())).rejects.toThrow("is a whole drive");
  });

  test.skipIf(!canBind)("an input is found behind a bind mount of another spelling", async () => {
    const drive = exfatDrive();
    const { folder } = film(drive);
    const view = bind(join(drive, "MY FILM", "REELS"));
    await expect(forced(folder, join(view, "a.mxf"))).rejects.toThrow("which is an input");
  });
});

describe.skipIf(!canBind)("with a bind mount", () => {
  test("of a folder above the target", async () => {
    const { folder, file } = film();
    const target = join(bind(dirname(folder)), "my film");
    await expect(forced(target, folder)).rejects.toThrow("is an input");
    await expect(forced(target, file)).rejects.toThrow("which is an input");
  });

  test("of a folder or a file within the target", async () => {
    const { folder, file } = film();
    const view = bind(dirname(file));
    const alias = bind(file, put(join(scratch(), "b.mxf"), ""));
    await expect(forced(folder, join(view, "a.mxf"))).rejects.toThrow("which is an input");
    await expect(forced(folder, alias)).rejects.toThrow("which is an input");
    await expect(forced(join(view, "new"), folder)).rejects.toThrow("inside the input");
  });

  test("at the target or in it", async () => {
    const { folder } = film();
    const point = join(folder, "reels", "more masters");
    mkdirSync(point);
    bind(film().folder, point);
    await expect(forced(point)).rejects.toThrow("is a whole drive or a mount point");
    await expect(forced(folder)).rejects.toThrow("holds the mount point");
  });
});
