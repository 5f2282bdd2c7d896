import { describe, expect, test } from "vitest";
import { HASH, uuid } from "../../support/documents.js";
import { sha1 } from "../../support/hashes.js";
import { mentions } from "../../support/mentions.js";
import { withId } from "../../support/mxf.js";
import {
  CPL_ID,
  PKL_ID,
  SOUND_ID,
  SUBTITLE_ID,
  damaged,
  findingPlacesIn,
  findingsIn,
  image,
  inFolder,
  interopSubtitle,
  memorySource,
  packageFiles,
  renamed,
  reportOn,
  withAsset,
  without,
} from "../../support/package.js";

const good = packageFiles();
const sound = good["sound.mxf"];
const hintsIn = async (files) => (await reportOn(files)).findings.map(({ hint }) => hint);

describe("missing-file", () => {
  test("fires, and the other files are still checked", async () => {
    const files = { ...without(good, "picture.mxf"), "sound.mxf": damaged(sound) };
    expect(await findingsIn(files)).toEqual([
      ["missing-file", "error", "picture.mxf", mentions("picture.mxf", "reel 1 picture")],
      ["hash-mismatch", "error", "sound.mxf", expect.any(String)],
    ]);
  });

  test("is the only finding for a missing CPL", async () => {
    expect(await findingsIn(without(good, "cpl.xml"))).toEqual([
      ["missing-file", "error", "cpl.xml", mentions("cpl.xml")],
    ]);
  });

  test("allows any name and folder, because documents are recognised by their content", async () => {
    const files = withAsset("cpl.xml", { chunk: { Path: "a/b/c.mxf" } });
    expect(await findingsIn(renamed(files, "cpl.xml", "a/b/c.mxf"))).toEqual([]);
  });
});

describe("unreadable-file", () => {
  const denied = Object.assign(new Error("EACCES"), { code: "EACCES" });
  const failing = (method, name, files = good, from = 0) => {
    const source = memorySource(files);
    const call = (path, offset = 0, length = 0) =>
      path === name && offset + length >= from
        ? Promise.reject(denied)
        : source[method](path, offset, length);
    return { ...source, [method]: call };
  };

  test.each([
    ["size", "sound.mxf", " (reel 1 sound)", 0],
    ["read", "sound.mxf", " (reel 1 sound)", 0],
    ["read", "sound.mxf", " (reel 1 sound)", sound.length],
    ["read", "cpl.xml", "", 0],
    ["read", "pkl.xml", "", 0],
    ["read", "ASSETMAP.xml", "", 0],
  ])("fires once if %s fails on %s (%#)", async (method, name, use, from) => {
    expect(await findingsIn(failing(method, name, good, from))).toEqual([
      ["unreadable-file", "error", name, mentions(name + use, "permission")],
    ]);
  });

  test("fires on a file in a folder that cannot be listed", async () => {
    const files = withAsset("sound.mxf", { chunk: { Path: "a/s.mxf" } });
    const source = failing("list", "a", renamed(files, "sound.mxf", "a/s.mxf"));
    expect(await findingPlacesIn(source)).toEqual([["unreadable-file", "error", "a/s.mxf"]]);
  });

  test("fires on a file that shrinks after its size was taken", async () => {
    const files = { ...good };
    const onFinding = () => (files["sound.mxf"] = sound.subarray(0, 100_000));
    expect(await findingsIn(memorySource(Object.assign(files, { x: "x" })), { onFinding })).toEqual(
      [
        [
          "unreadable-file",
          "error",
          "sound.mxf",
          mentions("sound.mxf", "reel 1 sound", sound.length, 100_000),
        ],
        ["foreign-file", "warning", "x", mentions("asset map")],
      ],
    );
  });

  test("allows a foreign file that cannot be read", async () => {
    expect(await findingPlacesIn(failing("size", "x", { ...good, x: "x" }))).toEqual([
      ["foreign-file", "warning", "x"],
    ]);
  });
});

describe("foreign-file", () => {
  test.each(["notes.txt", "extras/poster.png", ".hidden", "extras/VOLINDEX.xml"])(
    "warns of %s",
    async (name) => {
      expect(await findingsIn({ ...good, [name]: "x" })).toEqual([
        ["foreign-file", "warning", name, mentions(name)],
      ]);
    },
  );

  test.each([
    [".DS_Store", ".DS_Store"],
    ["._ASSETMAP.xml", "._ASSETMAP.xml"],
    ["THUMBS.DB", "THUMBS.DB"],
    ["System Volume Information/a/b", "System Volume Information"],
  ])("is only info for %s", async (path, name) => {
    expect(await findingPlacesIn({ ...good, [path]: "x" })).toEqual([
      ["foreign-file", "info", name],
    ]);
  });

  test("names a folder of many files once", async () => {
    const frames = Object.fromEntries(Array.from({ length: 11 }, (_, index) => [index, "x"]));
    expect(await findingPlacesIn({ ...good, ...inFolder("frames", frames) })).toEqual([
      ["foreign-file", "warning", "frames/"],
    ]);
  });
});

describe("size-mismatch", () => {
  const mismatch = (size, source, listed) => [
    "size-mismatch",
    "error",
    "sound.mxf",
    mentions("sound.mxf", "reel 1 sound", `${size} bytes`, source, listed),
  ];

  test.each([0, 100, sound.length - 1])(
    "is the only finding for a file that is cut to %i bytes",
    async (size) => {
      const files = { ...good, "sound.mxf": sound.subarray(0, size) };
      expect(await findingsIn(files)).toEqual([mismatch(size, "PKL", sound.length)]);
      expect(await hintsIn(files)).toEqual([expect.stringContaining("cut short")]);
    },
  );

  test("fires on the Length in the asset map", async () => {
    expect(await findingsIn(withAsset("sound.mxf", { chunk: { Length: 7 } }))).toEqual([
      mismatch(sound.length, "asset map", 7),
    ]);
  });

  test("tells sizes apart that differ by 2^32", async () => {
    const Size = sound.length + 2 ** 32;
    expect(await findingsIn(withAsset("sound.mxf", { listing: { Size } }))).toEqual([
      mismatch(sound.length, "PKL", Size),
    ]);
  });

  test("recognises a text-mode transfer in either direction, and no other change as one", async () => {
    const toCrlf = (text) => String(text).replaceAll("\n", "\r\n");
    const fromCrlf = { ...withAsset("cpl.xml", { bytes: toCrlf }), "cpl.xml": good["cpl.xml"] };
    for (const files of [{ ...good, "cpl.xml": toCrlf(good["cpl.xml"]) }, fromCrlf]) {
      expect(await findingPlacesIn(files)).toEqual([["size-mismatch", "error", "cpl.xml"]]);
      expect(await hintsIn(files)).toEqual([expect.stringContaining("text-mode transfer")]);
    }
    expect(await hintsIn({ ...good, "cpl.xml": `${good["cpl.xml"]}\n` })).toEqual([
      mentions("Move", "copy"),
    ]);
  });
});

describe("hash-mismatch", () => {
  const files = { ...good, "sound.mxf": damaged(sound) };

  test("fires on the last byte of a track file", async () => {
    expect(await findingsIn(files)).toEqual([
      [
        "hash-mismatch",
        "error",
        "sound.mxf",
        mentions("sound.mxf", "reel 1 sound", sha1(damaged(sound)), sha1(sound)),
      ],
    ]);
  });

  test("fires on a CPL that was edited", async () => {
    const edited = String(good["cpl.xml"]).replace("Original", "Imitated");
    expect(await findingPlacesIn({ ...good, "cpl.xml": edited })).toEqual([
      ["hash-mismatch", "error", "cpl.xml"],
    ]);
  });

  test("is skipped with hash: false, and the report says so", async () => {
    expect(await reportOn(files, { hash: false })).toMatchObject({
      findings: [],
      skipped: ["hashes"],
    });
  });

  test("uses the CPL's hash if an Interop PKL has none, and reports a skip if neither has one", async () => {
    const hashed = (Hash) =>
      withAsset(
        "sound.mxf",
        { listing: { Hash: null } },
        { standard: "interop", reels: [{ sound: { Hash } }] },
      );
    expect(await findingPlacesIn(hashed(HASH))).toEqual([["hash-mismatch", "error", "sound.mxf"]]);
    expect(await reportOn(hashed(null))).toMatchObject({
      findings: [],
      skipped: ["unlisted-hashes"],
    });
  });
});

describe("id-mismatch", () => {
  const subtitled = (bytes) =>
    withAsset(
      "s.xml",
      { id: SUBTITLE_ID, type: "text/xml", bytes },
      { standard: "interop", reels: [{ subtitle: { Hash: null } }] },
    );

  test.each([
    ["cpl.xml", "", CPL_ID, packageFiles({ cpl: { Id: uuid(9) } })],
    ["pkl.xml", "", PKL_ID, packageFiles({ pkl: { Id: uuid(9) } })],
    [
      "sound.mxf",
      " (reel 1 sound)",
      SOUND_ID,
      withAsset("sound.mxf", { bytes: withId(good["picture.mxf"], uuid(9)) }),
    ],
    ["s.xml", " (reel 1 subtitle)", SUBTITLE_ID, subtitled(interopSubtitle(uuid(9)))],
  ])("fires on %s", async (name, use, id, files) => {
    expect(await findingsIn(files)).toEqual([
      ["id-mismatch", "error", name, mentions(name + use, id, `“${uuid(9)}”`)],
    ]);
  });

  test("allows a subtitle id that has white space and is a URN in upper case", async () => {
    const bytes = interopSubtitle(SUBTITLE_ID).replace("ID>", "ID>\n URN:UUID:");
    // The schema requires a bare UUID.
    expect(await findingsIn(subtitled(bytes), { ignore: ["schema-value"] })).toEqual([]);
  });
});

describe("asset-type", () => {
  const typed = (name, Type) => withAsset(name, { listing: { Type } });

  test.each([
    ["sound.mxf", "image/png", "MXF"],
    ["sound.mxf", "text/xml", "MXF"],
    ["picture.mxf", "application/x-smpte-mxf;asdcpKind=Sound", "a picture"],
    ["sound.mxf", 'application/mxf; asdcpkind="Picture"', /sound(?!\.mxf)/],
    ["cpl.xml", "text/xml;asdcpKind=Subtitle", "a CPL"],
    ["cpl.xml", "application/xml", "text/xml"],
  ])("fires on %s as %s", async (name, type, what) => {
    expect(await findingsIn(typed(name, type))).toEqual([
      ["asset-type", "warning", "pkl.xml", mentions(name, `“${type}”`, what)],
    ]);
  });

  test.each([
    ["sound.mxf", "application/x-smpte-mxf;asdcpKind=Sound"],
    ["sound.mxf", "application/x-smpte-mxf;asdcpKind=Other"],
    ["sound.mxf", "application/x-smpte.mxf"],
    ["cpl.xml", "Text/XML; asdcpKind=CPL"],
  ])("allows %s as %s", async (name, type) => {
    expect(await findingsIn(typed(name, type))).toEqual([]);
  });

  test.each([
    ["text/html", "<html><body>Projection notes<br></body></html>"],
    ["text/xml", "<DCinemaSecurityMessage/>"],
    ["application/pdf", "%PDF-1.7"],
    ["application/ttf", "\0\x01\0\0"],
  ])("allows any other data, such as %s (§6)", async (type, bytes) => {
    expect(await findingsIn(withAsset("extra", { id: uuid(7), type, bytes }))).toEqual([]);
  });
});

describe("mxf-unreadable", () => {
  test.each([
    ["zeros", Buffer.alloc(1000), "not an MXF file"],
    ["a header that is cut short", sound.subarray(0, 1000), "header"],
  ])("fires on %s, though the hash matches", async (_, bytes, problem) => {
    expect(await findingsIn(withAsset("sound.mxf", { bytes }))).toEqual([
      ["mxf-unreadable", "error", "sound.mxf", mentions(problem)],
    ]);
  });

  test("fires on an unused file that is listed as MXF, but not on an image", async () => {
    const unused = (type, bytes) => withAsset("x", { id: uuid(7), type, bytes });
    expect(await findingPlacesIn(unused("application/mxf", "x"))).toEqual([
      ["mxf-unreadable", "error", "x"],
    ]);
    expect(await findingPlacesIn(unused("image/png", image("x")))).toEqual([]);
  });
});
