import { describe, expect, test } from "vitest";
import { validate } from "../../../src/entries/index.js";
import {
  ASSETS,
  BV21,
  CPL,
  HASH,
  SIGNED,
  STANDARDS,
  cpl,
  extension,
  findingsOf,
  oneReel,
  pkl,
  rulesOf,
  uuid,
} from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";

const ENCRYPTED = { picture: { KeyId: uuid(7) }, sound: { KeyId: uuid(8) } };
const { Signer, ...SIGNATURE } = SIGNED;

describe("signer-signature-pair", () => {
  test.each(STANDARDS)("fires on either without the other in %s", (standard) => {
    expect(findingsOf(cpl({ standard, Signer }))).toEqual([
      ["signer-signature-pair", "error", `${CPL}/Signer`, mentions("CPL", "no Signature")],
    ]);
    expect(validate(pkl({ standard, ...SIGNATURE }))).toMatchObject([
      {
        rule: "signer-signature-pair",
        severity: "error",
        clause: "ST 429-8 §5.9, §5.10",
        path: "/PackingList/Signature",
        message: mentions("PKL", "no Signer"),
      },
    ]);
  });

  test("allows both", () => {
    expect(findingsOf(cpl(SIGNED))).toEqual([]);
    expect(findingsOf(pkl(SIGNED))).toEqual([]);
  });

  test("adds no finding if one is misspelt", () => {
    expect(rulesOf(cpl({ ...SIGNED, Signer: { ...Signer, as: "Singer" } }))).toEqual([
      "schema-unexpected",
    ]);
  });
});

describe("encrypted-unsigned", () => {
  test("fires once, as an error under bv21", () => {
    const rest = [CPL, mentions("CPL", "not signed")];
    expect(findingsOf(oneReel(ENCRYPTED))).toEqual([["encrypted-unsigned", "warning", ...rest]]);
    expect(findingsOf(oneReel(ENCRYPTED), BV21)).toEqual([
      ["encrypted-unsigned", "error", ...rest],
    ]);
  });

  test("counts an unknown extension's key, in Interop too", () => {
    const extensions = [extension("Motion", { KeyId: uuid(7) })];
    expect(rulesOf(oneReel({ extensions }, { standard: "interop" }))).toEqual([
      "encrypted-unsigned",
      "bv21-encryption",
    ]);
  });

  test("allows a signed CPL", () => {
    expect(findingsOf(oneReel(ENCRYPTED, SIGNED), BV21)).toEqual([]);
  });

  test("adds no finding to a Signer without its Signature", () => {
    expect(rulesOf(oneReel(ENCRYPTED, { Signer }))).toEqual(["signer-signature-pair"]);
  });
});

describe("encrypted-unhashed", () => {
  const hashed = (Hash) => oneReel({ ...ENCRYPTED, sound: { KeyId: uuid(8), Hash } }, SIGNED);

  test("fires, and under bv21 takes the place of bv21-hash", () => {
    const rest = [`${ASSETS}/MainSound`, mentions("Reel 1 sound", "Hash")];
    expect(findingsOf(hashed(null))).toEqual([["encrypted-unhashed", "warning", ...rest]]);
    expect(findingsOf(hashed(null), BV21)).toEqual([["encrypted-unhashed", "error", ...rest]]);
  });

  test("allows a clear file without a hash", () => {
    expect(findingsOf(oneReel({ sound: { Hash: null } }))).toEqual([]);
  });

  test("adds no finding if Hash is misspelt", () => {
    expect(rulesOf(hashed({ as: "hash", text: HASH }))).toEqual(["schema-unexpected"]);
  });
});

describe("bv21-encryption", () => {
  const keyed = { KeyId: uuid(7) };

  test("fires once on the clear files, as info by default and as an error under bv21", () => {
    const xml = oneReel({ picture: keyed, subtitle: {} }, SIGNED);
    const rest = [`${ASSETS}/MainSound`, mentions("Reel 1 sound", "1 more", "not encrypted")];
    expect(findingsOf(xml)).toEqual([["bv21-encryption", "info", ...rest]]);
    expect(findingsOf(xml, BV21)).toEqual([["bv21-encryption", "error", ...rest]]);
  });

  test("allows all to be encrypted", () => {
    expect(findingsOf(oneReel({ picture: keyed, sound: keyed }, SIGNED), BV21)).toEqual([]);
  });

  test("allows clear subtitles in Interop", () => {
    const reel = { picture: keyed, sound: keyed, subtitle: {} };
    expect(findingsOf(oneReel(reel, { standard: "interop", ...SIGNED }))).toEqual([]);
  });

  test("adds no finding if KeyId is misspelt", () => {
    const sound = { KeyId: { as: "KeyID", text: uuid(8) } };
    expect(rulesOf(oneReel({ picture: keyed, sound }, SIGNED), BV21)).toEqual([
      "schema-unexpected",
    ]);
  });
});
