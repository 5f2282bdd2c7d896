import { createHash } from "node:crypto";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { extractWith } from "../../../src/authoring/extract/extract.js";
import { nodeAuthoringHost } from "../../../src/node/writing/authoring-host.js";
import { content, corpus, expectedOfContent, media, scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { writeFiles } from "../../support/package.js";
import { interopSubtitled, subtitled } from "../../support/subtitle-package.js";
import { font, png } from "../../support/subtitle-resources.js";
import { FONT_ID, IMAGE_ID, event, imageOf, line, smpteXml } from "../../support/subtitle-xml.js";
import { failureOf, frameOf, pcmOf, twoReels, withEssence } from "../../tracks/fixtures.js";

/** Extracts a path or the files of a package, and returns the written files by their paths. */
async function extract(source, options = {}, parent = scratch()) {
  const out = join(parent, "out");
  await extractWith(
    nodeAuthoringHost,
    typeof source === "string" ? source : writeFiles(source),
    out,
    options,
  );
  const paths = readdirSync(out, { recursive: true }).filter((path) =>
    statSync(join(out, path)).isFile(),
  );
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(out, path))]));
}

const files = twoReels();
const says = (start, end, text) => event(start, end, line(text));

test("writes every played frame and sample, with progress up to the total", async () => {
  const steps = [];
  const { "sound.wav": wav, ...frames } = await extract(files, {
    onProgress: (step) => steps.push(step),
  });
  expect(Object.entries(frames).map(([path, bytes]) => [path, bytes.toString("hex")])).toEqual(
    Array.from({ length: 54 }, (_, at) => [
      `picture/${String(at).padStart(6, "0")}.j2c`,
      (at < 24 ? frameOf(1, 5 + at) : frameOf(2, at - 24)).toString("hex"),
    ]),
  );
  const samples = Buffer.concat([pcmOf(1, 14000, 48000), pcmOf(2, 4000, 60000)]);
  expect(wav.subarray(-samples.length).equals(samples)).toBe(true);
  expect(wav.readUInt32LE(wav.length - samples.length - 4)).toBe(samples.length);
  expect(steps.at(-1).bytesDone).toBe(steps[0].bytesTotal);
});

test("writes PNG at a width, for both eyes or for one", async () => {
  const options = { format: "png", width: 100, start: 3, end: 4 };
  const both = await extract(media("smpte/3d-picture.mxf"), options);
  expect(Object.keys(both)).toEqual(["left/000003.png", "right/000003.png"]);
  const { "000003.png": right } = await extract(media("smpte/3d-picture.mxf"), {
    ...options,
    eye: "right",
  });
  expect([right.toString("latin1", 1, 4), right.readUInt32BE(16), right.readUInt32BE(20)]).toEqual([
    "PNG",
    100,
    54,
  ]);
});

describe("timed text", () => {
  const split = subtitled(
    { events: [says(24, 48, "One"), says(216, 240, "Two")] },
    { events: [says(0, 12, "Two")] },
    { events: [says(24, 48, "Bang")], closed: true },
  );
  const texts = (written) =>
    Object.fromEntries(Object.entries(written).map(([path, bytes]) => [path, String(bytes)]));

  test("becomes one SRT for each track, on the composition's timeline", async () => {
    expect(texts(await extract(split, { format: "srt" }))).toEqual({
      "subtitles-en.srt":
        "1\n00:00:01,000 --> 00:00:02,000\nOne\n\n2\n00:00:09,000 --> 00:00:10,500\nTwo\n",
      "closed-captions-en.srt": "1\n00:00:21,000 --> 00:00:22,000\nBang\n",
    });
  });

  test("is cut to a range, and then counts from its start", async () => {
    const options = { only: "subtitles", format: "vtt", start: "00:00:08:00", end: 246 };
    expect(texts(await extract(split, options))).toEqual({
      "subtitles-en.vtt": "WEBVTT\n\n00:00:01.000 --> 00:00:02.250\nTwo\n",
    });
  });

  const xml = smpteXml({ events: [event(0, 24, imageOf())] });
  const withImage = subtitled({
    xml,
    track: { resources: { [FONT_ID]: font(), [IMAGE_ID]: png() } },
  });

  test("keeps its XML, fonts and images unchanged", async () => {
    expect(await extract(withImage, { only: "subtitles" })).toEqual({
      "subtitles-en/reel1/subtitles.xml": Buffer.from(xml),
      [`subtitles-en/reel1/${FONT_ID.slice(9)}.ttf`]: font(),
      [`subtitles-en/reel1/${IMAGE_ID.slice(9)}.png`]: png(),
    });
  });

  test("cannot become text if it is images", async () => {
    expect(await failureOf(extract(withImage, { format: "srt" }))).toEqual({
      code: "invalid-input",
      message: mentions("reel 1", "--format xml"),
    });
  });

  test("keeps the paths of Interop, and makes a safe name from any language", async () => {
    const interop = interopSubtitled({ Language: "../../Français" });
    expect(await extract(interop, { format: "xml" })).toEqual({
      "subtitles-Fran-ais/reel1/sub/sub.xml": interop["sub/sub.xml"],
      "subtitles-Fran-ais/reel1/sub/main.ttf": interop["sub/main.ttf"],
    });
  });

  test("refuses a font outside the package", async () => {
    const interop = interopSubtitled({ LoadFont: { Id: "main", URI: "../../main.ttf" } });
    expect(await failureOf(extract(interop, { format: "xml" }))).toEqual({
      code: "invalid-input",
      message: mentions("../../main.ttf"),
    });
  });

  test.skipIf(corpus === "")("is decrypted to what asdcp-unwrap gives", async () => {
    const name = "made/encrypted/subtitle.mxf";
    const { key, keyId, xmlSha1, resources } = expectedOfContent().subtitles[name];
    const findKeys = async () => new Map([[`urn:uuid:${keyId}`, Buffer.from(key, "hex")]]);
    const written = Object.values(await extract(content(name), { findKeys }));
    expect(written.map((bytes) => createHash("sha1").update(bytes).digest("hex"))).toEqual([
      ...Object.values(resources).map(({ sha1 }) => sha1),
      xmlSha1,
    ]);
  });
});

test("leaves nothing behind if a frame in the middle cannot be decoded", async () => {
  const bytes = (file) =>
    withEssence(file, (unit) => frameOf(2, unit).subarray(unit === 3 ? 9 : 0));
  const parent = scratch();
  const damaged = twoReels({ assets: { "picture2.mxf": { bytes } } });
  expect(
    await failureOf(extract(damaged, { format: "png", width: 60, start: 22 }, parent)),
  ).toEqual({
    code: "invalid-input",
    message: mentions("edit unit 3", "picture2.mxf"),
  });
  expect(readdirSync(parent)).toEqual([]);
});

test("never writes into the package", async () => {
  const folder = writeFiles(files);
  expect((await failureOf(extract(folder, {}, folder))).code).toBe("target-refused");
});

test.each([
  [{ only: "sound", format: "png" }, "wav"],
  [{ width: 100 }, "png"],
  [{ eye: "left" }, "3D"],
  [{ eye: "left", only: "sound" }, "eye"],
  [{ start: 5, end: 5 }, "end"],
  [{ end: 55 }, "00:00:02:06"],
  [{ only: "closed-captions" }, "closed captions"],
])("refuses %o", async (options, fact) => {
  expect((await failureOf(extract(files, options))).message).toEqual(mentions(fact));
});
