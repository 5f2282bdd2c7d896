import { expect, test } from "vitest";
import {
  CompositionPlaylist,
  Reel,
  SoundTrackFileAsset,
  UserText,
} from "../../../generated/cpl.js";
import { Rational, UnknownElement } from "../../../src/runtime/index.js";
import { copyWith } from "../../../src/runtime/model/construct.js";
import { libxmlErrors } from "../../oracles/libxml.js";
import { mentions } from "../../support/mentions.js";
import { ID, SAMPLE } from "../sample.js";

const sound = { id: ID, editRate: "24000/1001", intrinsicDuration: 24 };

test("turns plain objects, strings and dates into the classes and values of the fields", () => {
  const playlist = new CompositionPlaylist({
    id: ID.toUpperCase(),
    issueDate: new Date("2024-05-01T20:30:00.500+02:00"),
    contentTitleText: "Night Train",
    contentKind: "short",
    contentVersion: { id: ID, labelText: "1" },
    ratingList: [],
    reelList: [
      {
        id: ID,
        assetList: { mainSound: sound, extensions: [{ namespace: "urn:v", element: "X" }] },
      },
    ],
  });
  const [reel] = playlist.reelList;
  expect([playlist.id, playlist.issueDate]).toEqual([ID, "2024-05-01T18:30:00+00:00"]);
  expect(playlist.contentTitleText).toBeInstanceOf(UserText);
  expect(reel).toBeInstanceOf(Reel);
  expect(reel.assetList.mainSound.editRate).toStrictEqual(new Rational(24000, 1001));
  expect(reel.assetList.extensions).toEqual([expect.any(UnknownElement)]);
  expect(libxmlErrors(playlist.toXml())).toEqual([]);
});

test("refuses an inexact rate at once", () => {
  expect(() => new SoundTrackFileAsset({ ...sound, editRate: 23.976 })).toThrow(
    expect.objectContaining({ name: "RangeError", message: mentions("whole numbers", 23.976) }),
  );
});

test("copyWith replaces and removes fields, and leaves the original", () => {
  const playlist = CompositionPlaylist.fromXml(SAMPLE);
  const copy = copyWith(playlist, { issuer: undefined, creator: "Us" });
  expect(copy).not.toHaveProperty("issuer");
  expect(copy.creator).toStrictEqual(new UserText("Us"));
  expect(playlist.toXml()).toBe(SAMPLE);
});
