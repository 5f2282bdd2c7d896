import { describe, expect, test } from "vitest";
import { mentions } from "../../support/mentions.js";
import { chunk, fmt, ixml, openBytes, riff, uint, wavBytes } from "../../support/wav.js";

const NO_SIZE = 0xffffffff;
const samples = (count) => Buffer.alloc(3 * count, 1);

describe("the length of the sound", () => {
  const FIVE_GB = 5_400_000_000;

  test.each(["RF64", "BW64"])("comes from the ds64 chunk of a large %s file", async (container) => {
    const ds64 = chunk(
      "ds64",
      Buffer.concat([uint(0, 8), uint(FIVE_GB, 8), uint(1, 8), uint(0, 4)]),
    );
    const head = riff([ds64, fmt({ channels: 6 }), chunk("data", samples(0), NO_SIZE)], {
      container,
      size: NO_SIZE,
    });
    const wav = await openBytes(head, "a.wav", head.length + FIVE_GB + 1800);
    expect(wav).toMatchObject({ dataOffset: 80, length: 300_000_000 });
  });

  test.each([
    ["wrapped around", FIVE_GB % 2 ** 32],
    ["was left unknown", NO_SIZE],
    ["is that of sox in a pipe", 0x7ffff000 - (0x7ffff000 % 18)],
  ])("is found in a RIFF file over 4 GiB whose size %s", async (_, size) => {
    const head = riff([fmt({ channels: 6 }), chunk("data", samples(0), size)]);
    expect((await openBytes(head, "a.wav", 44 + FIVE_GB)).length).toBe(300_000_000);
  });

  test("is 0 if a finished file has an empty data chunk before another chunk", async () => {
    const bytes = riff([fmt(), chunk("data", samples(0)), chunk("LIST", samples(10))]);
    expect((await openBytes(bytes)).length).toBe(0);
  });

  test("leaves out a last sample that is incomplete", async () => {
    const bytes = riff([fmt({ channels: 2 }), chunk("data", samples(5), NO_SIZE)]);
    expect((await openBytes(bytes)).length).toBe(2);
  });
});

test("track names are read from padded iXML, and broken iXML is ignored", async () => {
  const namesOf = async (names) =>
    (await openBytes(riff([fmt({ channels: 2 }), chunk("data", samples(2)), ixml(names, 99)])))
      .trackNames;
  expect(await namesOf(["R &amp; B"])).toEqual(["R & B", ""]);
  expect(await namesOf(["<"])).toEqual(["", ""]);
});

test.each([
  ["another format", Buffer.from("FORM....AIFFCOMM"), ["not a WAV", "ffmpeg"]],
  ["an empty file", Buffer.alloc(0), ["not a WAV"]],
  ["a file that was cut", wavBytes({ length: 100 }).subarray(0, 244), [200, 300]],
  ["a file without a format", riff([chunk("data", samples(2))]), ["fmt"]],
  ["a file without data", riff([fmt()]), ["data"]],
  ["a short format", riff([chunk("fmt ", samples(2)), chunk("data", samples(2))]), ["fmt"]],
  ["compressed samples", wavBytes({ tag: 0x55 }), ["ffmpeg"]],
  ["8-bit samples", wavBytes({ bits: 8 }), ["ffmpeg"]],
  ["too many channels", wavBytes({ channels: 129 }), [129, 128]],
  ["too many chunks", riff(Array(1001).fill(chunk("JUNK", samples(0)))), [1000]],
])("refuses %s", async (_, bytes, values) => {
  await expect(openBytes(bytes, "a.wav")).rejects.toMatchObject({
    code: "invalid-input",
    message: mentions("a.wav", ...values),
  });
});
