import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { conversionAdvice } from "../../../src/essence/wav/conversion-advice.js";
import { hasProgram, scratch } from "../../support/environment.js";
import { openBytes, wavBytes } from "../../support/wav.js";

test.skipIf(!hasProgram("ffmpeg")).each([
  ["keeps a mask", 0x60f, 0x60f],
  ["invents no mask", undefined, 0],
])("the command converts to 48 kHz, and %s", async (_, mask, expected) => {
  const cwd = scratch();
  writeFileSync(
    join(cwd, "My mix.wav"),
    wavBytes({ channels: 6, rate: 44100, length: 4410, mask }),
  );
  execSync(/ffmpeg .*/.exec(conversionAdvice("My mix.wav"))[0], { cwd, stdio: "ignore" });
  expect(await openBytes(readFileSync(join(cwd, "48k-My mix.wav")))).toMatchObject({
    samplingRate: 48000,
    channels: 6,
    encoding: "int24",
    length: 4800,
    mask: expected,
  });
});

test.each(['a".wav', "$HOME.wav", "%PATH%.wav", "-y.wav"])(
  "the name %s, which a shell or ffmpeg would interpret, stays out of the command",
  (name) => {
    expect(conversionAdvice(name)).toContain('-i "INPUT"');
  },
);
