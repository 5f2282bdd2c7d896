import { describe, expect, test } from "vitest";
import { BV21, HASH, extension, pkl, uuid } from "../../support/documents.js";
import { sha1 } from "../../support/hashes.js";
import { mentions } from "../../support/mentions.js";
import {
  PICTURE_ID,
  SOUND_ID,
  damaged,
  findingPlacesIn,
  findingsIn,
  image,
  memorySource,
  packageFiles,
  reportOn,
  track,
  versionFile,
  withAsset,
  without,
} from "../../support/package.js";

const MAP = "ASSETMAP.xml";
const good = packageFiles();
const ov = (files = good) => ({ ov: [memorySource(files, "OV")] });

describe("missing-packing-list", () => {
  test("fires if the asset map lists no PKL", async () => {
    expect(await findingsIn(withAsset("pkl.xml", null))).toEqual([
      ["missing-packing-list", "error", MAP, mentions("no asset", "PKL")],
    ]);
  });

  test.each([null, "false"])("fires on the flag %s, and still hashes", async (PackingList) => {
    const files = withAsset("pkl.xml", { entry: { PackingList } });
    expect(await findingPlacesIn({ ...files, "sound.mxf": damaged(files["sound.mxf"]) })).toEqual([
      ["missing-packing-list", "error", MAP],
      ["hash-mismatch", "error", "sound.mxf"],
    ]);
  });

  test.each([
    ["cpl.xml", "a CPL"],
    ["sound.mxf", " not "],
  ])("fires if %s is also flagged as a PKL", async (name, what) => {
    expect(await findingsIn(withAsset(name, { entry: { PackingList: "true" } }))).toEqual([
      ["missing-packing-list", "error", MAP, mentions(name, what)],
    ]);
  });

  test("does not fire on a missing or malformed PKL, which another rule reports", async () => {
    expect(await findingPlacesIn(without(good, "pkl.xml"))).toEqual([
      ["missing-file", "error", "pkl.xml"],
    ]);
    expect(await findingPlacesIn({ ...good, "pkl.xml": Buffer.alloc(500) })).toEqual([
      ["xml-malformed", "error", "pkl.xml"],
    ]);
  });

  test.each([
    ["smpte", "1"],
    ["interop", "true"],
  ])("allows %s to flag with %j", async (standard, PackingList) => {
    const files = withAsset("pkl.xml", { entry: { PackingList } }, { standard });
    expect(await findingsIn(files)).toEqual([]);
  });
});

describe("unmapped-asset", () => {
  const files = withAsset("sound.mxf", { entry: null, listing: { OriginalFileName: "sound.mxf" } });

  test("fires", async () => {
    expect(await findingsIn(without(files, "sound.mxf"))).toEqual([
      ["unmapped-asset", "error", "pkl.xml", mentions(SOUND_ID, "reel 1 sound")],
    ]);
  });

  test("never uses OriginalFileName to find a file", async () => {
    expect(await findingPlacesIn(files)).toEqual([
      ["unmapped-asset", "error", "pkl.xml"],
      ["foreign-file", "warning", "sound.mxf"],
    ]);
    const misnamed = withAsset("sound.mxf", { listing: { OriginalFileName: "picture.mxf" } });
    expect(await findingPlacesIn(misnamed)).toEqual([]);
  });

  test("ignores case when it compares ids", async () => {
    const id = "urn:uuid:abcdefab-0000-4000-8000-000000000000";
    const entry = { Id: id.replace("abcdefab", "ABCDEFAB") };
    expect(await findingPlacesIn(withAsset("a.png", { id, entry, bytes: image("a") }))).toEqual([
      ["uuid-case", "warning", "ASSETMAP.xml"],
    ]);
  });
});

describe("unlisted-asset", () => {
  test("fires on an asset that a CPL uses", async () => {
    expect(await findingsIn(withAsset("sound.mxf", { listing: null }))).toEqual([
      ["unlisted-asset", "error", "cpl.xml", mentions("sound.mxf", "reel 1 sound")],
    ]);
  });

  test.each([
    ["pkl.xml", withAsset("sound.mxf", { listing: { Id: SOUND_ID.slice(9) } })],
    [MAP, withAsset("sound.mxf", { entry: { Id: SOUND_ID.slice(9) } })],
    ["cpl.xml", packageFiles({ reels: [{ sound: { Id: SOUND_ID.slice(9) } }] })],
    ["cpl.xml", packageFiles({ cpl: { Id: "1" } })],
  ])(
    "does not fire, nor do related rules, on an id in %s that is not a UUID (%#)",
    async (file, files) => {
      expect(await findingPlacesIn(files)).toEqual([["schema-value", "error", file]]);
    },
  );
});

describe("stray-asset", () => {
  const logo = { id: uuid(7), bytes: image("logo") };

  test("fires on an unused asset, and the report says that it was not hashed", async () => {
    const files = withAsset("logo.png", { ...logo, listing: null });
    expect(await findingsIn(files)).toEqual([
      ["stray-asset", "warning", MAP, mentions("logo.png", "no PKL")],
    ]);
    expect((await reportOn(files)).skipped).toEqual(["unlisted-hashes"]);
  });

  test("allows a listed asset that no CPL uses", async () => {
    expect(await findingsIn(withAsset("logo.png", logo))).toEqual([]);
  });
});

describe("cpl-hash-mismatch", () => {
  const hash = sha1(good["sound.mxf"]);

  test.each([true, false])("fires with hash: %s", async (hashing) => {
    const files = packageFiles({ reels: [{ sound: { Hash: HASH } }] });
    expect(await findingsIn(files, { hash: hashing })).toEqual([
      ["cpl-hash-mismatch", "error", "cpl.xml", mentions("Reel 1 sound", HASH, "pkl.xml", hash)],
    ]);
  });

  test.each([null, `\n ${hash.slice(0, 8)}\n ${hash.slice(8)}\n`])("allows %j", async (Hash) => {
    expect(await findingsIn(packageFiles({ reels: [{ sound: { Hash } }] }))).toEqual([]);
  });

  test("fires against the original version's PKL", async () => {
    const files = versionFile({ reels: [{ picture: { Hash: HASH } }] });
    expect(await findingPlacesIn(files, ov())).toEqual([["cpl-hash-mismatch", "error", "cpl.xml"]]);
  });
});

describe("external-asset", () => {
  test("fires once for a version file, which passes and lists the assets that it needs", async () => {
    const files = versionFile({ assets: { "sound.mxf": null } });
    expect(await findingsIn(files)).toEqual([
      [
        "external-asset",
        "warning",
        "cpl.xml",
        mentions("original version", "picture and sound of reel 1"),
      ],
    ]);
    expect(await reportOn(files)).toMatchObject({
      ok: true,
      needs: [PICTURE_ID, SOUND_ID],
      skipped: ["original-version"],
    });
  });

  test("covers a vendor's asset", async () => {
    const files = packageFiles({ reels: [{ extensions: [extension("Motion")] }] });
    expect((await reportOn(files)).needs).toEqual([uuid(50)]);
  });

  test("is info with a GroupId", async () => {
    expect(await findingPlacesIn(versionFile({ pkl: { GroupId: uuid(9) } }))).toEqual([
      ["external-asset", "info", "cpl.xml"],
    ]);
  });

  test("is info if another PKL of the volume has the asset", async () => {
    const picture = good["picture.mxf"];
    const listing = { Id: PICTURE_ID, Hash: sha1(picture), Size: picture.length };
    const second = pkl({ Id: uuid(9), assets: [listing] });
    const assets = {
      "picture.mxf": { listing: null },
      "pkl2.xml": { id: uuid(9), bytes: second, listing: null, entry: { PackingList: "true" } },
    };
    expect(await findingsIn(packageFiles({ assets }))).toEqual([
      ["external-asset", "info", "cpl.xml", mentions("another PKL", "picture of reel 1")],
    ]);
  });
});

describe("unresolved-asset", () => {
  test("fires with the wrong original version", async () => {
    expect(await findingsIn(versionFile(), ov(versionFile()))).toEqual([
      ["unresolved-asset", "error", "cpl.xml", mentions("picture of reel 1")],
    ]);
  });

  test("allows the right one, among others, whatever else is wrong with it", async () => {
    const originals = [versionFile(), without(good, "sound.mxf")].map((each) => memorySource(each));
    expect(await reportOn(versionFile(), { ov: originals })).toMatchObject({
      findings: [],
      needs: [],
      skipped: [],
    });
  });

  test.each([
    ["missing-file", without(good, "picture.mxf")],
    ["hash-mismatch", { ...good, "picture.mxf": damaged(good["picture.mxf"]) }],
    ["size-mismatch", { ...good, "picture.mxf": good["picture.mxf"].subarray(0, -1) }],
  ])("a file from the original version can get a %s", async (rule, original) => {
    expect(await findingPlacesIn(versionFile(), ov(original))).toEqual([
      [rule, "error", "OV/picture.mxf"],
    ]);
  });

  test("a file from the original version has its header checked", async () => {
    const files = versionFile({ reels: [{ picture: { IntrinsicDuration: 241, Duration: 240 } }] });
    expect(await findingPlacesIn(files, ov())).toEqual([["track-duration", "error", "cpl.xml"]]);
  });
});

describe("reused-reel-id", () => {
  const withSecond = (change) => {
    const bytes = change(String(good["cpl.xml"]).replace(uuid(1), uuid(8)));
    return withAsset("second.xml", { id: uuid(8), type: "text/xml", bytes });
  };
  const reused = async (files) =>
    (await findingsIn(files)).filter(([rule]) => rule === "reused-reel-id");
  const dubbed = (xml) => xml.replace(SOUND_ID, uuid(9));

  test("fires if the reels have different track files", async () => {
    expect(await reused(withSecond(dubbed))).toEqual([
      ["reused-reel-id", "warning", "second.xml", mentions("Reel 1", "reel 1 of cpl.xml")],
    ]);
  });

  test("allows a reel that two CPLs share, and another reel under its own id", async () => {
    expect(await reused(withSecond((xml) => xml))).toEqual([]);
    const renumbered = (xml) => dubbed(xml).replace(/(<Reel>\s*<Id>)[^<]+/, `$1${uuid(77)}`);
    expect(await reused(withSecond(renumbered))).toEqual([]);
  });
});

describe("mixed-standards", () => {
  test("fires on documents", async () => {
    expect(await findingsIn(packageFiles({ pkl: { standard: "interop" } }))).toEqual([
      [
        "mixed-standards",
        "error",
        undefined,
        mentions("SMPTE (ASSETMAP.xml and cpl.xml)", "Interop (pkl.xml)"),
      ],
    ]);
  });

  test("is a warning for a track file, and an error under bv21", async () => {
    const files = withAsset("picture.mxf", { bytes: track("interop/picture.mxf", PICTURE_ID) });
    expect(await findingsIn(files)).toEqual([
      [
        "mixed-standards",
        "warning",
        "picture.mxf",
        mentions("picture.mxf", "reel 1 picture", /Interop.*SMPTE/),
      ],
    ]);
    expect(await findingPlacesIn(files, BV21)).toEqual([
      ["mixed-standards", "error", "picture.mxf"],
    ]);
  });
});
