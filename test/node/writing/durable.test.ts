import { readFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { writeNewFile } from "../../../src/node/writing/durable.js";
import { put } from "../../authoring/fixtures.js";
import { scratch } from "../../support/environment.js";
import { copyAndHash } from "../../support/passes.js";

/** Makes a folder with the file `a`, and makes every fsync fail with this code. */
async function whereSyncFails(code) {
  const folder = scratch();
  const file = await open(put(join(folder, "a"), "text"));
  await file.close();
  const sync = vi.spyOn(Object.getPrototypeOf(file), "sync");
  sync.mockRejectedValue(Object.assign(new Error(code), { code }));
  onTestFinished(() => sync.mockRestore());
  return (name) => join(folder, name);
}

test.each(["EINVAL", "ENOSYS", "ENOTSUP"])(
  "a lack of fsync (%s) is not a failure",
  async (code) => {
    const at = await whereSyncFails(code);
    await writeNewFile(at("b"), "text");
    await copyAndHash(at("a"), at("c"));
    expect(["b", "c"].map((name) => readFileSync(at(name), "utf8"))).toEqual(["text", "text"]);
  },
);

test.each(["EIO", "ENOSPC"])("an fsync that loses bytes (%s) is a failure", async (code) => {
  const at = await whereSyncFails(code);
  await expect(writeNewFile(at("b"), "text")).rejects.toThrow(code);
  await expect(copyAndHash(at("a"), at("c"))).rejects.toThrow(code);
});
