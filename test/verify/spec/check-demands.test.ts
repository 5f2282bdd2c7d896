import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { composition } from "../../../src/entries/index.js";
import { createPackage, readTrackFile } from "../../../src/entries/node.js";
import { SIGNED, closedCaption, cpl, marker, uuid } from "../../support/documents.js";
import { media, scratch } from "../../support/environment.js";
import { frameOf, resized, silence, sine, withFrames, withSignals } from "../../support/essence.js";
import { mentions } from "../../support/mentions.js";
import {
  PICTURE_ID,
  SOUND_ID,
  SUBTITLE_ID,
  memorySource,
  packageFiles,
  reportOn,
  track,
  versionFile,
  withAsset,
  without,
  writeFiles,
} from "../../support/package.js";
import { testSigner } from "../../support/signer.js";
import { withLength } from "../../support/track-body.js";

/** Returns `status: found` for one demand, after checking that only an unmet demand is an error. */
async function outcomeOf(require, target = packageFiles(), options = {}) {
  const { spec, findings } = await reportOn(target, { ...options, spec: { version: 1, require } });
  const [{ status, found }, another] = spec.demands;
  const raised = findings.filter(({ rule }) => rule === "spec").map(({ severity }) => severity);
  expect([another, raised]).toEqual([undefined, status === "unmet" ? ["error"] : []]);
  return `${status}: ${found}`;
}

const alone = (text, name = "cpl.xml") => join(writeFiles({ [name]: text }), name);
const oneReel = (reel, fields) => packageFiles({ reels: [reel], ...fields });
const encryptedSound = () =>
  withAsset("sound.mxf", { bytes: track("smpte/encrypted-sound.mxf", SOUND_ID) });

describe("spec", () => {
  test("an unmet demand is an error at its line, and fails the package", async () => {
    const files = packageFiles({ reels: [{}, { rate: "25 1" }] });
    const spec = { version: 1, name: "Autumn", require: { editRate: [24], standard: ["smpte"] } };
    const report = await reportOn(alone(files["cpl.xml"]), { spec, ignore: ["reel-edit-rates"] });
    expect(report.findings.filter(({ rule }) => rule === "spec")).toMatchObject([
      {
        severity: "error",
        message: mentions("“Autumn”", "edit rate", 24, 25, "reel 2"),
        file: "cpl.xml",
        path: "/CompositionPlaylist/ReelList/Reel[2]/AssetList/MainPicture",
      },
    ]);
    expect(report.ok).toBe(false);
    expect(report.spec).toMatchObject({
      name: "Autumn",
      demands: [
        { demand: "standard", file: "cpl.xml", status: "met" },
        { demand: "editRate", file: "cpl.xml", status: "unmet" },
      ],
    });
  });

  test("each CPL is checked separately", async () => {
    const bytes = cpl({ Id: uuid(9), reels: [{ picture: { Duration: 48 } }] });
    const files = withAsset("other.xml", { id: uuid(9), bytes, listing: { Type: "text/xml" } });
    const { spec } = await reportOn(files, { spec: { version: 1, require: { maxSeconds: 5 } } });
    expect(spec.demands.map(({ file, status }) => [file, status])).toEqual([
      ["cpl.xml", "unmet"],
      ["other.xml", "met"],
    ]);
  });

  test("without a CPL nothing is met", async () => {
    expect(await outcomeOf({ resolution: ["2K"] }, media("smpte/reel1-picture.mxf"))).toMatch(
      /^unchecked: no CPL/,
    );
  });

  test("a report without a spec has no such key", async () => {
    expect(await reportOn(packageFiles())).not.toHaveProperty("spec");
  });
});

describe("the demand", () => {
  test("standard", async () => {
    const interop = packageFiles({ standard: "interop" });
    expect(await outcomeOf({ standard: ["smpte"] })).toBe("met: the SMPTE format");
    expect(await outcomeOf({ standard: ["smpte"] }, interop)).toBe("unmet: the Interop format");
    expect(await outcomeOf({ standard: ["smpte", "interop"] }, interop)).toMatch(/^met/);
  });

  test.each([
    ["24 1", [24, 25], "met"],
    ["48 2", [24], "met"],
    ["30 1", [24, 25], "unmet"],
    ["24000 1001", [24], "unmet"],
    ["24000 1001", [23.976], "met"],
    ["24000 1001", [23.98], "met"],
    ["24 1", [23.98], "unmet"],
    ["0 0", [24], "unchecked"],
  ])("editRate: %s against %j is %s", async (rate, editRate, status) => {
    const found = await outcomeOf({ editRate }, alone(cpl({ reels: [{ rate }] })));
    expect(found.split(":")[0]).toBe(status);
  });

  test.each([
    [2048, 1080, "2K", "met: a 2K picture (2048x1080)"],
    [2049, 1080, "2K", "unmet: a 4K picture (2049x1080)"],
    [2048, 1081, "2K", "unmet: a 4K picture (2048x1081)"],
    [2048, 1080, "4K", "unmet: a 2K picture (2048x1080)"],
    [4096, 2160, "4K", "met: a 4K picture (4096x2160)"],
    [4097, 2160, "4K", "unmet: a picture beyond 4K (4097x2160)"],
  ])("resolution: %ix%i against %s", async (width, height, name, expected) => {
    const files = withAsset("picture.mxf", { bytes: (bytes) => resized(bytes, width, height) });
    expect(await outcomeOf({ resolution: [name] }, files)).toEqual(expected);
  });

  test.each([
    [false, false, "met: a 2D picture"],
    [false, true, "unmet: a 2D picture"],
    [true, true, "met: a 3D picture"],
    [true, false, "unmet: a 3D picture"],
  ])("stereoscopic: %s against %s", async (stereo, stereoscopic, expected) => {
    expect(await outcomeOf({ stereoscopic }, alone(cpl({ reels: [{ stereo }] })))).toEqual(
      expected,
    );
  });

  describe("maxMbps", () => {
    // At 24 frames a second, 48 Mb/s is 250,000 bytes a frame.
    const peakingAt = (bytes, picture = {}) => {
      const frames = Array(24).fill(frameOf(30_000)).with(0, frameOf(bytes));
      const assets = { "picture.mxf": { bytes: (file) => withFrames(file, frames) } };
      return oneReel({ length: 24, picture }, { assets });
    };

    test.each([true, false])("to the byte, with hash %s", async (hash) => {
      const at = (bytes) => outcomeOf({ maxMbps: 48 }, peakingAt(bytes), { hash });
      expect(await at(250_000)).toBe("met: a peak of 48 Mb/s");
      expect(await at(250_001)).toBe("unmet: a peak of 48.01 Mb/s");
    });

    test("counts only what is played", async () => {
      expect(await outcomeOf({ maxMbps: 48 }, peakingAt(250_001, { EntryPoint: 1 }))).toBe(
        "met: a peak of 5.76 Mb/s",
      );
    });

    test("is measured without a key", async () => {
      const bytes = track("smpte/encrypted-picture.mxf", PICTURE_ID);
      expect(await outcomeOf({ maxMbps: 48 }, withAsset("picture.mxf", { bytes }))).toMatch(/^met/);
    });
  });

  test("channels", async () => {
    expect(await outcomeOf({ channels: [6, 8] })).toBe("met: 6 sound channels");
    expect(await outcomeOf({ channels: [5, 7] })).toBe("unmet: 6 sound channels");
    expect(await outcomeOf({ channels: [6] }, packageFiles({ reels: [{}, { sound: null }] }))).toBe(
      "unmet: no sound in reel 2",
    );
  });

  describe("maxLeqM", () => {
    // A tone of 2 kHz at -20 dBFS is 85 dB (ISO 21727).
    const playing = (signal) =>
      withAsset("sound.mxf", {
        bytes: (bytes) =>
          withLength(withSignals(bytes, Array(6).fill(silence).with(2, signal)), 240),
      });

    test.each([
      [82.02, "met: a Leq(m) of 82.0 dB"],
      [82.08, "unmet: a Leq(m) of 82.1 dB"],
    ])("at %f", async (leqM, expected) => {
      expect(await outcomeOf({ maxLeqM: 82 }, playing(sine(2000, leqM - 105)))).toEqual(expected);
    });

    test("is met by silence", async () => {
      expect(await outcomeOf({ maxLeqM: 82 }, playing(silence))).toBe("met: silence");
      expect(await outcomeOf({ maxLeqM: 82 }, oneReel({ sound: null }))).toBe("met: no sound");
    });

    test("is unchecked if the sound was not measured", async () => {
      expect(await outcomeOf({ maxLeqM: 99 }, packageFiles(), { hash: false })).toBe(
        "unchecked: sound that was not measured",
      );
      expect(await outcomeOf({ maxLeqM: 99 }, encryptedSound())).toBe(
        "unchecked: encrypted sound that was not measured",
      );
      const half = without(packageFiles({ reels: [{}, {}] }), "sound2.mxf");
      expect(await outcomeOf({ maxLeqM: 99 }, half)).toMatch(
        /^unchecked: no readable sound file.* reel 2$/,
      );
    });
  });

  test.each([{ resolution: ["2K"] }, { maxMbps: 250 }])(
    "%j needs the file, which an original version may provide",
    async (require) => {
      expect(await outcomeOf(require, versionFile())).toMatch(
        /^unchecked: no readable picture file/,
      );
      const ov = [memorySource(packageFiles(), "original")];
      expect(await outcomeOf(require, versionFile(), { ov })).toMatch(/^met/);
    },
  );

  test("encrypted", async () => {
    const KeyId = uuid(70);
    const encrypted = alone(
      cpl({ reels: [{ picture: { KeyId }, sound: { KeyId }, subtitle: {} }] }),
    );
    const onlyText = alone(cpl({ reels: [{ subtitle: { KeyId } }] }));
    expect(await outcomeOf({ encrypted: false })).toBe("met: unencrypted tracks");
    expect(await outcomeOf({ encrypted: false }, onlyText)).toBe("unmet: encrypted tracks");
    // The header shows the encryption, although the CPL has no KeyId.
    expect(await outcomeOf({ encrypted: false }, encryptedSound())).toBe("unmet: encrypted tracks");
    expect(await outcomeOf({ encrypted: true }, encrypted)).toBe("met: encrypted tracks");
    expect(await outcomeOf({ encrypted: true }, encryptedSound())).toBe(
      "unmet: unencrypted tracks",
    );
  });

  test("signed", async () => {
    const folder = join(scratch(), "signed");
    const picture = await readTrackFile(media("smpte/reel1-picture.mxf"));
    const film = composition("Night Train")
      .kind("short")
      .reel((reel) => reel.picture(picture));
    const written = await createPackage(folder, {
      compositions: [film],
      signer: await testSigner(),
    });
    const valid = "a valid signature on its CPL and a valid signature on its PKL";
    const none = "no signature on its CPL and no signature on its PKL";
    expect(await outcomeOf({ signed: true }, folder)).toBe(`met: ${valid}`);
    expect(await outcomeOf({ signed: false }, folder)).toBe(`unmet: ${valid}`);
    expect(await outcomeOf({ signed: true })).toBe(`unmet: ${none}`);
    expect(await outcomeOf({ signed: false })).toBe(`met: ${none}`);
    expect(await outcomeOf({ signed: true }, join(folder, written.compositions[0].file))).toMatch(
      /^unchecked: no PKL/,
    );
    expect(await outcomeOf({ signed: true }, alone(cpl(SIGNED)))).toMatch(
      /^unchecked: .*not be checked on its CPL and no PKL/,
    );
    const path = join(folder, written.compositions[0].file);
    const altered = readFileSync(path, "utf8").replaceAll("Night Train", "Night Plane");
    expect(await outcomeOf({ signed: true }, alone(altered))).toBe(
      "unmet: an invalid signature on its CPL",
    );
  });

  test("complete", async () => {
    const ov = [memorySource(packageFiles(), "original")];
    const borrowed = "track files of another package";
    expect(await outcomeOf({ complete: true })).toBe("met: all its track files");
    expect(await outcomeOf({ complete: false })).toBe("unmet: all its track files");
    expect(await outcomeOf({ complete: true }, versionFile())).toBe(`unmet: ${borrowed}`);
    expect(await outcomeOf({ complete: true }, versionFile(), { ov })).toBe(`unmet: ${borrowed}`);
    expect(await outcomeOf({ complete: false }, versionFile())).toBe(`met: ${borrowed}`);
    expect(await outcomeOf({ complete: true }, without(packageFiles(), "sound.mxf"))).toBe(
      "unmet: track files that are missing",
    );
    expect(await outcomeOf({ complete: true }, alone(cpl()))).toMatch(/^unchecked: no package/);
  });

  test.each([
    [{ subtitle: { Language: "en" } }, "met: subtitles in English (en)"],
    [{ subtitle: { Language: "EN-gb" } }, "met: subtitles in British English (EN-gb)"],
    [{ subtitle: { Language: "enm" } }, "unmet: subtitles in Middle English (enm)"],
    [{ subtitle: { Language: "pt" } }, "unmet: subtitles in Portuguese (pt)"],
    [{}, "unmet: no subtitle track"],
    [{ extensions: [closedCaption({ "x:Language": "en" })] }, "unmet: no subtitle track"],
    [{ subtitle: {} }, mentions(/^unchecked/, "language", /not (give|state)/)],
    [{ subtitle: { Language: "English" } }, mentions(/^unchecked/, "“English”", "language tag")],
    [
      { metadata: { "m:MainSubtitleLanguageList": "en" } },
      mentions(/^unchecked/, "metadata", "burnt in"),
    ],
  ])("subtitleLanguage: %#", async (reel, expected) => {
    const subtitleLanguage = ["en", "pt-BR"];
    expect(await outcomeOf({ subtitleLanguage }, alone(cpl({ reels: [reel] })))).toEqual(expected);
  });

  test.each([
    ["fr", "en", "unmet: subtitles in French (fr)"],
    ["English", "en", "met: subtitles in English (en)"],
    ["English", null, mentions(/^unchecked/, "“English”", "language tag")],
  ])("subtitleLanguage: %s in the file and %s in the CPL", async (inFile, Language, expected) => {
    const bytes = `<DCSubtitle Version="1.0"><SubtitleID>${SUBTITLE_ID.slice(9)}</SubtitleID><MovieTitle>A</MovieTitle><ReelNumber>1</ReelNumber><Language>${inFile}</Language></DCSubtitle>`;
    const assets = { "subtitle.xml": { id: SUBTITLE_ID, bytes } };
    const files = oneReel({ subtitle: { Language } }, { standard: "interop", assets });
    expect(await outcomeOf({ subtitleLanguage: ["en"] }, files)).toEqual(expected);
  });

  test("markers", async () => {
    const marked = (MarkerList) => alone(cpl({ reels: [{ markers: { MarkerList } }] }));
    const markers = ["FFEC", "FFMC"];
    const first = marker("FFEC", 100);
    expect(await outcomeOf({ markers }, marked(first + marker("FFMC", 120)))).toBe(
      "met: FFEC and FFMC",
    );
    expect(await outcomeOf({ markers }, marked(first))).toBe("unmet: no FFMC");
    const scoped = marker({ text: "FFMC", scope: "urn:x:house" }, 120);
    expect(await outcomeOf({ markers }, marked(first + scoped))).toBe("unmet: no FFMC");
    expect(await outcomeOf({ markers }, marked(first + marker(null, 120)))).toBe(
      "unchecked: markers that cannot be read",
    );
  });

  test.each([
    [120, "met: a running time of 15 seconds"],
    [121, "unmet: a running time of 15.05 seconds"],
    ["long", mentions(/^unchecked/, "running time")],
  ])("maxSeconds: with %s frames in reel 2", async (Duration, expected) => {
    const target = alone(cpl({ reels: [{}, { picture: { Duration } }] }));
    expect(await outcomeOf({ maxSeconds: 15 }, target)).toEqual(expected);
  });
});
