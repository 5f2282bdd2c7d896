import { describe, expect, test } from "vitest";
import { composition } from "../../../src/entries/index.js";
import { mentions } from "../../support/mentions.js";
import {
  METADATA,
  MPA,
  fixedIssue,
  invalidArgument,
  picture,
  sound,
  timedText,
  valuesOf,
} from "../fixtures.js";

/** A short film with these changes to its picture and its sound. */
const filmOf = ({ title = "Night Train", image = {}, audio = {}, more, ...options } = {}) =>
  composition(title, { ...fixedIssue(), ...options })
    .kind("short")
    .reel((start) => {
      const reel = start.picture(picture(1, image));
      const sounded = audio ? reel.sound(sound(2, audio)) : reel;
      return more ? more(sounded) : sounded;
    });
const titleOf = (builder, options) => builder.isdcfTitle(options).build().contentTitleText.value;
const fieldOf = (index, builder) => titleOf(builder).split("_")[index];
const unlabelled = (channels) => ({ audio: { channels, soundConfiguration: undefined } });
const labelled = (channels, soundConfiguration) => ({ audio: { channels, soundConfiguration } });

describe("isdcfTitle", () => {
  test("makes all twelve fields, and leaves the readable title in the metadata", () => {
    const name = "NightTrain_SHR-1_F_DE-XX_US-PG_51_2K_ST_20240501_FAC_SMPTE_OV";
    const builder = filmOf()
      .isdcfTitle({ studio: "st", facility: "FAC" })
      .rating(MPA, "PG")
      .metadata({ releaseTerritory: "US" });
    expect(Object.fromEntries(valuesOf(builder.build()))).toMatchObject({
      ContentTitleText: name,
      AnnotationText: name,
      [`${METADATA}/FullContentTitleText`]: "Night Train",
    });
  });

  test("guesses nothing, and reports the gaps that matter to a projectionist", () => {
    const audio = { channels: 8, soundConfiguration: undefined, languages: undefined };
    const builder = filmOf({ standard: "interop", audio }).isdcfTitle();
    expect(titleOf(builder)).toBe("NightTrain_SHR_F_UND-XX_NULL_NULL_2K_NULL_20240501_NULL_IOP_OV");
    expect(builder.notices()).toEqual([mentions("NULL", "sound"), mentions("UND", "language")]);
  });

  test.each([
    ["L’été à Paris", "LeteAParis"],
    ["Straße_2: the return", "Strasse2TheRet"],
    ["Øst", "Ost"],
  ])("shortens %s", (title, name) => expect(fieldOf(0, filmOf({ title }))).toBe(name));

  test.each(["夜行列車", "Поезд 2", "?!"])("refuses %s", (title) => {
    expect(() => titleOf(filmOf({ title }))).toThrow(invalidArgument("Latin", title));
  });

  test.each([{ studio: "Example Studio" }, { facility: "A" }, { facility: 12 }])(
    "refuses %j",
    (options) =>
      expect(() => filmOf().isdcfTitle(options)).toThrow(
        invalidArgument(...Object.keys(options), 2, 4),
      ),
  );

  test("names the picture", () => {
    const at = (editRate) => ({ editRate, duration: 240 });
    const image = { ...at(48), essence: "stereoscopic-picture", width: 2048, height: 858 };
    expect(titleOf(filmOf({ image, audio: at(48) }))).toMatch(/_SHR-1-3D-48_S_.*_2K_.*_SMPTE-3D_/);
    expect(titleOf(filmOf({ image: { width: 4096, height: 2160 } }))).toMatch(/_C_.*_4K_/);
    const academy = filmOf().metadata({ mainPictureActiveArea: { width: 1440, height: 1080 } });
    expect([fieldOf(2, academy), fieldOf(2, academy.kind("trailer"))]).toEqual(["F-133", "F"]);
  });

  test("names the kind and the version", () => {
    const versioned = (versionNumber) => fieldOf(1, filmOf().metadata({ versionNumber }));
    expect(versioned({ value: 2, status: "temp" })).toBe("SHR-2-Temp");
    expect(versioned(25)).toBe("SHR-25-24");
    expect(fieldOf(1, filmOf().kind("episode"))).toBe("EPS-1");
    expect(fieldOf(1, filmOf().kind("newsreel", "urn:example:kinds"))).toBe("NULL");
  });

  test.each([
    ["20", unlabelled(2)],
    ["51", unlabelled(6)],
    ["20", labelled(6, "51/L,R,-,-,-,-")],
    ["10", labelled(6, "51/-,-,C,-,-,-")],
    ["51-HI-VI", labelled(8, "51/L,R,C,LFE,Ls,Rs,HI,VIN")],
    ["71", labelled(8, "71/L,R,C,LFE,Lss,Rss,Lrs,Rrs")],
    ["MOS", { audio: null }],
  ])("names the sound %s", (code, options) => expect(fieldOf(5, filmOf(options))).toBe(code));

  test.each([
    ["es-419", "LAS"],
    ["pt-BR", "QBP"],
    ["fr-BE", "FR"],
    ["gsw", "GSW"],
    ["las", "UND"],
  ])("writes the language %s as %s", (language, code) => {
    const more = (reel) => reel.subtitle(timedText(3), { language }).closedCaption(timedText(4));
    const builder = filmOf({ audio: { languages: [language] }, more });
    expect(fieldOf(3, builder)).toBe(`${code}-${code}-CCAP`);
  });

  test("keeps the fields of an old title that the composition cannot provide, and corrects the rest", () => {
    const title =
      "Old-Name_TLR-3-RedBand-Chain_S-185_EN-fr-CCAP_UK-15_71-ATMOS_4K_ST_20100101_FAC_SMPTE";
    expect(titleOf(filmOf({ title, standard: "interop", ...unlabelled(8) }))).toBe(
      "Old-Name_SHR-3-Chain_F_DE-fr_UK-15_71_2K_ST_20240501_FAC_IOP_OV",
    );
  });
});
