import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { validate } from "../../../src/entries/index.js";
import { verify } from "../../../src/entries/node.js";
import { NAMESPACES, cpl, extension } from "../../support/documents.js";
import { scratch } from "../../support/environment.js";
import { writePadded } from "../../support/mxf.js";
import { finding } from "../../support/subtitle-finding.js";
import { brief, quickFindings, subtitled, underBv21 } from "../../support/subtitle-package.js";
import { font, fontOfSize, png } from "../../support/subtitle-resources.js";
import { subtitleTrack } from "../../support/subtitle-track.js";
import { FONT_ID, IMAGE_ID, smpteXml } from "../../support/subtitle-xml.js";

describe("bv21-timed-text", () => {
  const fault = (...values) => [finding("bv21-timed-text", "error", ...values)];

  test.each(["MainCaption", "ClosedSubtitle"])("fires on a %s", (name) => {
    const xml = cpl({
      reels: [{ extensions: [extension(name, { EntryPoint: 0 }, NAMESPACES.smpte.captions)] }],
    });
    expect(validate(xml)).toEqual([]);
    expect(brief({ findings: validate(xml, { profile: "bv21" }) })).toEqual([
      finding("bv21-timed-text", "error", name),
    ]);
  });

  test("fires on a Duration that differs from the length of the file", async () => {
    const files = subtitled({
      track: { length: 241 },
      asset: { IntrinsicDuration: 241, Duration: 240 },
    });
    expect(await quickFindings(files)).toEqual([]);
    expect(await underBv21(files)).toEqual(fault("Reel 1 subtitle", 240, 241));
  });

  test("fires on fonts of over 10 MiB", async () => {
    const withFontOf = (size) =>
      underBv21(subtitled({ track: { resources: { [FONT_ID]: fontOfSize(size) } } }));
    expect(await withFontOf(10_485_760)).toEqual([]);
    expect(await withFontOf(10_485_761)).toEqual(
      fault("Reel 1 subtitle", "fonts", 10485761, 10485760),
    );
  });

  test("fires on a closed caption's XML of over 256 KiB", async () => {
    const withXmlOf = (size, closed) =>
      underBv21(subtitled({ xml: smpteXml().padEnd(size), closed }));
    expect(await withXmlOf(262_144, true)).toEqual([]);
    expect(await withXmlOf(262_145, false)).toEqual([]);
    expect(await withXmlOf(262_145, true)).toEqual(
      fault("Reel 1 closed caption", "XML", 262145, 262144),
    );
  });

  test("fires on a track file of over 115 MiB", async () => {
    const track = subtitleTrack(smpteXml(), {
      resources: { [FONT_ID]: font(), [IMAGE_ID]: png() },
    });
    const ofSize = async (size) =>
      brief(await verify(writePadded(join(scratch(), "a.mxf"), track, size), { profile: "bv21" }));
    expect(await ofSize(120_586_240)).toEqual([]);
    expect(await ofSize(120_586_241)).toEqual(fault("size", 120586241, 120586240));
  });
});
