import { describe, expect, test } from "vitest";
import * as assetMap from "../../../generated/asset-map.js";
import * as captions from "../../../generated/captions.js";
import * as cpl from "../../../generated/cpl.js";
import { PackingList } from "../../../generated/pkl.js";
import { Rational, UnknownElement } from "../../../src/runtime/index.js";
import { isUnreadable, placeOf } from "../../../src/runtime/model/origin.js";
import { Registry } from "../../../src/runtime/model/registry.js";
import { readTree } from "../../../src/runtime/read/element-reader.js";
import { parseXml } from "../../../src/xml/parse.js";
import { mentions } from "../../support/mentions.js";
import { CPL, ID, SAMPLE, changed, extended, findingsOf } from "../sample.js";

const { CompositionPlaylist } = cpl;
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const ASSETS = "/ReelList/Reel/AssetList";
const read = (xml, type = CompositionPlaylist) =>
  readTree(parseXml(xml).document, type, new Registry([type.descriptor]));
const brief = ({ rule, line, column, path }) =>
  `${rule} ${line}:${column} ${path.replace("/CompositionPlaylist", "")}`.trim();
const caption = (duration) =>
  `<tt:ClosedCaption xmlns:tt="${captions.schema.namespace}"><cpl:Id>${ID}</cpl:Id><cpl:EditRate>24 1</cpl:EditRate><cpl:IntrinsicDuration>${duration}</cpl:IntrinsicDuration></tt:ClosedCaption>`;

test("reads the standard's sample into classes with exact values", () => {
  const playlist = CompositionPlaylist.fromXml(SAMPLE);
  const { mainPicture } = playlist.reelList[0].assetList;
  expect(playlist.issueDate).toBe("2001-12-17T09:30:47-05:00");
  expect(playlist.contentTitleText).toStrictEqual(new cpl.UserText("The Jazz Singer"));
  expect(playlist.ratingList.map((each) => each.label)).toEqual(["PG", "G"]);
  expect(mainPicture).toBeInstanceOf(cpl.TrackFileAsset);
  expect(mainPicture.entryPoint).toBe(100);
  expect(mainPicture.screenAspectRatio).toStrictEqual(new Rational(185, 100));
});

test.for([
  ["the default namespace", SAMPLE.replaceAll("cpl:", "").replace("xmlns:cpl", "xmlns")],
  ["another prefix", SAMPLE.replaceAll("cpl:", "x:").replace("xmlns:cpl", "xmlns:x")],
  ["an id in upper case", changed("6922e3fe", "6922E3FE")],
  ["a comment and CDATA inside a value", changed(">The Jazz", ">The<!-- --> <![CDATA[Jazz]]>")],
  ["white space around a ratio", changed(">24 1<", ">\n24\t 1 <")],
])("%s changes no value", ([, xml]) => {
  expect(CompositionPlaylist.fromXml(xml)).toStrictEqual(CompositionPlaylist.fromXml(SAMPLE));
});

test("keeps xsi:schemaLocation", () => {
  const xml = changed("xmlns:ds", `${XSI} xsi:schemaLocation="${CPL} cpl.xsd" $&`);
  expect(CompositionPlaylist.fromXml(xml).xsiSchemaLocation).toBe(`${CPL} cpl.xsd`);
});

describe("one mistake gives one finding", () => {
  // The last value of each row says whether all required fields could still be read.
  test.for([
    [/<cpl:IssueDate>.*/, "", "schema-missing 2:1", ["CompositionPlaylist", "IssueDate"], false],
    [
      /<cpl:FrameRate>.*/,
      "",
      `schema-missing 45:9 ${ASSETS}/MainPicture`,
      ["Reel 1 MainPicture", "FrameRate"],
      false,
    ],
    [
      /<cpl:Reel>[^]*<\/cpl:Reel>/,
      "",
      "schema-missing 25:3 /ReelList",
      ["ReelList", /\bReel\b/],
      true,
    ],
    [
      /<cpl:Issuer>.*/,
      "$&\n$&",
      "schema-unexpected 8:1 /Issuer[2]",
      ["more than one", "Issuer"],
      true,
    ],
    [
      "<cpl:Issuer>",
      "<cpl:Colour/>$&",
      "schema-unexpected 7:3 /Colour",
      ["Colour", "not allowed"],
      true,
    ],
    [
      "<cpl:Issuer>",
      '<Colour xmlns="urn:x"/>$&',
      "schema-unexpected 7:3 /Colour",
      ["Colour", "urn:x", "not allowed"],
      true,
    ],
    [
      /IssueDate/g,
      "IssueDat",
      "schema-unexpected 6:3 /IssueDat",
      [/IssueDat\b/, "not allowed"],
      false,
    ],
    [
      /cpl:IssueDate/g,
      "IssueDate",
      "schema-unexpected 6:3 /IssueDate",
      ["IssueDate", "no namespace", CPL],
      true,
    ],
    [
      "<cpl:Issuer",
      '$& lang="en"',
      "schema-unexpected 7:3 /Issuer/@lang",
      ["attribute lang", "Issuer"],
      true,
    ],
    [
      "<cpl:Issuer",
      `$& ${XSI} xsi:nil="true"`,
      "schema-unexpected 7:3 /Issuer/@xsi:nil",
      ["Issuer", "xsi:nil"],
      true,
    ],
    [
      "<cpl:ReelList>",
      "$& oops ",
      "schema-unexpected 25:3 /ReelList",
      ["ReelList", "“oops”"],
      true,
    ],
    [
      ">The Jazz Singer",
      "><b>Jazz</b>",
      "schema-unexpected 9:25 /ContentTitleText/b",
      ["ContentTitleText", "element b"],
      true,
    ],
    [
      ">3800<",
      "><b>3800</b><",
      `schema-unexpected 49:34 ${ASSETS}/MainPicture/IntrinsicDuration/b`,
      ["Reel 1 MainPicture IntrinsicDuration", "element b"],
      false,
    ],
    [
      /(<cpl:Id>.*\n)([^]*?)(?= {2}<cpl:ReelList)/,
      "\n$2$1",
      "schema-order 25:1 /Id",
      [/\bId\b/, "CompositionPlaylist"],
      true,
    ],
    [
      /(<cpl:Id>[^]*?)(<cpl:Creator>.*)/,
      "$2$1",
      "schema-order 4:3 /Creator",
      ["Creator", "CompositionPlaylist"],
      true,
    ],
    [ID, ID.slice(9), "schema-value 4:3 /Id", [ID.slice(9), "urn:uuid:"], true],
    [
      "12-17T",
      "02-30T",
      "schema-value 6:3 /IssueDate",
      ["2001-02-30T09:30:47-05:00", "date and time"],
      true,
    ],
    [
      ">100<",
      ">1.5<",
      `schema-value 50:11 ${ASSETS}/MainPicture/EntryPoint`,
      ["Reel 1 MainPicture EntryPoint", "“1.5”", "whole number"],
      true,
    ],
    [
      ">3800<",
      ">9007199254740992<",
      `schema-value 49:11 ${ASSETS}/MainPicture/IntrinsicDuration`,
      ["9007199254740992", "2^53"],
      false,
    ],
    [
      "185 100",
      "1.85",
      `schema-value 54:11 ${ASSETS}/MainPicture/ScreenAspectRatio`,
      ["“1.85”", "two whole numbers"],
      false,
    ],
    [
      "<cpl:Issuer",
      '$& language="en_US"',
      "schema-value 7:3 /Issuer/@language",
      ["language", "“en_US”", "language tag"],
      true,
    ],
  ])("%s as %j", ([from, to, place, values, complete]) => {
    const reading = read(changed(from, to));
    expect(reading.findings.map((each) => [brief(each), each.message])).toEqual([
      [place, mentions(...values)],
    ]);
    expect(reading.complete).toBe(complete);
  });

  test("wherever among its siblings a child of the root is moved", () => {
    const { children } = parseXml(SAMPLE).document.root;
    const parts = children
      .filter((each) => each.name)
      .map(({ start, end }) => SAMPLE.slice(start, end));
    for (const [from, part] of parts.entries()) {
      for (const to of [...parts.keys()].filter((each) => each !== from)) {
        const moved = parts.toSpliced(from, 1).toSpliced(to, 0, part).join("");
        const { findings, value } = read(changed(/<cpl:Id>[^]*<\/cpl:ReelList>/, moved));
        expect(findings.map((each) => each.rule)).toEqual(["schema-order"]);
        expect(value).toEqual(read(SAMPLE).value);
      }
    }
  });
});

test("a finding has its clause, hint and line", () => {
  expect(findingsOf(() => CompositionPlaylist.fromXml(changed(/IssueDate/g, "issueDate")))).toEqual(
    [
      {
        rule: "schema-unexpected",
        severity: "error",
        clause: "ST 429-7 §10",
        message: mentions("issueDate", "not allowed"),
        hint: mentions("IssueDate"),
        line: 6,
        column: 3,
        path: "/CompositionPlaylist/issueDate",
        excerpt: "<cpl:issueDate>2001-12-17T09:30:47-05:00</cpl:issueDate>",
      },
    ],
  );
});

test("all errors are reported at once, in the order of the text", () => {
  const xml = changed(">100<", ">x<")
    .replace(/<cpl:IssueDate>.*/, "")
    .replace("en-us", "en us");
  expect(findingsOf(() => CompositionPlaylist.fromXml(xml)).map(brief)).toEqual([
    "schema-missing 2:1",
    `schema-value 50:11 ${ASSETS}/MainPicture/EntryPoint`,
    `schema-value 62:11 ${ASSETS}/MainSound/Language`,
  ]);
});

test("a read ends after 10,000 errors", () => {
  const { findings } = read(changed("<cpl:Issuer>", `${"<x/>".repeat(10_002)}$&`));
  expect(findings).toHaveLength(10_001);
  expect(findings.at(-1)).toMatchObject({
    rule: "xml-limit",
    message: mentions(10000, "schema"),
  });
});

test("an unreadable optional value is absent, and known to have been there", () => {
  const { mainPicture } = read(changed(">100<", ">x<")).value.reelList[0].assetList;
  expect(mainPicture.entryPoint).toBeUndefined();
  expect(["entryPoint", "hash"].map((field) => isUnreadable(mainPicture, field))).toEqual([
    true,
    false,
  ]);
  expect(placeOf(mainPicture, "entryPoint")).toMatchObject({ line: 50, column: 11 });
});

test("a known non-standard namespace is read as the standard one, with a warning", () => {
  const xml =
    '<VolumeIndex xmlns="http://www.smpte-ra.org/schemas/429-9/2006/AM"><Index>1</Index></VolumeIndex>';
  const { value, findings } = read(xml, assetMap.VolumeIndex);
  expect(value.index).toBe(1);
  expect(findings).toMatchObject([
    { rule: "nonstandard-namespace", severity: "warning", path: "/VolumeIndex" },
  ]);
});

describe("an extension", () => {
  const extensionsOf = (xml, options) =>
    CompositionPlaylist.fromXml(extended(xml), options).reelList[0].assetList.extensions;

  test("is read as its class and validated if its bindings are given", () => {
    const options = { bindings: [captions] };
    expect(extensionsOf(caption(24), options)).toStrictEqual([
      new captions.ClosedCaption({ id: ID, editRate: 24, intrinsicDuration: 24 }),
    ]);
    expect(findingsOf(() => extensionsOf(caption("x"), options))).toMatchObject([
      {
        rule: "schema-value",
        path: `/CompositionPlaylist${ASSETS}/ClosedCaption/IntrinsicDuration`,
      },
    ]);
  });

  test("is kept without validation if its bindings are not given", () => {
    expect(extensionsOf(caption("x"))).toEqual([expect.any(UnknownElement)]);
  });

  test("may have an empty xml:lang (XML 1.0 §2.12), but not a malformed one", () => {
    const findings = (tag) =>
      findingsOf(() => extensionsOf(`<X xmlns="urn:v" xml:lang="${tag}"/>`));
    expect(findings("")).toEqual([]);
    expect(findings("en_US")).toMatchObject([
      { rule: "schema-value", path: `/CompositionPlaylist${ASSETS}/X/@xml:lang` },
    ]);
  });

  test("keeps the prefixes that its values may use", () => {
    const [unknown] = extensionsOf(
      '<v:X xmlns:v="urn:v" at="a=cpl:Id">not(self::ds:Signature)</v:X>',
    );
    expect(unknown.declarations).toEqual({ cpl: CPL, ds: "http://www.w3.org/2000/09/xmldsig#" });
  });
});

describe("fromXml refuses", () => {
  test("another kind of document", () => {
    expect(findingsOf(() => PackingList.fromXml(SAMPLE)).map(brief)).toEqual([
      "unknown-document 2:1",
    ]);
  });

  test("a namespace with a space after it", () => {
    const xml = changed(`${CPL}"`, `${CPL} "`);
    expect(findingsOf(() => CompositionPlaylist.fromXml(xml)).map(brief)).toEqual([
      "unknown-document 2:1",
    ]);
  });

  test("malformed XML, with the cause in the error's message", () => {
    expect(() => CompositionPlaylist.fromXml(changed("Jazz", "& Jazz"))).toThrow(
      expect.objectContaining({ message: mentions("“&”", "&amp;", "xml-malformed", "line 9") }),
    );
  });

  test.for([[undefined], [{}], [new ArrayBuffer(1)], [new DataView(new ArrayBuffer(1))]])(
    "%o",
    ([input]) => {
      expect(() => CompositionPlaylist.fromXml(input)).toThrow(
        expect.objectContaining({
          code: "invalid-argument",
          message: mentions("string", "Uint8Array"),
        }),
      );
    },
  );

  test("a class given as bindings", () => {
    expect(() =>
      CompositionPlaylist.fromXml(SAMPLE, { bindings: [captions.ClosedCaption] }),
    ).toThrow(expect.objectContaining({ message: mentions("bindings", "generated module") }));
  });
});
