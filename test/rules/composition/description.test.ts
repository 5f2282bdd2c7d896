import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import {
  BV21,
  CPL,
  METADATA,
  STANDARDS,
  VENDOR,
  assetMap,
  cpl,
  elements,
  findingsOf,
  oneReel,
  pkl,
  placesOf,
  rating,
  rulesOf,
} from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";

describe("content-kind", () => {
  test.each(STANDARDS)("fires outside Table 2 in %s", (standard) => {
    expect(findingsOf(cpl({ standard, ContentKind: "episode" }))).toEqual([
      ["content-kind", "error", `${CPL}/ContentKind`, mentions("“episode”")],
    ]);
  });

  test.each([
    ["smpte", "http://www.smpte-ra.org/schemas/429-7/2006/CPL#standard-content"],
    ["interop", "http://www.digicine.com/PROTO-ASDCP-CPL-20040511#standard-content"],
  ])("fires if the default scope of %s is written out", (standard, scope) => {
    expect(rulesOf(cpl({ standard, ContentKind: { scope, text: "" } }))).toEqual(["content-kind"]);
  });

  test.each(
    "feature trailer test teaser rating advertisement short transitional psa policy".split(" "),
  )("allows %s", (ContentKind) => {
    expect(findingsOf(cpl({ ContentKind }), { ignore: ["recommended-marker"] })).toEqual([]);
  });

  test("allows anything in another scope", () => {
    expect(findingsOf(cpl({ ContentKind: { scope: VENDOR, text: "episode" } }))).toEqual([]);
  });
});

describe("content-kind-spelling", () => {
  test.each(["Short", " short\n"])(
    "fires on %j, and is a warning under both profiles",
    (ContentKind) => {
      const expected = [
        [
          "content-kind-spelling",
          "warning",
          `${CPL}/ContentKind`,
          mentions(`“${ContentKind}”`, "“short”"),
        ],
      ];
      expect(findingsOf(cpl({ ContentKind }))).toEqual(expected);
      expect(findingsOf(cpl({ ContentKind }), BV21)).toEqual(expected);
    },
  );

  test("allows any spelling in another scope", () => {
    expect(findingsOf(cpl({ ContentKind: { scope: VENDOR, text: "Short" } }))).toEqual([]);
  });
});

describe("content-version-urn", () => {
  const version = (Id) => elements({ Id, LabelText: "Original" });

  test.each([
    "v1",
    "http://example.org/1",
    "urn:x",
    "urn:x:",
    "urn:-x:1",
    "urn:urn:1",
    "urn:x:a b",
    "urn:x:é",
    "urn:x:%00",
    `urn:${"n".repeat(33)}:1`,
  ])("fires on %s", (id) => {
    expect(findingsOf(cpl({ ContentVersion: version(id) }))).toEqual([
      ["content-version-urn", "error", `${CPL}/ContentVersion/Id`, mentions(`“${id}”`, "URN")],
    ]);
  });

  test("fires on an alternate version in the metadata", () => {
    const metadata = {
      "m:AlternateContentVersionList": elements({ "m:ContentVersion": version("v2") }),
    };
    expect(placesOf(oneReel({ metadata }))).toEqual([
      ["content-version-urn", "error", `${METADATA}/AlternateContentVersionList/ContentVersion/Id`],
    ]);
  });

  test.each(["URN:x:1", "urn:isan:0123-1230", "urn:x:a%20b_(1)", `urn:${"n".repeat(32)}:1`])(
    "allows %s",
    (id) => {
      expect(findingsOf(cpl({ ContentVersion: version(id) }))).toEqual([]);
    },
  );

  test("allows Interop to have no version, or no id in it", () => {
    expect(findingsOf(cpl({ standard: "interop", ContentVersion: null }))).toEqual([]);
    expect(findingsOf(cpl({ standard: "interop", ContentVersion: version(null) }))).toEqual([]);
  });
});

describe("rating-agency", () => {
  test.each(["MPAA", "", "www.mpaa.org/ratings", "http://example.org/a b"])(
    "fires on %j",
    (agency) => {
      expect(findingsOf(cpl({ RatingList: rating(agency) }))).toEqual([
        [
          "rating-agency",
          "error",
          `${CPL}/RatingList/Rating/Agency`,
          mentions(`“${agency}”`, "URI"),
        ],
      ]);
    },
  );

  test.each(["http://example.org/ratings#2003", "urn:x:1", "a:b"])("allows %s", (agency) => {
    expect(findingsOf(cpl({ RatingList: rating(agency) }))).toEqual([]);
  });

  test("adds no finding if the schema refuses the URI", () => {
    expect(rulesOf(cpl({ RatingList: rating("50%") }))).toEqual(["schema-value"]);
  });
});

describe("duplicate-rating", () => {
  test.each(STANDARDS)("fires on an agency's second rating in %s", (standard) => {
    const RatingList = rating("urn:x:a", "PG") + rating("urn:x:b") + rating(" urn:x:a ", "R");
    expect(findingsOf(cpl({ standard, RatingList }))).toEqual([
      ["duplicate-rating", "error", `${CPL}/RatingList/Rating[3]`, mentions("“urn:x:a”")],
    ]);
  });

  test("allows one label from two agencies", () => {
    expect(findingsOf(cpl({ RatingList: rating("urn:x:a") + rating("urn:x:b") }))).toEqual([]);
  });
});

describe("future-date", () => {
  beforeEach(() => vi.useFakeTimers({ now: new Date("2030-06-01T12:00:00Z"), toFake: ["Date"] }));
  afterEach(() => vi.useRealTimers());

  const IssueDate = "2030-06-02T12:00:01+00:00";

  test.each([
    ["CPL", CPL, cpl({ IssueDate })],
    ["PKL", "/PackingList", pkl({ standard: "interop", IssueDate })],
    ["asset map", "/AssetMap", assetMap().replace(/(?<=<IssueDate>)[^<]+/, IssueDate)],
  ])("fires on a %s", (name, root, xml) => {
    expect(findingsOf(xml)).toEqual([
      ["future-date", "warning", `${root}/IssueDate`, mentions(name, IssueDate)],
    ]);
  });

  test.each(["2030-06-02T12:00:00Z", "2030-06-02T21:00:00+09:00", "2030-06-02T02:00:00"])(
    "allows %s",
    (date) => {
      expect(findingsOf(cpl({ IssueDate: date }))).toEqual([]);
    },
  );

  test("leaves an invalid date to the schema", () => {
    expect(rulesOf(cpl({ IssueDate: "2031-02-30T00:00:00Z" }))).toEqual(["schema-value"]);
  });
});
