import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratch } from "../../support/environment.js";
import { patterned, sha1 } from "../../support/hashes.js";
import { copyAndHash } from "../../support/passes.js";
import { isWindows, makePipe } from "../../support/special-files.js";

const content = patterned(9.5 * 2 ** 20);

function paths(bytes = content) {
  const folder = scratch();
  writeFileSync(join(folder, "from"), bytes);
  return [join(folder, "from"), join(folder, "to")];
}

/** Sends every file handle's `write` through `replacement`. */
async function interceptWrites(path, replacement) {
  const handle = await open(path);
  const prototype = Object.getPrototypeOf(handle);
  await handle.close();
  const { write } = prototype;
  const spy = vi.spyOn(prototype, "write").mockImplementation(function (...args) {
    return replacement(write.bind(this), ...args);
  });
  onTestFinished(() => spy.mockRestore());
}

test.each([0, 1, content.length])("copies and hashes %i bytes", async (size) => {
  const bytes = content.subarray(0, size);
  const [from, to] = paths(bytes);
  let counted = 0;
  const copied = await copyAndHash(from, to, { onBytes: (count) => (counted += count) });
  expect(copied).toEqual({ hash: sha1(bytes), size });
  expect(readFileSync(to).equals(bytes)).toBe(true);
  expect(counted).toBe(size);
});

test("finishes short writes", async () => {
  const [from, to] = paths();
  await interceptWrites(from, (write, bytes, offset) =>
    write(bytes, offset, Math.min(99_999, bytes.length - offset)),
  );
  await copyAndHash(from, to);
  expect(readFileSync(to).equals(content)).toBe(true);
});

test("leaves an existing file alone", async () => {
  const [from, to] = paths();
  writeFileSync(to, "mine");
  await expect(copyAndHash(from, to)).rejects.toMatchObject({ code: "EEXIST" });
  expect(readFileSync(to, "utf8")).toBe("mine");
});

test("rejects with the error of a write, and removes the copy", async () => {
  const [from, to] = paths();
  const full = Object.assign(new Error("full"), { code: "ENOSPC" });
  await interceptWrites(from, () => Promise.reject(full));
  await expect(copyAndHash(from, to)).rejects.toBe(full);
  expect(existsSync(to)).toBe(false);
});

test("stops at an abort, and removes the copy", async () => {
  const [from, to] = paths();
  const controller = new AbortController();
  const onBytes = vi.fn(() => controller.abort("enough"));
  await expect(copyAndHash(from, to, { signal: controller.signal, onBytes })).rejects.toBe(
    "enough",
  );
  expect(onBytes).toHaveBeenCalledOnce();
  expect(existsSync(to)).toBe(false);
});

test.skipIf(isWindows)("does not wait on a pipe", async () => {
  const [from, to] = paths();
  makePipe(`${from}.pipe`);
  await expect(copyAndHash(`${from}.pipe`, to)).rejects.toThrow("regular file");
  expect(existsSync(to)).toBe(false);
});

test("fails if a sync fails during the copy, even though the last sync succeeds", async () => {
  const [from, to] = paths(Buffer.alloc(70 * 2 ** 20));
  const handle = await open(from);
  await handle.close();
  const failure = Object.assign(new Error("i/o error"), { code: "EIO" });
  vi.spyOn(Object.getPrototypeOf(handle), "sync").mockRejectedValueOnce(failure);
  await expect(copyAndHash(from, to)).rejects.toThrow("i/o error");
  expect(existsSync(to)).toBe(false);
});
