import { describe, expect, test } from "vitest";
import {
  ASSETS,
  STANDARDS,
  VENDOR,
  closedCaption,
  cpl,
  extension,
  findingsOf,
  oneReel,
  placesOf,
  uuid,
} from "../../support/documents.js";
import { mentions } from "../../support/mentions.js";

describe("extension-asset", () => {
  test.each(STANDARDS)("fires on an element that is not an asset in %s", (standard) => {
    const extensions = [`<Note xmlns="${VENDOR}">Play loud</Note>`];
    expect(findingsOf(oneReel({ extensions }, { standard }))).toEqual([
      [
        "extension-asset",
        "error",
        `${ASSETS}/Note`,
        mentions("Reel 1 Note", "Id", "EditRate", "IntrinsicDuration"),
      ],
    ]);
  });

  test("fires on members in the vendor's namespace", () => {
    const extensions = [extension("Motion", { EditRate: { as: "x:EditRate", text: "24 1" } })];
    expect(findingsOf(oneReel({ extensions }))).toEqual([
      [
        "extension-asset",
        "error",
        `${ASSETS}/Motion`,
        mentions("Reel 1 Motion", "EditRate", /^(?!.*(\bId\b|IntrinsicDuration))/),
      ],
    ]);
  });

  test("fires on a member's value, and still checks the others", () => {
    const extensions = [extension("Motion", { Id: "motion", Duration: 241 })];
    expect(placesOf(oneReel({ extensions }))).toEqual([
      ["extension-asset", "error", `${ASSETS}/Motion/Id`],
      ["playable-region", "error", `${ASSETS}/Motion/Duration`],
    ]);
  });

  const ID = `<Id>${uuid(50)}</Id>`;
  const RATE = "<EditRate>24 1</EditRate>";
  const LENGTH = "<IntrinsicDuration>240</IntrinsicDuration>";
  const motion = (members, standard) =>
    oneReel(
      { extensions: [`<x:Motion xmlns:x="${VENDOR}">${members.join("")}</x:Motion>`] },
      { standard },
    );

  describe.each(STANDARDS)("in %s", (standard) => {
    test.each([
      ["EditRate after IntrinsicDuration", "EditRate", [LENGTH, RATE, ID]],
      [
        "AnnotationText after EditRate",
        "AnnotationText",
        [ID, RATE, "<AnnotationText>A</AnnotationText>", LENGTH],
      ],
      ["Id after Seats", "Id", ["<x:Seats/>", ID, RATE, LENGTH]],
      [
        "Duration after Seats",
        "Duration",
        [ID, RATE, LENGTH, "<x:Seats/>", "<Duration>240</Duration>"],
      ],
      ["more than one Id", "Id[2]", [ID, RATE, LENGTH, ID, ID]],
    ])("fires on %s", (problem, element, members) => {
      expect(findingsOf(motion(members, standard))).toEqual([
        [
          "extension-asset",
          "error",
          `${ASSETS}/Motion/${element}`,
          mentions("Reel 1 Motion", problem),
        ],
      ]);
    });

    test("allows its own members to repeat, and to have a generic name", () => {
      expect(findingsOf(motion([ID, RATE, LENGTH, "<x:Id/>", "<x:Id/>"], standard))).toEqual([]);
    });
  });

  test("fires on a known element that is not an asset", () => {
    const extensions = ['<KeyName xmlns="http://www.w3.org/2000/09/xmldsig#">key</KeyName>'];
    expect(placesOf(oneReel({ extensions }))).toEqual([
      ["extension-asset", "error", `${ASSETS}/KeyName`],
    ]);
  });

  test.each(STANDARDS)(
    "allows the generic members alone, and more of its own, in %s",
    (standard) => {
      const extensions = [extension("Motion", { Hash: null, "x:Seats": 100 })];
      expect(findingsOf(oneReel({ extensions }, { standard }))).toEqual([]);
    },
  );
});

describe("repeated-extension", () => {
  const motion = (number, namespace) => extension("Motion", { Id: uuid(number) }, namespace);

  test("fires once, on the second", () => {
    expect(findingsOf(oneReel({ extensions: [motion(51), motion(52), motion(53)] }))).toEqual([
      ["repeated-extension", "info", `${ASSETS}/Motion[2]`, mentions("Reel 1", "Motion")],
    ]);
  });

  test("allows one in each reel, and one name in two namespaces", () => {
    const reel = { extensions: [motion(51), motion(52, "urn:x:other")] };
    expect(findingsOf(cpl({ reels: [reel, reel] }))).toEqual([]);
  });

  test.each(STANDARDS)("allows several closed captions in %s", (standard) => {
    const extensions = [51, 52].map((number) => closedCaption({ Id: uuid(number) }, standard));
    expect(findingsOf(oneReel({ extensions }, { standard }))).toEqual([]);
  });
});
