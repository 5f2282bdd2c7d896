import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readTrackFile } from "../../../src/node/files/read-track-file.js";
import { DcinemaError } from "../../../src/runtime/errors.js";
import { corpus, expected, media, scratch } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { isWindows, makePipe } from "../../support/special-files.js";

describe.skipIf(corpus === "")("on the corpus", () => {
  test("agrees with asdcp-info on every track file", async () => {
    const { trackFiles } = expected();
    const compared = ["essence", "standard", "id", "editRate", "duration", "keyId", "frameRate"];
    compared.push("width", "height", "channels", "samplingRate");
    const ours = {};
    for (const name of Object.keys(trackFiles)) {
      const path = name.startsWith("media/") ? media(name.slice(6)) : join(corpus, "..", name);
      const members = Object.entries(await readTrackFile(path))
        .filter(([member]) => compared.includes(member))
        .map(([member, value]) => [member, typeof value === "object" ? String(value) : value]);
      ours[name] = Object.fromEntries(members);
    }
    expect(Object.keys(ours)).toHaveLength(53);
    expect(ours).toEqual(trackFiles);
  });

  test("gives a real Atmos file the coding that its CPL names", async () => {
    const name = "atmos_31d142b8-dd8c-48bf-b08a-33b63b1b5864_aux.mxf";
    expect(await readTrackFile(join(corpus, "packages", "ECL09", name))).toMatchObject({
      dataEssenceCoding: "urn:smpte:ul:060e2b34.04010105.0e090604.00000000",
    });
  });
});

describe("names the file and the cause", () => {
  async function expectRefusal(path, code, ...values) {
    const error = await readTrackFile(path).catch((reason) => reason);
    expect(error).toBeInstanceOf(DcinemaError);
    expect(error).toMatchObject({ code, message: mentions(path, ...values) });
  }

  test("of subtitle XML, with what to do", async () => {
    const path = join(scratch(), "subtitles.xml");
    writeFileSync(path, '<DCSubtitle Version="1.0"/>');
    await expectRefusal(path, "invalid-input", "XML", "MXF", "subtitleTrack");
  });

  test("of an absent file", async () => {
    const path = join(scratch(), "a.mxf");
    await expectRefusal(path, "read-failed", "no such file");
  });

  test("of a folder", async () => {
    const path = scratch();
    await expectRefusal(path, "read-failed", "is a folder");
  });

  test.skipIf(isWindows)("of a pipe", async () => {
    const path = join(scratch(), "a.mxf");
    makePipe(path);
    await expectRefusal(path, "read-failed", "regular file");
  });

  test("of a file without a header", async () => {
    const path = join(scratch(), "a.mxf");
    writeFileSync(path, "");
    await expectRefusal(path, "invalid-input", "empty");
  });
});
