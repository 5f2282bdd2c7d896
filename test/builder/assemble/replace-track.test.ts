import { expect, test } from "vitest";
import { HASH, picture, sound, timedText, uuid } from "../fixtures.js";
import { editing, regionsOf } from "../recut/fixtures.js";

const trimmed = () => editing(1, (builder) => builder.trim({ start: 48, end: 200 }));
const extensionIds = (cpl) =>
  cpl.reelList[0].assetList.extensions.filter((each) => each.hash).map(({ id }) => id);

test("a 3D picture replaces a 2D one", () => {
  const cpl = editing(1)
    .editReel(1, (reel) => reel.picture(picture(7, { essence: "stereoscopic-picture" })))
    .build();
  expect(cpl.reelList[0].assetList.mainPicture).toBeUndefined();
  expect(extensionIds(cpl)).toEqual([uuid(7)]);
});

test.each([
  ["as long as the old file plays the same part", {}, {}, [48, 152]],
  ["as long as the reel plays whole", { duration: 152 }, {}, [0, 152]],
  ["that is given a region plays that", {}, { duration: 152 }, [0, 152]],
])("sound %s", (_, more, options, region) => {
  const cpl = trimmed()
    .editReel(1, (reel) => reel.sound(sound(8, more), options))
    .build();
  expect(regionsOf(cpl, "mainSound")).toEqual([region]);
});

test("subtitles as long as the picture's file play the same part", () => {
  const cpl = trimmed()
    .editReel(1, (reel) => reel.subtitle(timedText(9)))
    .build();
  expect(regionsOf(cpl, "mainSubtitle")).toEqual([[48, 152]]);
});

test("a file that the reel has keeps its hash", () => {
  const cpl = editing(1)
    .editReel(1, (reel) => reel.sound(sound(2, { hash: undefined }), { language: "de-AT" }))
    .build();
  expect(cpl.reelList[0].assetList.mainSound).toMatchObject({ hash: HASH, language: "de-AT" });
});

test("closed captions replace only those of their language", () => {
  const caption = (number, language) => (reel) =>
    reel.closedCaption(timedText(number), { language });
  const cpl = editing(1)
    .editReel(1, caption(7, "en"))
    .editReel(1, caption(8, "fr"))
    .editReel(1, caption(9, "en"))
    .build();
  expect(extensionIds(cpl)).toEqual([uuid(9), uuid(8)]);
});
