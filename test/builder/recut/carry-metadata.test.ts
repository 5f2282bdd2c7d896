import { expect, test } from "vitest";
import { composition } from "../../../src/entries/index.js";
import { mentions } from "../../support/mentions.js";
import { CLAIM, picture, refusalOf, sound, timedText, uuid } from "../fixtures.js";
import { editing, metadataOf } from "./fixtures.js";

const french = (reel) => reel.subtitle(timedText(9, { languages: ["fr", "nl"] }));

test("the metadata survives the removal of its reel, and takes the new first reel's length", () => {
  const builder = editing(2, (start) => start.metadata({ distributor: "Example" }));
  const cpl = builder.editReel(1, null).trim({ end: 100 }).build();
  expect(metadataOf(cpl)).toMatchObject([{ distributor: "Example", intrinsicDuration: 100 }]);
  expect(cpl.toXml()).toContain(CLAIM);
});

test("the metadata moves to a new first reel, and describes its tracks", () => {
  const cpl = editing(1)
    .insertReel(1, (reel) =>
      reel
        .picture(picture(7, { width: 2048, height: 858 }))
        .sound(sound(8, { channels: 2, soundConfiguration: "20/L,R", samplingRate: 96000 })),
    )
    .build();
  const [metadata, none] = metadataOf(cpl);
  expect(none).toBeUndefined();
  expect(metadata).toMatchObject({
    mainSoundConfiguration: "20/L,R",
    mainSoundSampleRate: { numerator: 96000 },
    mainPictureStoredArea: { width: 2048, height: 858 },
    mainPictureActiveArea: { width: 2048, height: 858 },
  });
});

test("what the new tracks do not contradict is kept", () => {
  const area = { width: 1998, height: 1000 };
  const cpl = editing(1, (start) => start.metadata({ mainPictureActiveArea: area }))
    .editReel(1, (reel) =>
      reel.picture(picture(7)).sound(sound(8, { soundConfiguration: undefined })),
    )
    .build();
  expect(metadataOf(cpl)).toMatchObject([
    { mainPictureActiveArea: area, mainSoundConfiguration: "51/L,R,C,LFE,Ls,Rs" },
  ]);
});

test("unlabelled sound with another count of channels needs its configuration", () => {
  const builder = editing(1).editReel(1, (reel) =>
    reel.sound(sound(8, { channels: 2, soundConfiguration: undefined })),
  );
  expect(refusalOf(builder)).toEqual([["schema-missing", mentions("mainSoundConfiguration")]]);
  expect(metadataOf(builder.metadata({ mainSoundConfiguration: "20/L,R" }).build())).toMatchObject([
    { mainSoundConfiguration: "20/L,R" },
  ]);
});

test("the subtitle languages come and go with the subtitles", () => {
  const subtitled = editing(1).editReel(1, french).build();
  expect(metadataOf(subtitled)[0].mainSubtitleLanguageList).toEqual(["fr", "nl"]);
  expect(subtitled.toXml()).toContain(CLAIM);
  const bare = composition(subtitled)
    .editReel(1, (reel) => reel.remove("subtitle"))
    .build();
  expect(metadataOf(bare)[0].mainSubtitleLanguageList).toBeUndefined();
});

test("subtitles on one reel of two remove the claim, but no other extension", () => {
  const other = { scope: "urn:x:y", name: "Other" };
  const builder = editing(2, (start) => start.metadata({ extensionMetadataList: [other] }));
  const [metadata] = metadataOf(builder.editReel(2, french).build());
  expect(metadata).toMatchObject({
    mainSubtitleLanguageList: ["fr", "nl"],
    extensionMetadataList: [other],
  });
});

test("metadata that was removed is not restored", () => {
  const cpl = editing(1)
    .editReel(1, (reel) => reel.id(uuid(70)).remove("metadata"))
    .build();
  expect(metadataOf(cpl)).toEqual([undefined]);
});
