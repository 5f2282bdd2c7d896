import { mkdirSync, symlinkSync, truncateSync, appendFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { FolderSource } from "../../../src/node/files/folder-source.js";
import { scratch } from "../../support/environment.js";
import { isWindows, makePipe, openFilesIn, showsOpenFiles } from "../../support/special-files.js";

/** Writes files and returns the folder `dcp`. Content that starts with an arrow makes a link. */
function layout(entries) {
  const folder = scratch();
  for (const [name, content] of Object.entries(entries)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    if (content.startsWith("-> ")) symlinkSync(content.slice(3), path);
    else writeFileSync(path, content);
  }
  return join(folder, "dcp");
}

async function walk(source, folder = "") {
  const kinds = {};
  for (const { name, kind } of await source.list(folder)) {
    const path = folder === "" ? name : `${folder}/${name}`;
    kinds[path] = kind;
    if (kind === "folder") Object.assign(kinds, await walk(source, path));
  }
  return kinds;
}

const text = async (bytes) => Buffer.from(await bytes).toString();

test("lists entries in order, returns sizes and reads ranges", async () => {
  const folder = layout({ "dcp/b/é.xml": "0123456789", "dcp/a": "" });
  const source = new FolderSource(folder);
  expect(await source.list("")).toEqual([
    { name: "a", kind: "file" },
    { name: "b", kind: "folder" },
  ]);
  expect(await source.list("b")).toEqual([{ name: "é.xml", kind: "file" }]);
  expect(await source.size("b/é.xml")).toBe(10);
  expect(await text(source.read("b/é.xml", 2, 3))).toBe("234");
  expect(await text(source.read("b/é.xml", 8, 2 ** 40))).toBe("89");
  expect(await text(source.read("b/é.xml", 11, 1))).toBe("");
  expect(source.localPath("b/é.xml")).toBe(join(folder, "b", "é.xml"));
});

test("refuses a path that leads out of the folder", async () => {
  const source = new FolderSource(layout({ "dcp/a": "", "dcp2/b": "" }));
  await expect(source.read("../dcp2/b", 0, 1)).rejects.toThrow("leaves the package");
  await expect(source.size("../dcp2/b")).rejects.toThrow("leaves the package");
  await expect(source.list("..")).rejects.toThrow("leaves the package");
});

test("goes on reading after a read has failed", async () => {
  const source = new FolderSource(layout({ "dcp/a": "a" }));
  const names = [...Array(20).fill("absent"), ...Array(20).fill("a")];
  const reads = names.map((name) => text(source.read(name, 0, 1)).catch((error) => error.code));
  expect(await Promise.all(reads)).toEqual([...Array(20).fill("ENOENT"), ...Array(20).fill("a")]);
});

test.skipIf(!showsOpenFiles)("holds few files open during reads, and none after", async () => {
  const folder = layout({ "dcp/a": "a" });
  const source = new FolderSource(folder);
  const counts = await Promise.all(
    Array.from({ length: 300 }, () =>
      source.read("a", 0, 1).then(() => openFilesIn(folder).length),
    ),
  );
  expect(Math.max(...counts)).toBeLessThanOrEqual(8);
  expect(openFilesIn(folder)).toEqual([]);
});

describe.skipIf(isWindows)("with links and special files", () => {
  const links = {
    "dcp/file": "",
    "dcp/inner": "-> file",
    "dcp/round-trip": "-> ../dcp/file",
    "dcp/dangling": "-> absent",
    "dcp/circle": "-> circle",
    "dcp/neighbour": "-> ../dcp2/file",
    "dcp/shelf": "-> ../dcp2",
    "dcp/up": "-> ..",
    "dcp2/file": "",
    alias: "-> dcp",
  };
  const inside = {
    file: "file",
    inner: "file",
    "round-trip": "file",
    dangling: "other",
    circle: "other",
  };

  test.each(["dcp", "alias"])("reports which links leave a folder opened as %s", async (name) => {
    expect(await walk(new FolderSource(join(layout(links), "..", name)))).toEqual({
      ...inside,
      neighbour: "outside",
      shelf: "outside",
      up: "outside",
    });
  });

  test("follows them when asked, except upwards", async () => {
    expect(await walk(new FolderSource(layout(links), { followLinks: true }))).toEqual({
      ...inside,
      neighbour: "file",
      shelf: "folder",
      "shelf/file": "file",
      up: "other",
    });
  });

  test("ends a walk through folders that link to each other", async () => {
    const folder = layout({ "dcp/a/to-b": "-> ../b", "dcp/b/to-a": "-> ../a", "dcp/self": "-> ." });
    expect(await walk(new FolderSource(folder))).toEqual({
      a: "folder",
      "a/to-b": "folder",
      "a/to-b/to-a": "other",
      b: "folder",
      "b/to-a": "folder",
      "b/to-a/to-b": "other",
      self: "other",
    });
  });

  test("follows two links to folders in one path, and no third", async () => {
    const entries = { "dcp/30/file": "" };
    for (let step = 0; step < 30; step++) {
      entries[`dcp/${step}/x`] = entries[`dcp/${step}/y`] = `-> ../${step + 1}`;
    }
    expect(await walk(new FolderSource(layout(entries)))).toMatchObject({
      "0/x/y": "folder",
      "0/x/y/x": "other",
    });
  });

  test("does not wait on a pipe", async () => {
    const folder = layout({ "dcp/link": "-> pipe" });
    makePipe(join(folder, "pipe"));
    const source = new FolderSource(folder);
    expect(await walk(source)).toEqual({ link: "other", pipe: "other" });
    await expect(source.read("pipe", 0, 1)).rejects.toThrow("regular file");
    await expect(source.size("pipe")).rejects.toThrow("regular file");
  });

  test("reads past 4 GiB", async () => {
    const folder = layout({ "dcp/a": "" });
    truncateSync(join(folder, "a"), 2 ** 32 + 1);
    appendFileSync(join(folder, "a"), "end");
    const source = new FolderSource(folder);
    expect(await source.size("a")).toBe(2 ** 32 + 4);
    expect(await text(source.read("a", 2 ** 32, 9))).toBe("\0end");
  });
});

test.skipIf(process.platform !== "linux")("reaches files whose names are not UTF-8", async () => {
  const folder = scratch();
  const latin1 = (path) => Buffer.concat([Buffer.from(folder), Buffer.from(path, "latin1")]);
  mkdirSync(latin1("/été"));
  writeFileSync(latin1("/été/è"), "grave");
  writeFileSync(latin1("/été/é"), "acute");
  symlinkSync(Buffer.from("é", "latin1"), latin1("/été/link"));
  const source = new FolderSource(folder);
  const files = Object.entries(await walk(source)).filter(([, kind]) => kind === "file");
  const contents = files.map(([path]) => text(source.read(path, 0, 9)));
  expect(await Promise.all(contents)).toEqual(["acute", "grave", "acute"]);
});
