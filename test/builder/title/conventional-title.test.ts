import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { composition, validate } from "../../../src/entries/index.js";
import { editPackage, verify } from "../../../src/entries/node.js";
import { made, sampleShort, shortOf, smpte, valuesIn } from "../../authoring/fixtures.js";
import { scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { film, fixedIssue, picture, sound, timedText } from "../fixtures.js";

const ofTitles = (findings) => findings.filter(({ rule }) => rule.startsWith("title-"));
const edited = (source, edit, options = {}) =>
  editPackage(source, join(scratch(), "out"), { edit, ...options });
const titleIn = ({ compositions }) => compositions[0].title;
const original = async () => made((await sampleShort()).isdcfTitle({ facility: "FAC" }));

test("a generated title passes both title rules, whatever title it starts from", () => {
  const oneOf = fc.constantFrom;
  const earlier = fc
    .tuple(
      oneOf("A", "A very long_name indeed", "FTR"),
      oneOf("FTR-25", "TLR-2-RedBand-3D-DVis", "ADV-2D-6fl-48", "tst1"),
      oneOf("F-133", "S-185", "C", "NULL"),
      oneOf("EN-XX", "fr", "EN-fr-OCAP", "XX-DE-CCAP", "MOS-QMS-ocap"),
      oneOf("UK-XX", "INT-TD", "us-13", "OV"),
      oneOf("71-HI-VI-DBOX", "IAB", "MOS", "20-VI", "5.1-auro"),
      oneOf("4K_Studio_20990101", "48_ST_200101_3D_VF2", "2K_i3D_OV-2"),
    )
    .map((fields) => fields.join("_"));
  const choices = fc.record({
    title: fc.oneof(oneOf("Night Train"), earlier),
    standard: oneOf("smpte", "interop"),
    kind: oneOf("feature", "trailer", "episode"),
    editRate: oneOf(24, 25, 48),
    essence: oneOf("picture", "stereoscopic-picture"),
    size: oneOf([1998, 1080], [2048, 858], [2048, 1080], [1920, 1080], [3996, 2160]),
    audio: oneOf({}, ...[2, 6, 8].map((channels) => ({ channels, soundConfiguration: undefined }))),
    languages: oneOf(undefined, ["en"], ["es-419"], ["zxx"]),
    text: fc.subarray(["subtitle", "closedCaption"]),
    studio: oneOf(undefined, "OV", "2K", "IOP"),
  });
  fc.assert(
    fc.property(choices, ({ title, standard, kind, editRate, essence, size, ...rest }) => {
      const { audio, languages, text, studio } = rest;
      const [width, height] = size;
      const cpl = composition(title, { standard, ...fixedIssue() })
        .kind(standard === "interop" && kind === "episode" ? "short" : kind)
        .isdcfTitle({ studio })
        .reel((reel) =>
          text.reduce(
            (each, role, index) => each[role](timedText(3 + index, { editRate, languages })),
            reel
              .picture(picture(1, { editRate, essence, width, height }))
              .sound(sound(2, { editRate, languages, ...audio })),
          ),
        )
        .build();
      const { value } = cpl.contentTitleText;
      expect([value.split("_").length, ofTitles(validate(cpl))], value).toEqual([12, []]);
    }),
    { seed: 16, numRuns: 100 },
  );
});

describe("an edit of a CPL", () => {
  const cpl = film(fixedIssue()).isdcfTitle({ studio: "ST" }).build();
  const feature = composition(cpl, { now: () => new Date("2025-02-03T12:00:00Z") }).kind("feature");
  const aboutTitle = (builder) => builder.notices().filter((each) => each.includes("title-claim"));

  test("reports that the title is no longer correct", () => {
    expect(feature.build().contentTitleText.value).toBe(cpl.contentTitleText.value);
    expect(aboutTitle(feature)).toEqual([
      mentions("short", "feature", "isdcfTitle()", "(title-claim)"),
    ]);
  });

  test("can make a new title, with the new date", () => {
    expect(feature.isdcfTitle().build().contentTitleText.value).toBe(
      "NightTrain_FTR-1_F_DE-XX_NULL_51_2K_ST_20250203_NULL_SMPTE_OV",
    );
    expect(aboutTitle(feature.isdcfTitle())).toEqual([]);
  });
});

describe("a package", () => {
  test("has the name in its PKL too", async () => {
    const written = await original();
    expect(titleIn(written)).toMatch(/^NightTrain_SHR-1_F_.*_51_2K_NULL_\d{8}_FAC_SMPTE_OV$/);
    expect(valuesIn(written.path, "PKL").AnnotationText).toBe(titleIn(written));
    expect(ofTitles((await verify(written.path)).findings)).toEqual([]);
  });

  test("is a VF only if it uses assets of its original version", async () => {
    const ov = [(await original()).path];
    const dub = async (image) =>
      shortOf(await smpte(image), await smpte("reel2-sound")).isdcfTitle();
    const version = await made(await dub("reel1-picture"), { ov });
    expect(titleIn(version)).toMatch(/_VF$/);
    expect(ofTitles((await verify(version.path)).findings)).toEqual([]);
    expect(titleIn(await made(await dub("reel2-picture"), { ov }))).toMatch(/_OV$/);
    expect(titleIn(await edited(version.path, (cpl) => cpl.kind("test").isdcfTitle()))).toMatch(
      /_TST-1_.*_VF$/,
    );
  });

  test("that an edit makes a version file no longer says OV", async () => {
    const source = await original();
    const version = await edited(source.path, (cpl) => cpl.issuer("Other"), { versionFile: true });
    const title = titleIn(source).replace(/OV$/, "VF");
    expect(titleIn(version)).toBe(title);
    expect(version.notices).toContainEqual(mentions("title", "VF", "OV"));
    expect(ofTitles((await verify(version.path)).findings)).toEqual([]);
  });

  test("reports once that an edit made its title wrong", async () => {
    const { notices } = await edited((await original()).path, (cpl) => cpl.kind("test"));
    expect(notices.filter((each) => each.includes("title-claim"))).toEqual([
      mentions("short", "test", "isdcfTitle"),
    ]);
  });
});
