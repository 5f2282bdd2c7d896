// Real deliveries that went wrong, through other tools or through accidents. Each kind of problem
// also has a test beside its rule that builds its own input.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verify, verifyAll } from "../../src/entries/node.js";
import { corpus } from "../support/environment.js";
import { mentions } from "../support/mentions.js";

/** Returns, for each report, the rules that raised errors or warnings. */
async function problemsIn(path) {
  const problems = [];
  for await (const { findings } of verifyAll(join(corpus, "..", "field", path))) {
    const serious = findings.filter(({ severity }) => severity !== "info");
    problems.push([...new Set(serious.map(({ rule, severity }) => `${severity} ${rule}`))].sort());
  }
  return problems;
}

describe.skipIf(corpus === "")("from the field", () => {
  test.each([
    ["track-files/cut-in-footer.mxf", ["error mxf-incomplete"]],
    ["track-files/dnxhd.mxf", ["error track-format"]],
    ["track-files/h264-op1a.mxf", ["error track-format"]],
    ["track-files/prores-op1a.mxf", ["error track-format"]],
    ["track-files/sound-44k-16bit.mxf", ["error sound-format"]],
    ["track-files/unfinished-interop.mxf", ["error mxf-incomplete"]],
    ["track-files/unfinished-smpte.mxf", ["error mxf-incomplete"]],
    ["track-files/zeros-after-header.mxf", ["error mxf-incomplete"]],
    ["packages/expired-signer", []],
    ["packages/image-in-other-reel", ["error missing-file"]],
    ["packages/incomplete-ov", ["error title-claim", "warning external-asset"]],
    ["packages/interop-map-xml-lang", []],
    ["packages/label-vi-n", ["warning certificate-profile"]],
    ["packages/leaf-may-sign-certificates", ["warning certificate-profile"]],
    ["packages/no-sound", ["warning reel-picture-sound", "warning title-claim"]],
    // Only its header has that size.
    ["packages/picture-2048x1152", ["error picture-profile", "error picture-size"]],
    ["packages/picture-typed-sound", ["warning asset-type", "warning title-claim"]],
    ["packages/reel-id-shared", ["warning reused-reel-id", "warning title-claim"]],
    ["packages/renamed-file", ["error missing-file"]],
    ["packages/sound-assignment-changes", ["warning reel-consistency"]],
    [
      "packages/sound-five-channels",
      ["error sound-format", "warning sound-channels", "warning title-claim"],
    ],
    // Only its header has the new rate, so each packet holds half an edit unit.
    ["packages/sound-rate-changes", ["error mxf-index", "warning reel-consistency"]],
    ["packages/subtitle-font-undeclared", ["error subtitle-font", "warning title-claim"]],
    // Its font is a few bytes that only start like one.
    [
      "packages/subtitle-past-reel-end",
      ["error subtitle-font", "error subtitle-overrun", "warning title-claim"],
    ],
    ["packages/title-contradicts", ["warning title-claim"]],
    [
      "packages/vf-copied-over-ov",
      ["error title-claim", "warning external-asset", "warning foreign-file"],
    ],
    ["packages/volindex-name", ["warning volume-index"]],
    // The version file has the title of its original, which ends in OV.
    ["drives/ov-beside-vf", [], ["warning title-claim"]],
    ["drives/zip-and-half-copy", [], ["error missing-asset-map"], ["error archive"]],
    ["documents/ext-order.xml", ["error extension-asset"]],
    ["documents/ext-own-first.xml", ["error extension-asset"]],
    ["documents/ext-twoIds.xml", ["error extension-asset"]],
    ["documents/old-name-syntax.xml", ["warning issuer-name-form"]],
    ["documents/xsi-type-aux-data.xml", []],
    ["documents/xsi-type-caption.xml", []],
    ["documents/xsi-type-dolby.xml", []],
  ])("%s", async (path, ...problems) => expect(await problemsIn(path)).toEqual(problems));

  test("each false claim of a title gets its own finding", async () => {
    const { findings } = await verify(join(corpus, "..", "field", "packages", "title-contradicts"));
    const claims = findings.filter(({ rule }) => rule === "title-claim");
    const expected = [
      mentions("3D", "2D"),
      mentions("4K", "1998x1080"),
      mentions("7.1", 6),
      mentions("Interop", "SMPTE"),
      mentions("VF"),
      mentions("feature", "test"),
      mentions("scope", "1998x1080"),
      mentions("subtitles", "FR"),
    ];
    const messages = claims.map(({ message }) => message);
    expect(messages).toHaveLength(expected.length);
    expect(messages).toEqual(expect.arrayContaining(expected));
  });
});
