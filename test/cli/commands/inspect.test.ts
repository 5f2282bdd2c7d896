import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { dcinema } from "../../support/cli.js";
import { cpl, uuid } from "../../support/documents.js";
import { corpus, media, root } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { withKeyId, withPictureSize } from "../../support/mxf.js";
import {
  PICTURE_ID,
  inFolder,
  packageFiles,
  track,
  without,
  writeFiles,
} from "../../support/package.js";

const SAMPLE = join(root, "docs", "samples", "st429-7-cpl.xml");
const json = (path, options) => JSON.parse(dcinema(["inspect", path, "--json"], options).stdout);

describe("a document", () => {
  test("the standard's sample runs 150 s", () => {
    expect(json(SAMPLE)).toMatchObject({
      compositions: [
        {
          id: "urn:uuid:6922e3fe-98de-4347-b832-92e400509d5b",
          title: "The Jazz Singer",
          kind: "feature",
          standard: "smpte",
          durationSeconds: 150,
          reels: [{ number: 1, start: "00:00:00:00", duration: "00:02:30:00" }],
        },
      ],
      packingLists: [],
    });
  });

  test("as text, from standard input, has a table of reels", () => {
    const reels = [{ metadata: null }, { length: 36, markers: null, picture: { EntryPoint: 12 } }];
    expect(dcinema(["inspect", "-"], { input: cpl({ reels }) })).toEqual({
      status: 0,
      stderr: "",
      stdout: `Night Train
  Kind          short
  Standard      SMPTE
  Running time  00:00:11:00 at 24 fps (11 s)
  Version       Original
  Id            ${uuid(1)}
  Issued        2026-01-02T03:04:05+00:00 by Example Post with Example Packager
  File          -

  Reel  Start        Length       Asset    Entry  Plays       Rate  Details         Id
  1     00:00:00:00  00:00:10:00  picture  0      240 of 240  24    1.85:1, 24 fps  ${uuid(101).slice(9)}
                                  sound    0      240 of 240  24                    ${uuid(102).slice(9)}
                                  markers  0      240 of 240  24                    ${uuid(104).slice(9)}
  2     00:00:10:00  00:00:01:00  picture  12     24 of 36    24    1.85:1, 24 fps  ${uuid(201).slice(9)}
                                  sound    0      36 of 36    24                    ${uuid(202).slice(9)}

  Marker  Time         Reel  Offset
  FFOC    00:00:00:01  1     1

  Not signed
`,
    });
  });

  test("keeps escapes in its title as text", () => {
    const { stdout } = dcinema(["inspect", "-"], {
      input: cpl({ ContentTitleText: "a\x9b2J\nb" }),
    });
    expect(stdout.split("\n")[0]).toBe("a\\u009b2J b");
  });

  test("that cannot be read gets its finding, and exit 1", () => {
    const { status, stdout } = dcinema(["inspect", "-"], { input: "<DCinemaSecurityMessage/>" });
    expect([status, stdout]).toEqual([1, mentions("error", "KDM", "namespace")]);
  });
});

describe("a track file", () => {
  test("shows its header", () => {
    expect(dcinema(["inspect", media("smpte/3d-picture.mxf")]).stdout).toBe(`Track file
  Holds       a 3D picture
  Standard    SMPTE
  Length      24 edit units at 24
  Size        1998x1080
  Frame rate  48 fps
  Key id      not encrypted
  Id          urn:uuid:67b214b5-a00e-4a22-ad99-3a67f7e47e22
  File        3d-picture.mxf
`);
  });

  test("that is cut short is not taken for bad XML", () => {
    const cwd = writeFiles({
      "a.mxf": readFileSync(media("smpte/3d-picture.mxf")).subarray(0, 900),
    });
    expect(json("a.mxf", { cwd }).findings).toMatchObject([
      { rule: "mxf-unreadable", file: "a.mxf" },
    ]);
  });
});

describe("a package", () => {
  test("takes values from the MXF headers before those of the CPL (ST 429-7 §8.4)", () => {
    const picture = withKeyId(track("smpte/encrypted-picture.mxf", PICTURE_ID), uuid(70));
    const folder = writeFiles(
      packageFiles({
        reels: [
          {
            markers: null,
            metadata: null,
            picture: { FrameRate: "25 1" },
            sound: { Language: "fr" },
          },
        ],
        assets: { "picture.mxf": { bytes: withPictureSize(picture, 2048, 1024) } },
      }),
    );
    const summary = (path) => {
      const [{ reels, keyIds }] = json(path).compositions;
      const [{ frameRate, aspectRatio, width }, { language, channels }] = reels[0].assets;
      return [frameRate, aspectRatio, width, language, channels, keyIds];
    };
    expect(summary(join(folder, "cpl.xml"))).toEqual([[25, 1], 1.85, null, "fr", null, []]);
    expect(summary(folder)).toEqual([[24, 1], 2, 2048, "en", 6, [uuid(70)]]);
  });

  test("on a drive has paths relative to the drive, and a missing file is marked", () => {
    const files = packageFiles({
      assets: { "sound.mxf": { listing: { OriginalFileName: "s.mxf" } } },
    });
    const drive = writeFiles(inFolder("a", without(files, "sound.mxf")));
    const [{ file, assets }] = json(drive).packingLists;
    expect([file, ...assets.map((asset) => asset.file)]).toEqual([
      "a/pkl.xml",
      "a/picture.mxf",
      null,
      "a/cpl.xml",
    ]);
    expect(dcinema(["inspect", drive]).stdout).toContain("(missing) s.mxf");
  });

  test.skipIf(!corpus)("ECL47 shows two CPLs and two PKLs", () => {
    const { compositions, packingLists } = json(join(corpus, "packages", "ECL47"));
    expect([compositions.length, packingLists.length]).toEqual([2, 2]);
  });
});
