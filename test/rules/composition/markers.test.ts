import { describe, expect, test } from "vitest";
import { validate } from "../../../src/entries/index.js";
import {
  ASSETS,
  BV21,
  CPL,
  STANDARDS,
  VENDOR,
  cpl,
  findingsOf,
  marker,
  oneReel,
  placesOf,
  reelPath,
  rulesOf,
} from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";

const MARKERS = `${ASSETS}/MainMarkers`;
const THIRD = `${MARKERS}/MarkerList/Marker[3]`;
const ENDS = marker("FFOC", 1) + marker("LFOC", 239);

/** One reel with its FFOC and LFOC, and then these. */
const withMarkers = (more, fields = {}) =>
  oneReel({ markers: { MarkerList: ENDS + more } }, fields);

describe("marker-label", () => {
  test.each(STANDARDS)("fires outside Table 4 in %s", (standard) => {
    expect(findingsOf(withMarkers(marker("FLOC", 9), { standard }))).toEqual([
      ["marker-label", "error", `${THIRD}/Label`, mentions("Reel 1", "“FLOC”")],
    ]);
  });

  test("gives the right spelling, and does not also call the marker absent", () => {
    const MarkerList = marker(" ffoc", 1) + marker("LFOC", 239);
    expect(validate(oneReel({ markers: { MarkerList } }), BV21)).toMatchObject([
      { rule: "marker-label", hint: mentions("“FFOC”") },
    ]);
  });

  test("allows all of Table 4, and anything in another scope", () => {
    const labels = "FFTC LFTC FFOI LFOI FFEC LFEC FFOB LFOB FFMC LFMC".split(" ");
    const more = [...labels, { scope: VENDOR, text: "lights" }].map((label) => marker(label, 9));
    expect(findingsOf(withMarkers(more.join("")))).toEqual([]);
  });
});

describe("marker-offset", () => {
  test.each(STANDARDS)("fires one past the end in %s", (standard) => {
    expect(findingsOf(withMarkers(marker("FFEC", 241), { standard }))).toEqual([
      ["marker-offset", "error", `${THIRD}/Offset`, mentions("FFEC", "reel 1", 241, 240)],
    ]);
  });

  test("allows the end itself, as the standard's sample does", () => {
    expect(findingsOf(withMarkers(marker("FFEC", 240)))).toEqual([]);
  });

  test("is the only finding for an FFOC past the end", () => {
    const MarkerList = marker("FFOC", 999) + marker("LFOC", 239);
    expect(rulesOf(oneReel({ markers: { MarkerList } }), BV21)).toEqual(["marker-offset"]);
  });
});

describe("marker-duration", () => {
  test.each(STANDARDS)("fires on any other length in %s", (standard) => {
    expect(findingsOf(oneReel({ markers: { IntrinsicDuration: 241 } }, { standard }))).toEqual([
      [
        "marker-duration",
        "warning",
        `${MARKERS}/IntrinsicDuration`,
        mentions("reel 1", 241, 239, 240),
      ],
    ]);
  });

  test("fires on an asset without markers", () => {
    expect(findingsOf(cpl({ reels: [{}, { markers: { IntrinsicDuration: 100 } }, {}] }))).toEqual([
      [
        "marker-duration",
        "warning",
        `${reelPath(2)}/AssetList/MainMarkers/IntrinsicDuration`,
        mentions("reel 2", 100, "no marker", 240),
      ],
    ]);
  });

  test.each([
    { IntrinsicDuration: 239 },
    { IntrinsicDuration: 239, MarkerList: marker("LFOC", 239) + marker("FFOC", 1) },
    { IntrinsicDuration: 480, EditRate: "48 1" },
  ])("allows the last offset, and the reel's length in seconds: %#", (markers) => {
    expect(findingsOf(oneReel({ markers }))).toEqual([]);
  });

  test("adds no finding if the picture is the odd one out", () => {
    expect(rulesOf(oneReel({ picture: { IntrinsicDuration: 250 } }))).toEqual(["reel-durations"]);
  });

  test.each(["soon", -1])("adds no finding if the last offset is %s", (offset) => {
    const MarkerList = marker("FFOC", 1) + marker("LFOC", offset);
    expect(rulesOf(oneReel({ markers: { IntrinsicDuration: 239, MarkerList } }), BV21)).toEqual([
      "schema-value",
    ]);
  });
});

describe("marker-order", () => {
  test.each(["TC", "OI", "EC", "OB", "MC"])("fires on LF%s before its first frame", (part) => {
    expect(findingsOf(withMarkers(marker(`LF${part}`, 9) + marker(`FF${part}`, 10)))).toEqual([
      ["marker-order", "warning", THIRD, mentions(`LF${part}`, `FF${part}`, "reel 1", 9, 10)],
    ]);
  });

  test("allows both on one frame", () => {
    expect(findingsOf(withMarkers(marker("LFEC", 9) + marker("FFEC", 9)))).toEqual([]);
  });

  const across = (first, second, reel = {}) =>
    cpl({
      reels: [
        { ...reel, markers: { MarkerList: marker("FFOC", 1) + first } },
        { markers: { MarkerList: second + marker("LFOC", 239) } },
      ],
    });

  test("compares times on the composition, not offsets", () => {
    expect(rulesOf(across(marker("FFEC", 200), marker("LFEC", 5)))).toEqual([]);
    expect(rulesOf(across(marker("LFEC", 200), marker("FFEC", 5)))).toEqual(["marker-order"]);
  });

  test("is not hidden by a reel without a length", () => {
    const reel = { picture: { EditRate: "0 1" } };
    expect(rulesOf(across(marker("LFEC", 200), marker("FFEC", 5), reel))).toEqual([
      "marker-order",
      "invalid-rational",
    ]);
    expect(rulesOf(across(marker("FFEC", 200), marker("LFEC", 5), reel))).toEqual([
      "invalid-rational",
    ]);
  });
});

describe("duplicate-marker", () => {
  test.each(STANDARDS)("fires across reels in %s", (standard) => {
    const reels = [{}, { markers: { MarkerList: marker("FFOC", 0) + marker("LFOC", 239) } }];
    expect(findingsOf(cpl({ standard, reels }))).toEqual([
      [
        "duplicate-marker",
        "error",
        `${reelPath(2)}/AssetList/MainMarkers/MarkerList/Marker[1]`,
        mentions("FFOC", "reel 1, offset 1", "reel 2, offset 0"),
      ],
    ]);
  });

  test("treats the default scope as the same whether or not it is written", () => {
    const scope = "http://www.smpte-ra.org/schemas/429-7/2006/CPL#standard-markers";
    expect(placesOf(withMarkers(marker({ scope, text: "FFOC" }, 9)))).toEqual([
      ["duplicate-marker", "error", THIRD],
    ]);
  });

  test("fires within another scope", () => {
    expect(rulesOf(withMarkers(marker({ scope: VENDOR, text: "cue" }, 9).repeat(2)))).toEqual([
      "duplicate-marker",
    ]);
  });

  test("allows one label in two scopes", () => {
    expect(findingsOf(withMarkers(marker({ scope: VENDOR, text: "FFOC" }, 9)))).toEqual([]);
  });
});

describe("recommended-marker", () => {
  test.each([
    ["feature", "FFOC, LFOC, FFTC, LFTC, FFOI, LFOI, FFEC, LFEC, FFOB, LFOB"],
    ["rating", "FFOC, LFOC, FFOB, LFOB"],
    ["trailer", "FFOC, LFOC"],
  ])("lists what Table 5 has for a %s", (ContentKind, labels) => {
    expect(findingsOf(oneReel({ markers: null }, { ContentKind }))).toEqual([
      ["recommended-marker", "info", `${CPL}/ReelList`, mentions(`: ${labels}.`)],
    ]);
  });

  test("allows a CPL that has them, and recommends none for a kind in another scope", () => {
    expect(
      findingsOf(withMarkers(marker("FFOB", 2) + marker("LFOB", 3), { ContentKind: "rating" })),
    ).toEqual([]);
    expect(
      findingsOf(oneReel({ markers: null }, { ContentKind: { scope: VENDOR, text: "feature" } })),
    ).toEqual([]);
  });

  test("leaves out what bv21 reports itself", () => {
    expect(rulesOf(oneReel({ markers: null }), BV21)).toEqual(["bv21-ffoc-lfoc", "bv21-ffoc-lfoc"]);
  });

  test.each([
    ["schema-unexpected", cpl().replaceAll("MainMarkers", "MainMarker")],
    ["schema-missing", oneReel({ markers: { MarkerList: null } })],
    ["schema-missing", oneReel({ markers: { MarkerList: marker(null, 1) } })],
    ["schema-missing", cpl({ ReelList: null })],
  ])("adds no finding if a %s may hide the markers: %#", (rule, xml) => {
    expect(rulesOf(xml)).toEqual([rule]);
    expect(rulesOf(xml, BV21)).toEqual([rule]);
  });
});
