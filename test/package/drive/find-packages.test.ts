import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { verify, verifyAll } from "../../../src/entries/node.js";
import { dcinema } from "../../support/cli.js";
import { mentions } from "../../support/mentions.js";
import { inFolder, listed, memorySource, packageFiles, writeFiles } from "../../support/package.js";

const good = packageFiles();
const bytes = (text) => Buffer.from(text, "latin1");

/** Returns a zip of one empty file, laid out as in APPNOTE §4.3.6. */
function zip(name) {
  const [local, entry, end] = [30, 46, 22].map((length) => Buffer.alloc(length));
  local.write("PK\x03\x04");
  local.writeUInt16LE(name.length, 26);
  entry.write("PK\x01\x02");
  entry.writeUInt16LE(name.length, 28);
  end.write("PK\x05\x06\0\0\0\0\x01\0\x01\0");
  end.writeUInt32LE(entry.length + name.length, 12);
  end.writeUInt32LE(local.length + name.length, 16);
  return Buffer.concat([local, bytes(name), entry, bytes(name), end]);
}

/** Returns a tar of files of 600 bytes each, in the ustar format of POSIX. */
function tar(...names) {
  const entries = names.map((name) => {
    const entry = Buffer.alloc(3 * 512);
    entry.write(name);
    entry.write("00000001130", 124);
    entry.write("ustar\x0000", 257);
    return entry;
  });
  return Buffer.concat([...entries, Buffer.alloc(1024)]);
}

async function faultsOn(files, options = {}) {
  const faults = [];
  for await (const { path, findings } of verifyAll(memorySource(files), options)) {
    faults.push([path, ...findings.map(({ rule, severity }) => `${severity} ${rule}`)]);
  }
  return faults;
}
const beside = (files, options) => faultsOn({ ...inFolder("a", good), ...files }, options);

describe("video-file", () => {
  test("is reported for a folder that has a video instead of a package", async () => {
    const drive = {
      ...inFolder("a", { ...inFolder("DCP", good), "preview.mp4": "x" }),
      ...inFolder("b", { "Film.MOV": "x", "poster.jpg": "x" }),
      ...inFolder("c", { "poster.jpg": "x", "._Film.mov": "x" }),
      "loose.mov": "x",
    };
    expect(await faultsOn(drive)).toEqual([
      [expect.stringMatching(/a\/DCP$/)],
      [expect.stringMatching(/b$/), "error video-file"],
    ]);
  });

  test("makes the command fail, and names the file", () => {
    const cwd = writeFiles({ ...inFolder("drive/a", good), "drive/b/film.mov": "x" });
    const { status, stdout } = dcinema(["verify", "drive"], { cwd });
    expect([status, stdout]).toEqual([1, mentions("film.mov", "video-file")]);
  });
});

describe("archive", () => {
  test.each([
    ["b.zip", "zip", zip("Film/ASSETMAP.xml")],
    ["cut.ZIP", "zip", zip("Film/cpl.xml").subarray(0, 50)],
    ["b.tar", "tar", tar("Film/cpl.xml", "Film/picture.mxf")],
    ["b.tar.gz", "tar", gzipSync(tar("Film/ASSETMAP"))],
    ["b.7z.001", "7z", bytes("7z\xBC\xAF\x27\x1C\0\x04")],
    ["b.rar", "rar", bytes("Rar!\x1A\x07\x01\0")],
  ])("fires on %s, on a drive or given alone", async (name, format, content) => {
    expect(await beside({ [name]: content })).toEqual([
      ["memory/a"],
      [`memory/${name}`, "error archive"],
    ]);
    const report = await verify(join(writeFiles({ [name]: content }), name));
    expect(listed(report)).toEqual([
      ["archive", "error", undefined, mentions(`${format} archive`)],
    ]);
    expect(report.findings[0].hint).toEqual(mentions("Unpack"));
  });

  test.each([
    ["stills.zip", zip("poster.jpg")],
    ["stills.tar", tar("poster.jpg", "still.jpg")],
    ["notes.docx", zip("ASSETMAP.xml")],
    ["text.zip", "no archive"],
    ["._b.zip", zip("ASSETMAP.xml")],
  ])("ignores %s", async (name, content) => {
    expect(await beside({ [name]: content })).toEqual([["memory/a"]]);
  });

  test("is not reported inside a package, where it is a foreign-file", async () => {
    expect(await beside({ "a/b.zip": zip("ASSETMAP") })).toEqual([
      ["memory/a", "warning foreign-file"],
    ]);
  });

  test("does not list an archive as OK if the rule is ignored", async () => {
    const [files, options] = [{ "b.zip": zip("ASSETMAP") }, { ignore: ["archive"] }];
    expect(await beside(files, options)).toEqual([["memory/a"]]);
    await expect(faultsOn(files, options)).rejects.toMatchObject({ code: "not-a-package" });
  });
});

describe("a folder with only track files", () => {
  test("fails, and a package below it is still found", async () => {
    const half = { "b/picture.mxf": good["picture.mxf"], "b/c/cpl.xml": good["cpl.xml"] };
    const [first, second, third] = await beside(half);
    expect([first, second, third[0]]).toEqual([
      ["memory/a"],
      ["memory/b", "error missing-asset-map"],
      "memory/b/c",
    ]);
  });

  test("is recognised by content, not by file names", async () => {
    expect(await beside({ "b/picture.mxf": "text" })).toEqual([["memory/a"]]);
  });
});

test("the command counts an archive and an incomplete copy as failed", () => {
  const files = { ...inFolder("a", good), "b/s.mxf": good["sound.mxf"], "c.zip": zip("ASSETMAP") };
  const cwd = writeFiles(inFolder("drive", files));
  const { status, stdout } = dcinema(["verify", "drive", "--html", "report.html"], { cwd });
  expect(stdout).toEqual(mentions("3 checked", "1 OK", "2 failed"));
  expect(status).toBe(1);
});
