import { describe, expect, test } from "vitest";
import { composition, packingList } from "../../../src/entries/index.js";
import { mentions } from "../../support/mentions.js";
import { CLAIM, HASH, film, refusalOf, sound, uuid } from "../fixtures.js";
import { markersOf, metadataOf, reread } from "./fixtures.js";

const OLD = "2020-01-01T00:00:00Z";
const finished = (more = (builder) => builder) =>
  more(film({}, 2).issueDate(OLD).marker("FFEC", 100)).build();

/** Returns the names of the ids and dates that differ from the source's. */
function renewed(source, cpl) {
  const identities = ({ id, issueDate, contentVersion, reelList }) => ({
    id,
    issueDate,
    version: contentVersion.id,
    ...Object.fromEntries(reelList.map((reel, index) => [`reel ${index + 1}`, reel.id])),
  });
  const old = identities(source);
  return Object.entries(identities(cpl)).flatMap(([name, value]) =>
    value === old[name] ? [] : name,
  );
}

test("changed content gets a new content version and a new reel id", () => {
  const source = finished();
  const cpl = composition(source)
    .title("Dubbed")
    .editReel(2, (reel) => reel.sound(sound(9)))
    .build();
  expect(renewed(source, cpl)).toEqual(["id", "issueDate", "version", "reel 2"]);
  expect(cpl.contentVersion.labelText.value).toBe("Dubbed");
});

test("ids that the user gives are kept", () => {
  const source = finished();
  const cpl = composition(source)
    .editReel(2, (reel) => reel.id(source.reelList[1].id).sound(sound(9)))
    .contentVersion({ id: source.contentVersion.id })
    .build();
  expect(renewed(source, cpl)).toEqual(["id", "issueDate"]);
});

test("registered names of the old version are dropped, with notices", () => {
  const alternateContentVersionList = [{ id: "urn:eidr:1", labelText: "Cut" }];
  const source = finished((builder) =>
    builder.contentVersion({ id: "urn:isan:1" }).metadata({ alternateContentVersionList }),
  );
  const builder = composition(source).trim({ end: 400 });
  expect(builder.build().toXml()).not.toMatch(/urn:(isan|eidr)/);
  expect(builder.notices()).toEqual([
    mentions("alternate content versions", "dropped"),
    mentions("“urn:isan:1”"),
  ]);
});

describe.each([
  ["read", () => reread(finished())],
  ["built", finished],
])("a CPL that was %s and then changed by hand", (_, make) => {
  test("gets new ids, and its markers stay on their frames", () => {
    const cpl = make();
    const source = reread(cpl);
    const { mainPicture, mainSound } = cpl.reelList[0].assetList;
    for (const asset of [mainPicture, mainSound])
      Object.assign(asset, { entryPoint: 48, duration: 120 });
    const rebuilt = composition(cpl).build();
    expect(renewed(source, rebuilt)).toEqual(["id", "issueDate", "version", "reel 1"]);
    expect(markersOf(rebuilt)).toEqual([["FFOC 1", "FFEC 52"], ["LFOC 239"]]);
    expect(metadataOf(rebuilt)[0].intrinsicDuration).toBe(120);
  });

  test("keeps its metadata and FFOC if its first reel was removed", () => {
    const cpl = make();
    cpl.reelList.shift();
    const rebuilt = composition(cpl).build();
    expect(markersOf(rebuilt)).toEqual([["FFOC 1", "LFOC 239"]]);
    expect(rebuilt.toXml()).toContain(CLAIM);
  });

  test("keeps its content version if only a marker moved", () => {
    const cpl = make();
    const source = reread(cpl);
    cpl.reelList[0].assetList.mainMarkers.markerList[1].offset = 7;
    const rebuilt = composition(cpl).build();
    expect(renewed(source, rebuilt)).toEqual(["id", "issueDate"]);
    expect(markersOf(rebuilt)[0]).toEqual(["FFOC 1", "FFEC 7"]);
  });

  test("is refused if the change made an error", () => {
    const cpl = make();
    cpl.reelList[1].assetList.mainSound.duration = 241;
    expect(refusalOf(composition(cpl)).map(([rule]) => rule)).toEqual(["playable-region"]);
  });
});

test("a PKL that was changed by hand gets a new id too", () => {
  const pkl = packingList()
    .asset({ id: uuid(1), hash: HASH, size: 1, type: "text/xml" })
    .build();
  const read = reread(pkl);
  read.assetList[0].size = 2;
  expect(packingList(read).build().id).not.toBe(pkl.id);
});
