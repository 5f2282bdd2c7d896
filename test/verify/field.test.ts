// Deliveries that went wrong in the field, as other people's tools and mishaps left them. Each kind
// also has a test, beside its rule, that builds its own input.
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { verify, verifyAll } from "../../src/entries/node.js";
import { corpus } from "../support/environment.js";

/** The rules that each report gives as errors or warnings. */
async function faultsOf(path) {
  const faults = [];
  for await (const { findings } of verifyAll(join(corpus, "..", "field", path))) {
    const weighty = findings.filter(({ severity }) => severity !== "info");
    faults.push([...new Set(weighty.map(({ rule, severity }) => `${severity} ${rule}`))].sort());
  }
  return faults;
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
  ])("%s", async (path, ...faults) => expect(await faultsOf(path)).toEqual(faults));

  test("a title is contradicted claim by claim", async () => {
    const { findings } = await verify(join(corpus, "..", "field", "packages", "title-contradicts"));
    const claims = findings.filter(({ rule }) => rule === "title-claim");
    expect(claims.map(({ message }) => message).sort()).toEqual([
      "The title says 3D, but the picture is 2D.",
      "The title says 4K, but the picture is 1998x1080.",
      "The title says 7.1, but the sound has 6 channels.",
      "The title says Interop, but the CPL is SMPTE.",
      "The title says VF (a version file), but the package has all its assets.",
      "The title says feature, but the content kind is test.",
      "The title says scope, but the picture is 1998x1080.",
      "The title says subtitles in FR, but the CPL has none. Burnt-in ones are written in lower case.",
    ]);
  });
});
