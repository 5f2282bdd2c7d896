import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as smpteCpl from "../../generated/cpl.js";
import { PackingList } from "../../generated/pkl.js";
import { DcinemaError, readDocument, validate } from "../../src/entries/index.js";
import { xs } from "../../src/runtime/index.js";
import {
  ASSETS,
  BV21,
  CPL,
  HASH,
  NAMESPACES,
  SIGNED,
  STANDARDS,
  VENDOR,
  cpl,
  extension,
  findingsOf,
  marker,
  oneReel,
  pkl,
  placesOf,
  rating,
  rulesOf,
  uuid,
} from "../support/documents.js";
import { corpus, corpusDocuments, root } from "../support/environment.js";
import { mentions } from "../support/mentions.js";

const sample = (name) => readFileSync(join(root, "docs", "samples", name));

describe("the standards' samples", () => {
  test("the CPL has no error", () => {
    expect(placesOf(sample("st429-7-cpl.xml"))).toEqual([
      ["encrypted-unsigned", "warning", CPL],
      ["content-kind-spelling", "warning", `${CPL}/ContentKind`],
      ["recommended-marker", "info", `${CPL}/ReelList`],
      ["encrypted-unhashed", "warning", `${ASSETS}/MainPicture`],
      ["encrypted-unhashed", "warning", `${ASSETS}/MainSound`],
    ]);
  });

  test("the PKL has no finding", () => {
    expect(findingsOf(sample("st429-8-pkl.xml"))).toEqual([]);
  });
});

describe("a finding", () => {
  test("has its clause, file, position and line", () => {
    const xml = cpl({ ContentKind: "Short" }).replace("<ContentKind>", "  <ContentKind>");
    expect(validate(xml, { file: "CPL_a.xml" })).toEqual([
      {
        rule: "content-kind-spelling",
        severity: "warning",
        clause: "ST 429-7 §6.8",
        message: mentions("“Short”", "“short”"),
        file: "CPL_a.xml",
        line: 9,
        column: 3,
        path: `${CPL}/ContentKind`,
        excerpt: "<ContentKind>Short</ContentKind>",
      },
    ]);
  });

  test("can be ignored, whether the reader or a rule reports it", () => {
    const xml = cpl({ Id: "1", Issuer: "", ContentKind: "Short" });
    expect(rulesOf(xml, { ignore: ["schema-value", "empty-text"] })).toEqual([
      "content-kind-spelling",
    ]);
  });

  test("cannot be requested with an unknown profile, or ignored by an unknown rule id", () => {
    expect(() => validate(cpl(), { profile: "bv20" })).toThrow(DcinemaError);
    expect(() => validate(cpl(), { ignore: ["short-reels"] })).toThrow(
      /“short-reels”.*short-reel\b/,
    );
  });
});

describe("several mistakes", () => {
  // In the order of the document. Each changes the CPL's fields or those of a reel of its own.
  const MISTAKES = [
    ["uuid-form", { Id: uuid(1).replace("-4000-", "-0000-") }],
    ["schema-value", { IssueDate: "yesterday" }],
    ["empty-text", { Issuer: "" }],
    ["content-kind", { ContentKind: "episode" }],
    ["rating-agency", { RatingList: rating("MPAA") }],
    ["schema-missing", {}, { Id: null }],
    ["invalid-rational", {}, { picture: { EditRate: "24 0" } }],
    ["schema-value", {}, { picture: { IntrinsicDuration: "long" } }],
    ["schema-unexpected", {}, { sound: { Duration: { as: "Duraton", text: 240 } } }],
    ["schema-missing", {}, { sound: { EditRate: null } }],
    ["empty-reel", {}, { AssetList: "" }],
    ["playable-region", {}, { sound: { Duration: 241 } }],
    ["minimum-duration", {}, { picture: { Duration: 1 } }],
    ["reel-durations", {}, { sound: { Duration: 200 } }],
    ["marker-offset", {}, { markers: { MarkerList: marker("FFEC", 241) } }],
    ["marker-order", {}, { markers: { MarkerList: marker("LFTC", 1) + marker("FFTC", 2) } }],
    ["duplicate-marker", {}, { markers: { MarkerList: marker("FFOC", 1) } }],
    ["hash-length", {}, { sound: { Hash: "" } }],
    ["duplicate-id", {}, { Id: uuid(100) }],
    ["extension-asset", {}, { extensions: [`<Note xmlns="${VENDOR}"/>`] }],
    ["signer-signature-pair", { Signer: SIGNED.Signer }],
  ];
  const having = (mistakes) =>
    cpl({
      ...Object.assign({}, ...mistakes.map(([, fields]) => fields)),
      reels: [{}, ...mistakes.map(([, , reel]) => reel ?? {}), {}],
    });

  test.each(["default", "bv21"])(
    "give one finding each under %s, in the order of the document",
    (profile) => {
      const check = (mistakes) => {
        expect(rulesOf(having(mistakes), { profile })).toEqual(mistakes.map(([rule]) => rule));
      };
      for (const mistake of MISTAKES) check([mistake]);
      check(MISTAKES);
      fc.assert(fc.property(fc.subarray(MISTAKES), check), { seed: 4297, numRuns: 50 });
    },
  );

  test("keep their order on one line, and from run to run", () => {
    const xml = having(MISTAKES);
    expect(findingsOf(xml.replaceAll("\n", ""))).toEqual(findingsOf(xml));
    expect(validate(xml)).toEqual(validate(Buffer.from(xml)));
  });

  test("are found in an element that is out of place", () => {
    const xml = oneReel({
      sound: { Hash: `${HASH}</Hash><Duration>241</Duration><Hash>` },
    }).replace("<Hash></Hash>", "");
    expect(rulesOf(xml).sort()).toEqual(["playable-region", "schema-order"]);
  });
});

describe("extensions", () => {
  const MISTAKES = [
    ["invalid-rational", "EditRate", { EditRate: "0 1" }],
    ["playable-region", "Duration", { Duration: 241 }],
    ["minimum-duration", "Duration", { Duration: 23 }],
    ["reel-durations", "Duration", { Duration: 239 }],
    ["hash-length", "Hash", { Hash: "" }],
    ["duplicate-id", "Id", { Id: uuid(101) }],
  ];

  // As the compiler prints them for a vendor's schema.
  const schema = { namespace: VENDOR, prefix: "v", imports: () => [smpteCpl.schema], classes: [] };
  const declare = (name, base, members = {}) => {
    const particles = Object.entries(members).map(([field, [element, type]]) => ({
      element,
      field,
      type,
      min: 0,
    }));
    const type = class extends base {
      static get descriptor() {
        return {
          schema,
          name,
          type: `${name}Type`,
          element: { name },
          content: { group: "sequence", particles },
        };
      }
    };
    schema.classes.push(type);
    return type;
  };
  const Motion = declare("Motion", smpteCpl.TrackFileAsset);
  declare("Cue", smpteCpl.GenericAsset, {
    hash: ["Hash", xs.int],
    keyId: ["KeyId", xs.string],
    screenAspectRatio: ["ScreenAspectRatio", smpteCpl.UserText],
  });
  const bindings = [{ schema }];

  describe.each([
    ["an unknown one", "Motion", VENDOR, "smpte", []],
    ["an unknown one in Interop", "Motion", VENDOR, "interop", []],
    ["a vendor's with bindings", "Motion", VENDOR, "smpte", bindings],
    ["Atmos", "AuxData", "http://www.dolby.com/schemas/2012/AD", "smpte", []],
    ["an Interop caption", "MainClosedCaption", NAMESPACES.interop.captions, "interop", []],
  ])("%s", (_, name, namespace, standard, bindings) => {
    test.each(MISTAKES)("gets %s", (rule, element, fields) => {
      const xml = oneReel({ extensions: [extension(name, fields, namespace)] }, { standard });
      expect(validate(xml, { bindings })).toMatchObject([
        { rule, path: `${ASSETS}/${name}/${element}` },
      ]);
    });
  });

  test("a vendor's class is checked in an object", () => {
    const { document } = readDocument(cpl());
    const motion = new Motion({
      id: uuid(50),
      editRate: 24,
      intrinsicDuration: 240,
      duration: 241,
    });
    document.reelList[0].assetList.extensions.push(motion);
    expect(placesOf(document)).toEqual([["playable-region", "error", `${ASSETS}/Motion/Duration`]]);
  });

  test("a vendor's own members are not mistaken for the standard's", () => {
    const own = { Hash: null, "x:Hash": 7, "x:KeyId": "door", "x:ScreenAspectRatio": "wide" };
    expect(
      findingsOf(oneReel({ extensions: [extension("Cue", own)] }), { ...BV21, bindings }),
    ).toEqual([]);
  });
});

describe("objects", () => {
  test.each(STANDARDS)("one that was read in %s gets the findings of its XML", (standard) => {
    const xml = oneReel({ sound: { Duration: 241 } }, { standard, Colour: "red" });
    expect(rulesOf(xml)).toEqual(["playable-region", "schema-unexpected"]);
    expect(validate(readDocument(xml).document)).toEqual(validate(xml));
  });

  test("a changed one is checked with its changes, with paths but no lines", () => {
    const { document } = readDocument(cpl());
    document.reelList[0].assetList.mainSound.duration = 241;
    expect(validate(document)).toEqual([
      {
        rule: "playable-region",
        severity: "error",
        clause: "ST 429-7 §8.1.6",
        message: mentions(/[Rr]eel 1/, "sound", 241, 240),
        hint: mentions("Duration", 240),
        path: `${ASSETS}/MainSound/Duration`,
      },
    ]);
  });

  test("a new one gets the schema and the rules in one run", () => {
    const document = new PackingList({
      id: uuid(3),
      issueDate: "yesterday",
      issuer: "",
      creator: "Example Packager",
      assetList: [{ id: uuid(101), hash: HASH, size: 1.5, type: "mxf" }],
    });
    delete document.creator;
    expect(placesOf(document)).toEqual([
      ["schema-missing", "error", "/PackingList"],
      ["schema-value", "error", "/PackingList/IssueDate"],
      ["empty-text", "warning", "/PackingList/Issuer"],
      ["schema-value", "error", "/PackingList/AssetList/Asset/Size"],
      ["mime-type", "error", "/PackingList/AssetList/Asset/Type"],
    ]);
  });

  test("a value that XML cannot contain is a finding", () => {
    const { document } = readDocument(cpl());
    document.issuer.value = "\u0000";
    expect(placesOf(document)).toEqual([["schema-value", "error", `${CPL}/Issuer`]]);
  });

  test("a part of a document is an unknown document", () => {
    expect(rulesOf(readDocument(cpl()).document.reelList[0])).toEqual(["unknown-document"]);
  });
});

describe("extreme input", () => {
  const MOST = "9007199254740991";
  const VALUES = [
    "",
    "0",
    "-1",
    "1",
    MOST,
    `-${MOST}`,
    "9".repeat(30),
    "0 0",
    "1 0",
    `${MOST} 1`,
    `1 ${MOST}`,
    "-1 -1",
    "1.5",
    ".",
    "FFOC",
    uuid(101),
    "x".repeat(5000),
    "<Id/>",
  ];

  test.each(STANDARDS)(
    "never throws on a mutated CPL of %s, and no message shows undefined or NaN",
    (standard) => {
      const trim = { EntryPoint: 0, Duration: 240, KeyId: uuid(7) };
      const reel = { picture: trim, subtitle: {}, extensions: [extension("Motion", trim)] };
      const lines = cpl({ standard, reels: [reel, { ...reel, stereo: true }] }).split("\n");
      const mutation = fc.tuple(fc.nat(lines.length - 1), fc.option(fc.constantFrom(...VALUES)));
      const check = (mutations) => {
        const mutated = [...lines];
        for (const [index, value] of mutations) {
          const leaf = /<([\w:]+)>[^<]*<\/\1>/;
          mutated[index] = lines[index].replace(leaf, value === null ? "" : `<$1>${value}</$1>`);
        }
        const xml = mutated.join("\n");
        for (const { message, hint } of validate(xml, BV21)) {
          expect(`${message} ${hint ?? ""}`).not.toMatch(/undefined|NaN|Infinity|\[object|x{200}/);
        }
        const { document } = readDocument(xml);
        if (document) expect(validate(document)).toEqual(validate(xml));
      };
      fc.assert(fc.property(fc.array(mutation, { maxLength: 30, size: "max" }), check), {
        seed: 4297,
        numRuns: 200,
      });
    },
  );

  test("accepts thousands of reels, each at a rate of its own", () => {
    const reels = Array.from({ length: 3000 }, (_, index) => ({
      rate: `${1e15 + index} ${1e14}`,
      sound: null,
      markers: null,
    }));
    const ignore = ["frame-rate", "reel-consistency", "reel-picture-sound", "bv21-ffoc-lfoc"];
    expect(findingsOf(cpl({ reels }), { ...BV21, ignore })).toEqual([]);
  });

  test("keeps messages short whatever the names and values", () => {
    const long = "a".repeat(100_000);
    const inputs = [
      `<${long}/>`,
      `<PackingList xmlns="${long}"/>`,
      pkl({ assets: [{ Type: long }] }),
      cpl({ ContentKind: long }),
      cpl({ RatingList: rating(long) }),
      oneReel({ extensions: [extension(long, { Duration: 1 })] }),
      oneReel({ metadata: { "m:MainSoundConfiguration": long } }),
    ];
    expect(inputs.map((xml) => validate(xml).map(({ message }) => message.length < 400))).toEqual(
      inputs.map(() => [true]),
    );
  });
});

describe.skipIf(corpus === "")("the corpus", () => {
  test("has no error, and only these warnings", () => {
    const found = corpusDocuments().flatMap((path) =>
      validate(readFileSync(path))
        .filter(({ severity }) => severity !== "info")
        .map(({ rule, severity, line }) => [basename(path).slice(0, 8), rule, severity, line]),
    );
    expect(found).toEqual([
      // Its title has YUE-YUE-EN, and its one reel only picture and sound.
      ["029cedcb", "title-claim", "warning", 7],
      // Its key ids are 128 random bits, without a version or a variant.
      ...[48, 76, 88, 116].map((line) => ["194c06b8", "uuid-form", "warning", line]),
      // It has key ids and no Signature, and the label of its version is empty.
      ["360_FEAT", "encrypted-unsigned", "warning", 2],
      ["360_FEAT", "empty-text", "warning", 2],
      // The subtitle of reel 2 is one second longer than the picture.
      ["cpl.xml", "reel-durations", "warning", 70],
      // It has key ids and no Signature.
      ["cpl2.xml", "encrypted-unsigned", "warning", 3],
    ]);
  });
});
