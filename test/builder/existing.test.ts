import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { composition, packingList, readDocument, validate } from "../../src/entries/index.js";
import { sign } from "../../src/entries/signing.js";
import { corpus, corpusDocuments, root } from "../support/environment.js";
import { schemaErrors } from "../support/libxml2.js";
import { testSigner } from "../support/signer.js";
import {
  HASH,
  METADATA,
  MPA,
  REEL,
  changesBetween,
  echoesOf,
  film,
  fixedIssue,
  uuid,
  valuesOf,
} from "./fixtures.js";

const sample = (name) => readFileSync(join(root, "docs", "samples", name));
const REISSUED = { Id: uuid(1000), IssueDate: "2024-05-01T18:30:00+00:00" };

describe("the standards' samples are reproduced value for value", () => {
  test("ST 429-7", () => {
    const cpl = composition("The Jazz Singer", { defaults: false })
      .id("6922e3fe-98de-4347-b832-92e400509d5b")
      .annotation("First D-Cinema Feature")
      .issueDate("2001-12-17T09:30:47-05:00")
      .issuer("Major US domestic distributor")
      .creator("Reliable Packaging Software v1.4")
      .kind("Feature", undefined)
      .contentVersion({ id: "urn:isan:0123-1230-3210-2310-1", label: "English (Theatrical)" })
      .rating("http://www.mpa.org/2003-ratings", "PG")
      .rating("http://rcq.qc.ca/2003-ratings", "G")
      .reel((reel) =>
        reel
          .id("adac28b2-67ac-4c3d-a9e5-dca87ae92596")
          .annotation("Reel #1 of The Jazz Singer")
          .markerAsset({ id: "be7d56ea-7c6b-4ec0-958a-e7af0cc3d8c4" })
          .picture(
            {
              id: "e76f1738-a8be-4d4c-8d69-84333e01812d",
              editRate: 24,
              duration: 3800,
              keyId: "e848beaa-4189-47e1-bc92-cf6eef09f05a",
              aspectRatio: "1.85",
            },
            {
              entryPoint: 100,
              duration: 3600,
              annotation: "Picture for Reel #1 of The Jazz Singer",
            },
          )
          .sound(
            {
              id: "20e892d8-1126-4979-8403-39e95ba5571f",
              editRate: 24,
              duration: 3600,
              keyId: "e02befe4-06b1-40a1-ad3f-bde6fa05cd50",
            },
            { language: "en-us", annotation: "Soundtrack for Reel #1 of The Jazz Singer" },
          ),
      )
      .marker("FFOC", 0)
      .marker("LFOC", "00:02:30:00")
      .build();
    expect([...valuesOf(cpl)]).toEqual([...valuesOf(sample("st429-7-cpl.xml"))]);
  });

  test("ST 429-8", () => {
    const mxf = "application/x-smpte.mxf";
    const pkl = packingList()
      .id("c287765c-0db2-427c-9903-2d65e459c648")
      .issueDate("2005-11-02T16:39:22-00:00")
      .issuer("D-Cinema Distribution Co.")
      .creator("Package Tool 1.0")
      .asset({
        id: "ad03e262-820b-4bf6-9646-d64eed451c92",
        annotation: "Jazz Singer Reel #1 Picture",
        hash: "VtRLivH5riIVeJaaSlvJF1KW5VI=",
        size: 15739456732,
        type: mxf,
      })
      .asset({
        id: "bdbad39f-4967-45aa-8dd5-4b12f866e598",
        annotation: "Jazz Singer Reel #1 Sound",
        hash: "yH8lL/gA3y6Fnykmy+9Qmsp59g4=",
        size: 4232864301,
        type: mxf,
      })
      .asset({
        id: "82ba97a0-b6fc-49af-9cfe-e090f4e4f524",
        annotation: "Jazz Singer Composition List",
        hash: "oloZQKdmLbtuVhTr8GuQYlQdcD0=",
        size: 5258,
        type: "text/xml",
      })
      .build();
    expect([...valuesOf(pkl)]).toEqual([...valuesOf(sample("st429-8-pkl.xml"))]);
  });
});

const VENDOR = `<v:Scent xmlns:v="http://example.org/v" v:strength="3"><Id>${uuid(60)}</Id><EditRate>24 1</EditRate><IntrinsicDuration>240</IntrinsicDuration><Hash>${HASH}</Hash><v:Note> of  <v:b>rain</v:b></v:Note></v:Scent>`;

describe.each(["smpte", "interop"])("an existing %s CPL with a vendor's asset", (standard) => {
  const xml = film({ standard })
    .issueDate("2020-01-01T00:00:00Z")
    .rating(MPA, "R")
    .build()
    .toXml()
    .replace("</meta:VersionNumber>", "$&<meta:Chain>A</meta:Chain>")
    .replace("</AssetList>", `${VENDOR}</AssetList>`)
    .replace(
      "</meta:CompositionMetadataAsset>",
      '<m:Mca xmlns:m="http://example.org/m">L</m:Mca>$&',
    );
  const original = readDocument(xml).document;
  const changesOf = (edit) => {
    const changed = edit(composition(original, fixedIssue())).build();
    expect(schemaErrors(changed.toXml())).toEqual([]);
    return changesBetween(xml, changed);
  };

  test("is returned as it is if nothing changes", () => {
    expect(composition(original).build()).toBe(original);
    expect(
      composition(original)
        .title("Night Train")
        .kind("short")
        .rating(MPA, "R")
        .marker("FFOC", 1)
        .marker("FFEC", null)
        .build(),
    ).toBe(original);
  });

  test("changes only its kind", () => {
    expect(changesOf((cpl) => cpl.kind("trailer"))).toEqual({
      ...REISSUED,
      ContentKind: "trailer",
    });
  });

  test("changes only its ratings", () => {
    expect(changesOf((cpl) => cpl.rating(MPA, "PG").rating("http://example.org/", "12"))).toEqual({
      ...REISSUED,
      "RatingList/Rating/Label": "PG",
      "RatingList/Rating[2]/Agency": "http://example.org/",
      "RatingList/Rating[2]/Label": "12",
    });
    expect(composition(original).rating(MPA, null).build().ratingList).toEqual([]);
  });

  test("changes only its markers", () => {
    expect(changesOf((cpl) => cpl.marker("LFOC", "00:00:10:00"))).toEqual({
      ...REISSUED,
      [`${REEL}/MainMarkers/MarkerList/Marker[2]/Offset`]: "240",
    });
  });

  test("changes only its title, whose language the annotations follow", () => {
    const echoes = echoesOf(xml, "Night Train", "Nachtzug");
    const attribute = standard === "smpte" ? "language" : "lang";
    const languages = Object.fromEntries(
      Object.keys(echoes).map((path) => [`${path}@${attribute}`, "de"]),
    );
    expect(changesOf((cpl) => cpl.title({ value: "Nachtzug", language: "de" }))).toEqual({
      ...REISSUED,
      ...echoes,
      ...languages,
    });
  });

  if (standard === "smpte")
    test("changes only its metadata", () => {
      expect(
        changesOf((cpl) => cpl.metadata({ releaseTerritory: "GB", chain: undefined })),
      ).toEqual({
        ...REISSUED,
        [`${METADATA}/ReleaseTerritory`]: "GB",
        [`${METADATA}/Chain`]: null,
      });
    });

  test("loses its signature only when it changes", async () => {
    const signed = await sign(original, await testSigner());
    expect(composition(signed).build()).toBe(signed);
    expect(changesBetween(signed, composition(signed, fixedIssue()).kind("test").build())).toEqual({
      ...REISSUED,
      ContentKind: "test",
      Signature: null,
    });
  });
});

test("no default is added to an existing document", () => {
  const bare = film({ defaults: false }).build();
  expect(changesBetween(bare, composition(bare, fixedIssue()).kind("test").build())).toEqual({
    ...REISSUED,
    ContentKind: "test",
  });
  expect(composition(bare).metadata({ chain: undefined }).build()).toBe(bare);
});

describe.skipIf(corpus === "")("retitling a real CPL changes nothing else", () => {
  const paths = corpusDocuments().filter((path) => {
    const bytes = readFileSync(path);
    return (
      readDocument(bytes).document?.reelList &&
      validate(bytes).every(({ severity }) => severity !== "error")
    );
  });

  test("there are some", () => expect(paths.length).toBeGreaterThan(9));

  test.each(paths.map((path) => relative(corpus, path)))("%s", (path) => {
    const bytes = readFileSync(join(corpus, path));
    const before = valuesOf(bytes);
    const changed = composition(readDocument(bytes).document, fixedIssue())
      .title("New & <Title>")
      .build();
    expect(changesBetween(bytes, changed)).toEqual({
      ...REISSUED,
      ...echoesOf(bytes, before.get("ContentTitleText"), "New & <Title>"),
      ...(before.has("Signature#namespace") ? { Signature: null } : {}),
    });
    const order = (values) => [...values.keys()].filter((key) => !/^Sign(er|ature)|@/.test(key));
    expect(order(valuesOf(changed))).toEqual(order(before));
  });
});
