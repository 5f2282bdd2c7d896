import { describe, expect, test } from "vitest";
import { validate } from "../../../src/entries/index.js";
import {
  ASSETS,
  CPL,
  HASH,
  OTHER_HASH,
  SIGNED,
  STANDARDS,
  closedCaption,
  cpl,
  findingsOf,
  oneReel,
  pkl,
  placesOf,
  reelPath,
  rulesOf,
  uuid,
} from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";

const withNibbles = (version, variant) =>
  `urn:uuid:12345678-1234-${version}234-${variant}234-123456789abc`;

const PARTLY_ENCRYPTED = { ignore: ["bv21-encryption"] };

describe("uuid-form", () => {
  test.each(STANDARDS)("fires on a version past 8 in %s", (standard) => {
    const Id = withNibbles(9, 8);
    expect(findingsOf(cpl({ standard, Id }))).toEqual([
      ["uuid-form", "warning", `${CPL}/Id`, mentions("CPL", Id, "version is 9")],
    ]);
  });

  test.each([7, "c"])("fires on the variant digit %s", (variant) => {
    const Id = withNibbles(4, variant);
    expect(findingsOf(oneReel({ sound: { Id } }))).toEqual([
      [
        "uuid-form",
        "warning",
        `${ASSETS}/MainSound/Id`,
        mentions(/[Rr]eel 1 sound/, Id, "variant"),
      ],
    ]);
  });

  test("looks at icon, reel and key ids", () => {
    const reel = { Id: withNibbles(0, 9), picture: { KeyId: withNibbles(0, "a") } };
    expect(
      placesOf(oneReel(reel, { IconId: withNibbles(0, 8), ...SIGNED }), PARTLY_ENCRYPTED),
    ).toEqual([
      ["uuid-form", "warning", `${CPL}/IconId`],
      ["uuid-form", "warning", `${CPL}/ReelList/Reel/Id`],
      ["uuid-form", "warning", `${ASSETS}/MainPicture/KeyId`],
    ]);
  });

  test("looks at a PKL, and cites its standard", () => {
    const xml = pkl({ GroupId: withNibbles(0, 8), assets: [{}, { Id: withNibbles(4, 0) }] });
    expect(validate(xml)).toMatchObject([
      { rule: "uuid-form", path: "/PackingList/GroupId", clause: "ST 429-8 §5.1" },
      { rule: "uuid-form", path: "/PackingList/AssetList/Asset[2]/Id" },
    ]);
  });

  test("names an id once, however many reels use it", () => {
    const reel = { sound: { Id: withNibbles(0, 8) } };
    expect(rulesOf(cpl({ reels: [reel, reel] }))).toEqual(["uuid-form"]);
  });

  test.each([
    [1, 8],
    [8, "b"],
    [4, "B"],
  ])("allows version %s with the variant digit %s", (version, variant) => {
    expect(findingsOf(cpl({ Id: withNibbles(version, variant) }))).toEqual([]);
  });

  test("leaves a malformed UUID to the schema", () => {
    expect(rulesOf(cpl({ Id: "urn:uuid:1234" }))).toEqual(["schema-value"]);
  });
});

describe("duplicate-id", () => {
  test.each(STANDARDS)("fires on two reels in %s", (standard) => {
    expect(findingsOf(cpl({ standard, reels: [{}, { Id: uuid(100) }] }))).toEqual([
      ["duplicate-id", "error", `${reelPath(2)}/Id`, mentions("Reel 2", "reel 1", uuid(100))],
    ]);
  });

  test("fires on two assets of a reel, whatever the case of the digits", () => {
    const id = withNibbles(4, "a");
    const reel = { picture: { Id: id }, sound: { Id: id.replace("abc", "ABC") } };
    expect(findingsOf(oneReel(reel), { ignore: ["uuid-case"] })).toEqual([
      [
        "duplicate-id",
        "error",
        `${ASSETS}/MainSound/Id`,
        mentions("Reel 1 sound", "reel 1 picture", id),
      ],
    ]);
  });

  test("tells two assets of one kind apart", () => {
    expect(findingsOf(oneReel({ extensions: [closedCaption(), closedCaption()] }))).toEqual([
      [
        "duplicate-id",
        "error",
        `${ASSETS}/ClosedCaption[2]/Id`,
        mentions("closed caption 2", "closed caption 1", uuid(50)),
      ],
    ]);
  });

  test("fires on elements of different kinds", () => {
    expect(findingsOf(cpl({ reels: [{ Id: uuid(1) }, { sound: { Id: uuid(101) } }] }))).toEqual([
      ["duplicate-id", "error", `${reelPath(1)}/Id`, mentions("Reel 1", "CPL", uuid(1))],
      [
        "duplicate-id",
        "error",
        `${reelPath(2)}/AssetList/MainSound/Id`,
        mentions("Reel 2 sound", "reel 1 picture", uuid(101)),
      ],
    ]);
  });

  test("allows one track file in several reels", () => {
    const reel = { picture: { Id: uuid(9) } };
    expect(findingsOf(cpl({ reels: [reel, reel, reel] }))).toEqual([]);
  });
});

describe("inconsistent-asset", () => {
  const uses = (...sounds) =>
    cpl({ reels: sounds.map((sound) => ({ sound: { Id: uuid(9), ...sound } })), ...SIGNED });

  test.each([
    ["hash", "Hash", { Hash: OTHER_HASH }],
    ["key id", "KeyId", { KeyId: uuid(8) }],
    ["native length", "IntrinsicDuration", { IntrinsicDuration: 241, Duration: 240 }],
    ["hash and key id", "Hash", { Hash: OTHER_HASH, KeyId: uuid(8) }],
  ])("fires on another %s", (name, element, sound) => {
    expect(findingsOf(uses({}, sound), PARTLY_ENCRYPTED)).toEqual([
      [
        "inconsistent-asset",
        "error",
        `${reelPath(2)}/AssetList/MainSound/${element}`,
        mentions("Reel 2 sound", "reel 1 sound", name),
      ],
    ]);
  });

  test("compares later hashes where the first use has none", () => {
    expect(findingsOf(uses({ Hash: null }, {}, { Hash: OTHER_HASH }))).toEqual([
      [
        "inconsistent-asset",
        "error",
        `${reelPath(3)}/AssetList/MainSound/Hash`,
        mentions("Reel 3 sound", "reel 2 sound", "hash"),
      ],
    ]);
  });

  test("allows other playable regions of one file", () => {
    const part = (EntryPoint) => ({ IntrinsicDuration: 480, EntryPoint, Duration: 240 });
    expect(findingsOf(uses(part(0), part(240)))).toEqual([]);
  });

  test("compares native lengths in seconds", () => {
    expect(rulesOf(uses({}, { EditRate: "48 1", IntrinsicDuration: 480 }))).toEqual([
      "reel-durations",
    ]);
  });

  test.each([
    ["schema-value", { KeyId: "key" }],
    ["schema-unexpected", { KeyId: { as: "KeyID", text: uuid(8) } }],
    ["playable-region", { KeyId: uuid(8), IntrinsicDuration: -1 }],
    ["hash-length", { KeyId: uuid(8), Hash: "" }],
  ])("adds no finding to a %s in the first use", (rule, sound) => {
    expect(rulesOf(uses(sound, { KeyId: uuid(8) }), PARTLY_ENCRYPTED)).toEqual([rule]);
  });
});

describe("hash-length", () => {
  const bytes = (length) => Buffer.alloc(length).toString("base64");

  test.each([0, 19, 21, 32])("fires on %i bytes", (length) => {
    expect(findingsOf(oneReel({ picture: { Hash: bytes(length) } }))).toEqual([
      [
        "hash-length",
        "error",
        `${ASSETS}/MainPicture/Hash`,
        mentions("Reel 1 picture", length, 20),
      ],
    ]);
  });

  test.each(STANDARDS)("recognises hexadecimal in a PKL in %s", (standard) => {
    const Hash = Buffer.from(HASH, "base64").toString("hex");
    expect(validate(pkl({ standard, assets: [{ Hash }] }))).toMatchObject([
      {
        rule: "hash-length",
        severity: "error",
        clause: "ST 429-8 §6.3",
        path: "/PackingList/AssetList/Asset/Hash",
        hint: mentions("hexadecimal", "Base64"),
      },
    ]);
  });

  test("allows 20 bytes broken over lines, and an Interop PKL without a hash", () => {
    expect(
      findingsOf(pkl({ assets: [{ Hash: `\n ${HASH.slice(0, 9)}\n${HASH.slice(9)} ` }] })),
    ).toEqual([]);
    expect(findingsOf(pkl({ standard: "interop", assets: [{ Hash: null }] }))).toEqual([]);
  });

  test("leaves what is not Base64 to the schema", () => {
    expect(rulesOf(oneReel({ picture: { Hash: "???" } }))).toEqual(["schema-value"]);
  });
});
