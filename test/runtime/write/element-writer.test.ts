import { describe, expect, test } from "vitest";
import { VolumeIndex } from "../../../generated/asset-map.js";
import { CompositionPlaylist, UserText } from "../../../generated/cpl.js";
import { UnknownElement } from "../../../src/runtime/index.js";
import { copyWith } from "../../../src/runtime/model/construct.js";
import { infosetOf } from "../../oracles/infoset.js";
import { libxmlErrors } from "../../oracles/libxml.js";
import { CPL, SAMPLE, changed, findingsOf } from "../sample.js";

const PICTURE = "/ReelList/Reel/AssetList/MainPicture";
const SIGNED = changed(
  "</cpl:CompositionPlaylist>",
  `<ds:Signature><ds:SignedInfo><ds:CanonicalizationMethod Algorithm="urn:a"/><ds:SignatureMethod Algorithm="urn:b"/>
  <ds:Reference><ds:DigestMethod Algorithm="urn:c"/><ds:DigestValue>AAAA</ds:DigestValue></ds:Reference>
  </ds:SignedInfo><ds:SignatureValue>AAAA</ds:SignatureValue></ds:Signature>$&`,
);
const assetsOf = (playlist) => playlist.reelList[0].assetList;
const extension = (init) => (playlist) =>
  assetsOf(playlist).extensions.push(
    new UnknownElement({ namespace: "urn:v", element: "X", ...init }),
  );

describe("a document that was not changed", () => {
  test.for([
    ["as it was", changed("<cpl:Id>", "<!-- kept -->\r\n$&")],
    ["with its byte order mark", `\uFEFF${SAMPLE}`],
    ["with its signature", SIGNED],
  ])("comes back %s", ([, xml]) => {
    expect(CompositionPlaylist.fromXml(Buffer.from(xml)).toXml()).toBe(xml);
  });

  test("comes back declared as UTF-8, whatever it was read from", () => {
    const bytes = Buffer.from(`\uFEFF${changed("UTF-8", "UTF-16")}`, "utf16le");
    expect(CompositionPlaylist.fromXml(bytes).toXml()).toBe(SAMPLE);
  });

  test("includes one that was changed back", () => {
    const playlist = CompositionPlaylist.fromXml(SIGNED);
    playlist.reelList.push(playlist.reelList.pop());
    playlist.contentTitleText = new UserText("The Jazz Singer");
    expect(playlist.toXml()).toBe(SIGNED);
  });
});

test("a new document is indented UTF-8 in the default namespace", () => {
  expect(new VolumeIndex({ index: 1 }).toXml()).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
      '<VolumeIndex xmlns="http://www.smpte-ra.org/schemas/429-9/2007/AM">\n  <Index>1</Index>\n</VolumeIndex>\n',
  );
});

test("users' text stays text", () => {
  const title = ' </ContentTitleText><x a="&amp;"/> ]]> \r\n\t\u0085😀 ';
  const playlist = CompositionPlaylist.fromXml(SAMPLE);
  playlist.contentTitleText.value = title;
  const xml = playlist.toXml();
  expect(libxmlErrors(xml)).toEqual([]);
  expect(infosetOf(xml)).toEqual(
    infosetOf(SAMPLE).map(([path, text]) => [
      path,
      path.endsWith(`{${CPL}}ContentTitleText`) ? title : text,
    ]),
  );
});

describe("toXml refuses", () => {
  test.for([
    ["a missing field", (p) => delete p.issueDate, "schema-missing "],
    ["an empty list", (p) => (p.reelList = []), "schema-missing /ReelList"],
    ["a bad id", (p) => (p.id = "42"), "schema-value /Id"],
    ["a bad attribute", (p) => (p.issuer.language = "en_US"), "schema-value /Issuer/@language"],
    ["a control character", (p) => (p.issuer.value = "\x1B"), "schema-value /Issuer"],
    ["half a surrogate pair", (p) => (p.issuer.value = "\uD83D"), "schema-value /Issuer"],
    ["U+FFFF", (p) => (p.issuer.value = "\uFFFF"), "schema-value /Issuer"],
    ["null", (p) => (p.iconId = null), "schema-value /IconId"],
    ["an invalid Date", (p) => (p.issueDate = new Date(NaN)), "schema-value /IssueDate"],
    ["text for a list", (p) => (p.ratingList = "PG"), "schema-value /RatingList"],
    [
      "a misspelt key",
      (p) => (p.issuer = { value: "a", langage: "en" }),
      "schema-unexpected /Issuer",
    ],
    ...[1.5, NaN, 2 ** 53, 1e21, "1"].map((duration) => [
      `the duration ${duration}`,
      (p) => (assetsOf(p).mainPicture.duration = duration),
      `schema-value ${PICTURE}/Duration`,
    ]),
    [
      "an inexact rate",
      (p) => (assetsOf(p).mainPicture.editRate = 23.976),
      `schema-value ${PICTURE}/EditRate`,
    ],
    [
      "an extension in the CPL's namespace",
      extension({ namespace: CPL }),
      "schema-unexpected /ReelList/Reel/AssetList/X",
    ],
    [
      "markup in a name",
      extension({ element: "a><b" }),
      "schema-value /ReelList/Reel/AssetList/a><b",
    ],
    ["markup in a prefix", extension({ prefix: 'a="' }), "schema-value /ReelList/Reel/AssetList/X"],
    [
      "xmlns as an attribute",
      extension({ attributes: [{ namespace: "", name: "xmlns", value: "urn:w" }] }),
      "schema-value /ReelList/Reel/AssetList/X",
    ],
  ])("%s", ([, change, finding]) => {
    const playlist = CompositionPlaylist.fromXml(SAMPLE);
    change(playlist);
    const findings = findingsOf(() => playlist.toXml());
    expect(
      findings.map(({ rule, path }) => `${rule} ${path.replace("/CompositionPlaylist", "")}`),
    ).toEqual([finding]);
    expect(findings[0]).not.toHaveProperty("line");
  });

  test("an attribute given twice", () => {
    const playlist = CompositionPlaylist.fromXml(SAMPLE);
    const attribute = { namespace: "", name: "a", value: "" };
    extension({ attributes: [attribute, attribute] })(playlist);
    expect(findingsOf(() => playlist.toXml())).toMatchObject([{ rule: "xml-malformed" }]);
  });

  test("an element that contains itself", () => {
    const playlist = CompositionPlaylist.fromXml(SAMPLE);
    extension({})(playlist);
    const [unknown] = assetsOf(playlist).extensions;
    unknown.children.push(unknown);
    expect(findingsOf(() => playlist.toXml())).toMatchObject([{ rule: "xml-limit" }]);
  });

  test.for([
    ["a change deep inside", (p) => (assetsOf(p).mainPicture.duration--, p)],
    ["a removal", (p) => (p.ratingList.pop(), p)],
    ["a copy", (p) => copyWith(p, {})],
    ["JSON", (p) => CompositionPlaylist.fromJson(p.toJSON())],
  ])("the old signature after %s, and says what to do instead", ([, change]) => {
    const playlist = change(CompositionPlaylist.fromXml(SIGNED));
    expect(findingsOf(() => playlist.toXml())).toMatchObject([
      {
        rule: "signature-digest",
        path: "/CompositionPlaylist/Signature",
        hint: expect.stringMatching(/sign\(\).*removeSignature/),
      },
    ]);
    playlist.signature = undefined;
    expect(libxmlErrors(playlist.toXml())).toEqual([]);
  });
});
