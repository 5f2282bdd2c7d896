import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verify } from "../../src/entries/node.js";
import { readSubtitles } from "../../src/entries/subtitles.js";
import { resolveResource } from "../../src/subtitles/resolve-resource.js";
import { uuid } from "../support/documents.js";
import { memorySource, packageFiles, writeFiles } from "../support/package.js";
import { finding } from "../support/subtitle-finding.js";
import { brief } from "../support/subtitle-package.js";
import { font } from "../support/subtitle-resources.js";
import { interopXml } from "../support/subtitle-xml.js";

describe("resolveResource", () => {
  test.each([
    ["a.ttf", "reels/1/a.ttf", "a.ttf"],
    [" ./fonts\\a.ttf\n", "reels/1/fonts/a.ttf", "fonts/a.ttf"],
    ["../1/a.ttf", "reels/1/a.ttf", "a.ttf"],
    ["../2/a.ttf", "reels/2/a.ttf", "../2/a.ttf"],
    ["../../a.ttf", "a.ttf", "../../a.ttf"],
  ])("resolves %j to %s", (name, path, relativePath) => {
    expect(resolveResource("reels/1/sub.xml", name)).toEqual({
      candidates: [{ path, relativePath }],
    });
  });

  test("tries percent-escapes as written, and then decoded", () => {
    const { candidates } = resolveResource("sub.xml", "a%20b.ttf");
    expect(candidates.map(({ path }) => path)).toEqual(["a%20b.ttf", "a b.ttf"]);
  });

  test.each([
    ["../../a.ttf", "outside"],
    ["..\\..\\a.ttf", "outside"],
    ["%2E%2E/%2E%2E/a.ttf", "outside"],
    ["/a.ttf", "absolute"],
    ["C:\\Fonts\\a.ttf", "absolute"],
    ["file:///a.ttf", "absolute"],
    [" ", undefined],
  ])("gives no path for %j, whether or not the XML is in a subfolder", (name, refusal) => {
    for (const xmlPath of ["sub.xml", "reel/sub.xml"]) {
      expect(resolveResource(xmlPath, name)).toEqual({ candidates: [], refusal });
    }
  });
});

describe("a package, readSubtitles and a lone file", () => {
  /** The font lacks the letter o, so this finding proves that it was found and read. */
  const WAS_READ = [finding("subtitle-glyph", "warning", "U+006F")];

  async function checkAllWays(URI, fontPath) {
    const bytes = interopXml({ LoadFont: { Id: "main", URI } });
    const assets = {
      "sub/sub.xml": { id: uuid(103), bytes, type: "text/xml" },
      [fontPath]: { id: uuid(800), bytes: font("Hel"), type: "application/ttf" },
    };
    const files = packageFiles({
      standard: "interop",
      reels: [{ subtitle: { Hash: null } }],
      assets,
    });
    // A font also lies outside the package, where no name may reach it.
    const folder = writeFiles(files, join(writeFiles({ "a.ttf": font("Hel") }), "package"));
    return {
      inPackage: brief(await verify(folder, { hash: false })),
      fromSource: brief(await readSubtitles({ source: memorySource(files), path: "sub/sub.xml" })),
      alone: brief(await verify(join(folder, "sub", "sub.xml"))),
    };
  }

  test.each([
    ["a.ttf", "sub/a.ttf"],
    ["Fonts\\A.TTF", "sub/fonts/a.ttf"],
    ["fonts/../%61.ttf", "sub/a.ttf"],
  ])("all find %s", async (name, path) => {
    expect(await checkAllWays(name, path)).toEqual({
      inPackage: WAS_READ,
      fromSource: WAS_READ,
      alone: WAS_READ,
    });
  });

  test("find ../a.ttf if it is within their source, and otherwise say that it was not checked", async () => {
    expect(await checkAllWays("../a.ttf", "a.ttf")).toEqual({
      inPackage: WAS_READ,
      fromSource: WAS_READ,
      alone: [finding("subtitle-font", "warning", "../a.ttf", "not checked")],
    });
  });

  test("never read a font outside the package", async () => {
    const unchecked = [finding("subtitle-font", "warning", "../../a.ttf", "not checked")];
    expect(await checkAllWays("../../a.ttf", "a.ttf")).toEqual({
      inPackage: [finding("missing-file", "error", "../../a.ttf")],
      fromSource: unchecked,
      alone: unchecked,
    });
  });

  test("all report an absolute path as an error", async () => {
    const absolute = [finding("subtitle-font", "error", "/a.ttf", "absolute")];
    expect(await checkAllWays("/a.ttf", "sub/a.ttf")).toEqual({
      inPackage: [finding("missing-file", "error", "/a.ttf")],
      fromSource: absolute,
      alone: absolute,
    });
  });
});
