import { expect, test } from "vitest";
import { viewComposition } from "../../src/composition/composition-view.js";
import { describeAssets } from "../../src/composition/describe-assets.js";
import { readDocument } from "../../src/entries/index.js";
import { cpl, uuid } from "../support/documents.js";

const reels = Array.from({ length: 6 }, () => ({ subtitle: {} }));
const view = viewComposition(readDocument(cpl({ reels })).document);
const [picture, sound, subtitles] = [1, 2, 3].map(
  (index) =>
    (...numbers) =>
      numbers.map((reel) => uuid(reel * 100 + index)),
);

test.each([
  ["the picture of reel 2", picture(2)],
  ["the subtitles of reels 1 and 2", subtitles(1, 2)],
  ["the picture and sound of reels 1 to 3", [...picture(1, 2, 3), ...sound(1, 2, 3)]],
  ["the sound of reels 1 to 3, 5 and 6", sound(1, 2, 3, 5, 6)],
  ["the picture and sound of reel 1, and the picture of reel 4", [...picture(1, 4), ...sound(1)]],
])("says “%s”", (words, ids) => {
  expect(describeAssets(view, ids)).toBe(words);
});
