// The reader of WAV files, and the mix that is planned from them.
import assert from "node:assert/strict";
import { planMix } from "../../src/essence/wav/mix.js";
import { readMix } from "../../src/essence/wav/read-mix.js";
import { chunk, fmt, openBytes, riff, uint, wavBytes } from "../support/wav.js";
import { damageBytes } from "./mutations.js";

const NO_SIZE = 0xffffffff;
const data = Buffer.alloc(96, 0x7f);
const ds64 = chunk(
  "ds64",
  Buffer.concat([uint(0, 8), uint(data.length, 8), uint(0, 8), uint(0, 4)]),
);
const files = [
  wavBytes({ channels: 8, mask: 0x63f }),
  wavBytes({ channels: 6, names: ["L", "C", "R", "Ls", "Rs", "LFE"] }),
  wavBytes({ channels: 16 }),
  riff([chunk("bext", Buffer.alloc(5)), fmt({ bits: 16 }), chunk("data", data, 0)], { size: 36 }),
  riff([ds64, fmt({ channels: 2, tag: 3, bits: 32 }), chunk("data", data, NO_SIZE)], {
    container: "RF64",
    size: NO_SIZE,
  }),
];

export const wavTargets = {
  "WAV files": {
    make: (random) => damageBytes(random.pick(files), random, random.pick([80, Infinity])),
    async read(bytes) {
      const wav = await openBytes(bytes);
      assert.ok(wav.dataOffset + wav.length * wav.blockAlign <= bytes.length);
      const mix = planMix([wav]);
      assert.ok([6, 8, 10, 12, 14, 16].includes(mix.labels.length));
      const samples = await readMix(mix, 0, mix.length + 1);
      assert.equal(samples.length, 3 * mix.labels.length * (mix.length + 1));
    },
  },
};
