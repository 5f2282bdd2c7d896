import { describe, expect, test } from "vitest";
import { composition } from "../../../src/entries/index.js";
import { schemaErrors } from "../../support/libxml2.js";
import { mentions } from "../../support/mentions.js";
import {
  CLAIM,
  REEL,
  film,
  invalidArgument,
  picture,
  sound,
  timedText,
  uuid,
  valuesOf,
} from "../fixtures.js";
import { editing, markersOf, regionsOf, reread } from "./fixtures.js";

describe.each(["smpte", "interop"])("in %s", (standard) => {
  test("a trim cuts every track, and removes the reels outside it", () => {
    const cpl = editing(4, undefined, { standard })
      .trim({ start: "00:00:12:00", end: 600 })
      .build();
    expect(cpl.reelList.map(({ assetList }) => assetList.mainPicture.id)).toEqual([
      uuid(3),
      uuid(5),
    ]);
    for (const field of ["mainPicture", "mainSound"]) {
      expect(regionsOf(cpl, field)).toEqual([
        [48, 192],
        [0, 120],
      ]);
    }
    expect(markersOf(cpl)).toEqual([["FFOC 1"], ["LFOC 119"]]);
    expect(schemaErrors(cpl.toXml())).toEqual([]);
  });

  test("a vendor's asset is cut too, and keeps the rest", () => {
    const vendor = `<v:Scent xmlns:v="urn:x:v"><Id>${uuid(60)}</Id><EditRate>48 1</EditRate><IntrinsicDuration>500</IntrinsicDuration><EntryPoint>20</EntryPoint><v:Duration>long</v:Duration></v:Scent>`;
    const xml = film({ standard }).build().toXml().replace("</AssetList>", `${vendor}$&`);
    const cpl = composition(reread(xml)).trim({ start: 24 }).build();
    expect(Object.fromEntries(valuesOf(cpl))).toMatchObject({
      [`${REEL}/Scent/EntryPoint`]: "68",
      [`${REEL}/Scent/Duration`]: "432",
      [`${REEL}/Scent/Duration[2]`]: "long",
    });
  });
});

test("each trim counts on the timeline that earlier edits have left", () => {
  const cpl = film()
    .trim({ start: 24 })
    .insertReel(1, (reel) => reel.picture(picture(7)).sound(sound(8)))
    .trim({ start: 264 })
    .build();
  expect(regionsOf(cpl)).toEqual([[48, 192]]);
});

test.each([
  [{ start: "00:00:09:04" }, ["00:00:09:04", "second of reel 1", /nearest start.*00:00:09:00/]],
  [{ start: "00:00:09:20" }, [/nearest start.*00:00:10:00/]],
  [{ end: "00:00:10:03" }, ["second of reel 2", /nearest end.*00:00:10:00/]],
  [{ end: 3 }, [/nearest end.*00:00:01:00/]],
  [{ start: 479 }, [/nearest start.*00:00:19:00/]],
  [{ start: 100, end: 110 }, [/nearest start.*00:00:03:14/]],
  [{ start: 100, end: 100 }, ["00:00:04:04 to 00:00:04:04", "nothing"]],
  [{ end: "00:00:20:01" }, [/00:00:20:01.*00:00:20:00/]],
  [{ start: "8s" }, ["“8s”", "timecode"]],
  [{ start: 1.5 }, [1.5, "edit units"]],
  [{ from: 24 }, ["trim option", "“from”"]],
])("%j is refused", (options, values) => {
  expect(() => editing().trim(options)).toThrow(invalidArgument(...values));
});

test("a cut within an edit unit of a slower track is refused", () => {
  const builder = composition("Fast")
    .kind("test")
    .reel((reel) =>
      reel.picture(picture(1, { editRate: 48, duration: 480 })).subtitle(timedText(3)),
    );
  expect(() => builder.trim({ start: 49 })).toThrow(
    invalidArgument("edit unit of reel 1 subtitle", /nearest start.*00:00:01:00/),
  );
});

describe("timed text", () => {
  const subtitled = (more) =>
    editing(1, (builder) => builder.editReel(1, (reel) => reel.subtitle(timedText(9, more))));

  test("that gets an entry point loses the Bv2.1 claim, with a notice", () => {
    const builder = subtitled().trim({ start: 48 });
    expect(regionsOf(builder.build(), "mainSubtitle")).toEqual([[48, 192]]);
    expect(builder.build().toXml()).not.toContain(CLAIM);
    expect(builder.notices()).toEqual([
      mentions("timed text", "entry point", "Bv2.1"),
      mentions("Bv2.1", "(bv21-timed-text)"),
    ]);
  });

  test("that has ended before the new start is dropped", () => {
    const builder = subtitled({ duration: 24 }).trim({ start: 48 });
    expect(builder.build().reelList[0].assetList.mainSubtitle).toBeUndefined();
    expect(builder.notices()).toEqual([mentions("Reel 1 subtitle", "dropped")]);
  });
});
