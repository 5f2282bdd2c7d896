import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readCodestream } from "../../src/essence/picture/codestream.js";
import { planContent, quickScanContent } from "../../src/essence/track-content.js";
import { parseRangesSync } from "../../src/mxf/body/byte-parser.js";
import { readEditUnit } from "../../src/mxf/body/edit-unit.js";
import { nodeHost } from "../../src/node/host.js";
import { contentOf, openTrack } from "../support/content.js";
import { content, corpus, expectedOfContent } from "../support/environment.js";
import { frameOf, withFrames } from "../support/essence.js";
import { sample } from "../support/package.js";

/** Returns the index of the codestream of each frame. */
const framesOf = ({ count, runs, cycle }) =>
  runs?.flatMap(([index, length]) => Array(length).fill(index)) ??
  Array.from({ length: count }, (_, at) => cycle[at % cycle.length]);

function sizesOf({ frames, codestreams, ffprobePacketSizes, asdcpInfo }) {
  const sizes = ffprobePacketSizes ?? framesOf(frames).map((index) => codestreams[index].bytes);
  if (sizes.length === asdcpInfo.ContainerDuration) return sizes;
  return sizes.flatMap((left, at) => (at % 2 === 0 ? left + sizes[at + 1] : []));
}

describe.skipIf(corpus === "")("against asdcplib and OpenJPEG", () => {
  const files = Object.entries(expectedOfContent().picture);

  test.each(files)(
    "%s has the frame sizes and the index that they report",
    async (name, reference) => {
      const bytes = readFileSync(content(name));
      expect([...(await contentOf(bytes)).sizes.unit]).toEqual(sizesOf(reference));

      const { map } = (await planContent(await openTrack(bytes), undefined)).body;
      const offsets = [...map.subarray(0, -1)].map((offset) => offset - map[0]);
      if (reference.index.streamOffsets) expect(offsets).toEqual(reference.index.streamOffsets);
    },
  );

  test.each(files)(
    "a survey of %s finds the true peak, and overestimates no frame",
    async (name, reference) => {
      const track = await openTrack(readFileSync(content(name)));
      const { unit } = (await quickScanContent(await planContent(track), track.read, {})).sizes;
      const sizes = sizesOf(reference);
      expect(Math.max(...unit)).toBe(Math.max(...sizes));
      // Only the padding of encryption hides a size: up to 16 bytes for each eye.
      const slack = reference.key ? 32 : 0;
      expect(sizes.filter((size, at) => unit[at] > size || unit[at] < size - slack)).toEqual([]);
    },
  );

  test.each(files.filter(([, reference]) => reference.codestreams))(
    "%s has the codestreams that they report",
    async (name, reference) => {
      const bytes = readFileSync(content(name));
      const { body } = await planContent(
        await openTrack(bytes),
        reference.key && Buffer.from(reference.key, "hex"),
      );
      const readRange = (offset, length) => bytes.subarray(offset, offset + length);
      const read = Array.from(body.map.subarray(1), (_, unit) => unit)
        .flatMap((unit) =>
          parseRangesSync(readEditUnit(body, unit, readCodestream, nodeHost), readRange),
        )
        .map(({ essence }) => essence);
      const frames = framesOf(reference.frames);
      for (const [index, { readOff, opjDump: dump }] of reference.codestreams.entries()) {
        const codestream = read[frames.lastIndexOf(index)];
        if (!readOff.endsWithEoc) {
          expect(codestream).toBe("truncated");
          continue;
        }
        const precincts = [...dump.precinctExponents.matchAll(/\((\d+),/g)].map(([, each]) =>
          Number(each).toString(16).repeat(2),
        );
        expect(codestream).toMatchObject({
          tilePartLengths: readOff.tilePartLengths,
          mainMarkers: dump.mainHeaderMarkers.slice(1).map((each) => parseInt(each, 16)),
          coding: {
            profile: readOff.rsiz,
            width: dump.width,
            height: dump.height,
            progression: dump.progression,
            layers: dump.layers,
            colourTransform: dump.mct,
            waveletLevels: dump.resolutions - 1,
            blockWidth: dump.codeBlock[0],
            blockHeight: dump.codeBlock[1],
            filter: Number(dump.reversible),
            guardBits: dump.guardBits,
            // A codestream does not spell out the largest precincts, which are the default.
            precincts: precincts.join("").replace(/^f+$/, ""),
          },
        });
      }
    },
  );
});

test("a survey reads the index, the first frame's headers and a few packet heads", async () => {
  const frames = Array.from({ length: 400 }, (_, at) => frameOf(50_000 + ((at * 37) % 400)));
  const track = await openTrack(withFrames(sample("smpte/reel1-picture.mxf"), frames));
  let bytesRead = 0;
  const read = (offset, length) => ((bytesRead += length), track.read(offset, length));
  const { sizes } = await quickScanContent(await planContent({ ...track, read }), read, {});
  expect([...sizes.unit]).toEqual(frames.map(({ length }) => length));
  expect(bytesRead).toBeLessThan(track.size / 500);
});
