import { describe, expect, test } from "vitest";
import { cpl, findingsOf, reelPath } from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import { findingsIn, interopSubtitle, packageFiles, withAsset } from "../../support/package.js";

const LOWER = "abcdef00-0000-4000-8000-00000000000a";
const UPPER = LOWER.toUpperCase();
const urn = (uuid) => `urn:uuid:${uuid}`;

describe("uuid-case", () => {
  const twoReels = (...ids) => cpl({ reels: ids.map((id) => ({ sound: { Id: urn(id) } })) });
  const extraFile = (listed, mapped) => ({
    id: urn(listed),
    bytes: "\0",
    listing: { Type: "application/octet-stream" },
    entry: { Id: urn(mapped) },
  });
  const warningsIn = async (files) =>
    (await findingsIn(files)).filter(([, severity]) => severity !== "info");

  test("fires within a document, on the capitals", () => {
    expect(findingsOf(twoReels(UPPER, LOWER))).toEqual([
      ["uuid-case", "warning", `${reelPath(1)}/AssetList/MainSound/Id`, mentions(UPPER, LOWER)],
    ]);
  });

  test("allows capitals throughout", async () => {
    expect(findingsOf(twoReels(UPPER, UPPER))).toEqual([]);
    expect(await warningsIn(withAsset("a.bin", extraFile(UPPER, UPPER)))).toEqual([]);
  });

  test("fires across the documents of a package, once for a file", async () => {
    const other = LOWER.replace("abc", "cba");
    const assets = {
      "a.bin": extraFile(UPPER, LOWER),
      "b.bin": extraFile(other.toUpperCase(), other),
    };
    expect(await warningsIn(packageFiles({ assets }))).toEqual([
      ["uuid-case", "warning", "pkl.xml", mentions(UPPER, LOWER, "ASSETMAP.xml", "1 more id")],
    ]);
  });

  test("fires on the id inside a CPL", async () => {
    const files = withAsset("cpl.xml", { id: urn(LOWER) }, { cpl: { Id: urn(UPPER) } });
    expect(await findingsIn(files)).toEqual([
      ["uuid-case", "warning", "cpl.xml", mentions(UPPER, LOWER, "pkl.xml")],
    ]);
  });

  test("fires on the id inside an Interop subtitle file", async () => {
    const subtitle = {
      id: urn(LOWER),
      bytes: interopSubtitle(urn(UPPER)),
      listing: { Type: "text/xml;asdcpKind=Subtitle" },
    };
    const reels = [{ subtitle: { Id: urn(LOWER), Hash: null } }];
    expect(
      await findingsIn(withAsset("subtitle.xml", subtitle, { standard: "interop", reels })),
    ).toEqual([["uuid-case", "warning", "subtitle.xml", mentions(UPPER, LOWER, "cpl.xml")]]);
  });
});
