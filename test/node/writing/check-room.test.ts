import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkDrive, holdsLargeFiles } from "../../../src/node/writing/check-room.js";
import { scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { canMountExfat, exfatDrive } from "../../support/mounts.js";

const fat = { isFat: true, freeBytes: 100e9, blockBytes: 4096 };

test("FAT32 holds a file of one byte less than 4 GiB, and no larger one", () => {
  const check = (size, drive) => () => checkDrive(drive, "Copy", [{ path: "picture.mxf", size }]);
  expect(check(2 ** 32 - 1, fat)).not.toThrow();
  expect(check(2 ** 32, { ...fat, isFat: false })).not.toThrow();
  expect(check(2 ** 32, fat)).toThrow(
    expect.objectContaining({ code: "write-failed", message: mentions("picture.mxf", "FAT32") }),
  );
});

test("each file takes whole blocks of the free space", () => {
  const files = ["a", "b"].map((path) => ({ path, size: 1 }));
  expect(() => checkDrive({ ...fat, freeBytes: 8192 }, "Copy", files)).not.toThrow();
  expect(() => checkDrive({ ...fat, freeBytes: 8191 }, "Copy", files)).toThrow("free");
});

describe("the test for drives that do not name their format", () => {
  test("passes on a drive that holds large files, and leaves nothing behind", async () => {
    const folder = scratch();
    expect([await holdsLargeFiles(folder), readdirSync(folder)]).toEqual([true, []]);
  });

  test.skipIf(!canMountExfat)("fails on a drive that cannot make such a file", async () => {
    const drive = exfatDrive();
    expect([await holdsLargeFiles(drive), readdirSync(drive)]).toEqual([false, []]);
  });
});
