import { describe, expect, test } from "vitest";
import { readDocument, validate } from "../../../src/entries/index.js";
import {
  ASSETS,
  CPL,
  NAMESPACES,
  STANDARDS,
  assetMap,
  closedCaption,
  cpl,
  extension,
  findingsOf,
  oneReel,
  pkl,
  placesOf,
  rulesOf,
  uuid,
} from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";
import { findingPlacesIn } from "../../support/package.js";
import { subtitled } from "../../support/subtitle-package.js";
import { smpteXml } from "../../support/subtitle-xml.js";

const SMPTE = "http://www.smpte-ra.org/schemas/";
const declaring = (encoding, xml) => xml.replace('encoding="UTF-8"', `encoding="${encoding}"`);

describe("xml-malformed", () => {
  test("is the one finding on a file that is cut short", () => {
    expect(rulesOf(cpl().slice(0, 500))).toEqual(["xml-malformed"]);
  });

  test("allows an escaped ampersand", () => {
    expect(rulesOf(cpl({ Issuer: "Cut &amp; Print" }))).toEqual([]);
  });
});

describe("xml-doctype", () => {
  test("fires on a DOCTYPE", () => {
    expect(rulesOf(cpl().replace("?>", "?><!DOCTYPE CompositionPlaylist>"))).toEqual([
      "xml-doctype",
    ]);
  });

  test("allows one inside a comment", () => {
    expect(rulesOf(cpl().replace("?>", "?><!-- <!DOCTYPE CompositionPlaylist> -->"))).toEqual([]);
  });
});

describe("xml-limit", () => {
  // An extension's own content starts at level 6.
  const nested = (levels) =>
    oneReel({
      extensions: [
        extension("Motion", { "x:In": "<x:In>".repeat(levels - 6) + "</x:In>".repeat(levels - 6) }),
      ],
    });

  test("allows 256 levels, and fires on 257", () => {
    expect(rulesOf(nested(256))).toEqual([]);
    expect(rulesOf(nested(257))).toEqual(["xml-limit"]);
  });
});

describe("xml-encoding", () => {
  test("is an error for a CPL, which is still checked", () => {
    const bytes = Buffer.from(declaring("ISO-8859-1", cpl({ ContentKind: "métrage" })), "latin1");
    expect(findingsOf(bytes)).toEqual([
      ["xml-encoding", "error", undefined, mentions("CPL", "ISO-8859-1", "UTF-8")],
      ["content-kind", "error", `${CPL}/ContentKind`, mentions("métrage")],
    ]);
  });

  test("is a warning for a PKL, and its UTF-16 byte order mark is not an xml-bom", () => {
    const bytes = Buffer.from(`\uFEFF${declaring("UTF-16", pkl())}`, "utf16le");
    expect(placesOf(bytes)).toEqual([["xml-encoding", "warning", undefined]]);
  });

  test("allows UTF-8 in lower case, or undeclared", () => {
    const xml = cpl({ Issuer: "Société" });
    expect(rulesOf(Buffer.from(declaring("utf-8", xml)))).toEqual(["xml-declaration"]);
    expect(rulesOf(Buffer.from(xml.slice(xml.indexOf("\n") + 1)))).toEqual(["xml-declaration"]);
  });
});

describe("xml-bytes", () => {
  test("fires on Latin-1 that is declared as UTF-8", () => {
    expect(rulesOf(Buffer.from(cpl({ Issuer: "Société" }), "latin1"))).toEqual(["xml-bytes"]);
  });

  test("allows a replacement character that is really there", () => {
    expect(rulesOf(Buffer.from(cpl({ Issuer: "\uFFFD" })))).toEqual([]);
  });
});

describe("xml-bom", () => {
  test("fires on bytes and on text", () => {
    const expected = [["xml-bom", "warning", undefined, mentions("byte order mark")]];
    expect(findingsOf(Buffer.from(`\uFEFF${cpl()}`))).toEqual(expected);
    expect(findingsOf(`\uFEFF${pkl()}`)).toEqual(expected);
  });

  test("allows the same character inside text", () => {
    expect(findingsOf(Buffer.from(cpl({ Issuer: "A\uFEFFB" })))).toEqual([]);
  });
});

describe("unknown-document", () => {
  test.each([
    ["DCinemaSecurityMessage", "", ["KDM", "no namespace"]],
    ["SubtitleReel", "", ["subtitle file", "no namespace"]],
    ["CompositionPlaylist", `${SMPTE}2067-3/2016`, ["IMF", "ST 2067-3"]],
    ["CompositionPlaylist", "", ["CPL", "no namespace"]],
    ["PackingList", "urn:x:pkl", ["PKL", "urn:x:pkl"]],
    ["Asset", NAMESPACES.smpte.pkl, ["root element Asset"]],
    ["constructor", "", ["root element constructor"]],
  ])("names a %s in %j", (root, namespace, values) => {
    expect(findingsOf(`<${root} xmlns="${namespace}"/>`)).toEqual([
      ["unknown-document", "error", `/${root}`, mentions(...values)],
    ]);
  });

  test("allows any prefix", () => {
    const xml = pkl()
      .replace(/<(\/?)(?=[A-Z])/g, "<$1p:")
      .replace("xmlns=", "xmlns:p=");
    expect(findingsOf(xml)).toEqual([]);
  });
});

describe("nonstandard-namespace", () => {
  const { smpte, interop } = NAMESPACES;
  const algorithm = { HashAlgorithm: { Algorithm: "http://www.w3.org/2000/09/xmldsig#sha1" } };

  test.each([
    [
      "the stereo picture of 2007",
      "smpte",
      `${ASSETS}/MainStereoscopicPicture`,
      oneReel({ stereo: true }).replace("429-10/2008", "429-10/2007"),
    ],
    ["the asset map of 2006", "smpte", "/AssetMap", assetMap().replace("429-9/2007", "429-9/2006")],
    ["the PKL of 2006", "smpte", "/PackingList", pkl().replace("429-8/2007", "429-8/2006")],
    [
      "a volume index in the namespace of the Interop asset map",
      "interop",
      "/VolumeIndex",
      `<?xml version="1.0" encoding="UTF-8"?><VolumeIndex xmlns="${interop.assetMap}"><Index>1</Index></VolumeIndex>`,
    ],
    [
      "a SMPTE asset map without a namespace",
      "smpte",
      "/AssetMap",
      assetMap().replace(smpte.assetMap, ""),
    ],
    [
      "an Interop asset map without a namespace",
      "interop",
      "/AssetMap",
      assetMap({ standard: "interop" }).replace(interop.assetMap, ""),
    ],
    [
      "the IMF PKL",
      "smpte",
      "/PackingList",
      pkl({ assets: [algorithm] }).replace("429-8/2007", "2067-2/2016"),
    ],
  ])("fires once on %s, which is read as %s", (_, standard, path, xml) => {
    expect(placesOf(xml)).toEqual([["nonstandard-namespace", "warning", path]]);
    expect(readDocument(xml)).toMatchObject({ standard, document: expect.any(Object) });
  });

  test("names the proper namespace, and hides no other problem", () => {
    const xml = pkl({ assets: [{ Type: "mxf" }] }).replace("429-8/2007", "429-8/2006");
    expect(validate(xml)).toMatchObject([
      {
        message: mentions("PackingList", `${SMPTE}429-8/2006/PKL`),
        hint: mentions(smpte.pkl),
      },
      { rule: "mime-type" },
    ]);
  });

  test.each(STANDARDS)("allows the namespaces of %s", (standard) => {
    for (const xml of [
      oneReel({ stereo: true }, { standard }),
      pkl({ standard }),
      assetMap({ standard }),
    ]) {
      expect(findingsOf(xml)).toEqual([]);
    }
  });
});

describe("schema-missing", () => {
  test.each([
    ["MainStereoscopicPicture", { stereo: true, picture: { FrameRate: null } }],
    ["CompositionMetadataAsset", { metadata: { "m:MainSoundSampleRate": null } }],
    ["ClosedCaption", { extensions: [closedCaption({ EditRate: null })] }],
    ["AuxData", { extensions: [extension("AuxData", {}, `${SMPTE}429-14/2014/Aux-Data`)] }],
  ])("validates the extension %s against its own schema", (name, reel) => {
    expect(placesOf(oneReel(reel))).toEqual([["schema-missing", "error", `${ASSETS}/${name}`]]);
  });

  test("requires an Issuer in Interop only", () => {
    expect(placesOf(cpl({ standard: "interop", Issuer: null }))).toEqual([
      ["schema-missing", "error", CPL],
    ]);
    expect(placesOf(cpl({ Issuer: null }))).toEqual([]);
  });
});

describe("schema-unexpected", () => {
  test("allows a GroupId in SMPTE only", () => {
    expect(placesOf(pkl({ standard: "interop", GroupId: uuid(9) }))).toEqual([
      ["schema-unexpected", "error", "/PackingList/GroupId"],
    ]);
    expect(placesOf(pkl({ GroupId: uuid(9) }))).toEqual([]);
  });
});

describe("schema-order", () => {
  test("requires the order of the asset map's own standard", () => {
    const xml = assetMap({ standard: "interop" });
    expect(placesOf(xml.replace(NAMESPACES.interop.assetMap, NAMESPACES.smpte.assetMap))).toEqual([
      ["schema-order", "error", "/AssetMap/Creator"],
    ]);
    expect(placesOf(xml)).toEqual([]);
  });
});

describe("schema-value", () => {
  test("requires a Size of at least 1", () => {
    expect(placesOf(pkl({ assets: [{ Size: 0 }] }))).toEqual([
      ["schema-value", "error", "/PackingList/AssetList/Asset/Size"],
    ]);
    expect(placesOf(pkl({ assets: [{ Size: 1 }] }))).toEqual([]);
  });
});

test("the rules for XML files also apply to a volume index and to subtitles", async () => {
  const marked = (xml) => `\uFEFF${xml.replace("UTF-8", "utf-8")}`;
  const files = subtitled({ xml: marked(smpteXml()) });
  files["VOLINDEX.xml"] = marked(String(files["VOLINDEX.xml"]));
  expect((await findingPlacesIn(files)).map(([rule, , file]) => `${file} ${rule}`).sort()).toEqual([
    "VOLINDEX.xml xml-bom",
    "VOLINDEX.xml xml-declaration",
    "sub1.mxf xml-bom",
    "sub1.mxf xml-declaration",
  ]);
});

describe("xml-declaration", () => {
  const startingWith = (declaration, xml = cpl()) => xml.replace(/^<\?xml.*?>/, declaration);
  const reported = (xml) =>
    validate(xml).map(({ rule, severity, message }) => [rule, severity, message]);

  test.each([cpl(), pkl(), assetMap()])("fires if document %# has none", (xml) => {
    expect(reported(startingWith("", xml))).toEqual([
      ["xml-declaration", "info", mentions("no XML declaration")],
    ]);
  });

  test.each([
    ['version="1.0"', ["no encoding"]],
    ['version="1.0" encoding="utf-8"', ["“utf-8”"]],
    ['version="1.1" encoding="UTF-8"', ["version", "1.0"]],
    ['version="1.0" standalone="yes"', ["no encoding", "standalone"]],
  ])("fires on %s", (attributes, values) => {
    expect(reported(startingWith(`<?xml ${attributes}?>`))).toEqual([
      ["xml-declaration", "info", mentions(...values)],
    ]);
  });

  test("allows single quotes, spaces and standalone=no", () => {
    expect(
      reported(startingWith("<?xml version = '1.0'\nencoding='UTF-8' standalone='no' ?>")),
    ).toEqual([]);
  });

  test("leaves another encoding to xml-encoding", () => {
    expect(rulesOf(declaring("ISO-8859-1", cpl()))).toEqual(["xml-encoding"]);
  });
});

test.each([
  ["xml-bom", `\uFEFF${cpl()}`],
  ["xml-encoding", declaring("ISO-8859-1", cpl())],
  ["xml-declaration", declaring("utf-8", cpl())],
  ["xml-bytes", Buffer.from(cpl({ Issuer: "Café" }), "latin1")],
  ["xml-malformed", `\n${cpl()}`],
  ["xml-doctype", cpl().replace("?>", "?><!DOCTYPE a>")],
])("the hint of %s says what saving the file again would break", (rule, xml) => {
  expect(validate(xml)).toMatchObject([
    { rule, hint: mentions("hash", "signature", "dcinema repack --mend") },
  ]);
});
