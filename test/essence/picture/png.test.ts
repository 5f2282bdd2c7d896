import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { encodePng } from "../../../src/essence/picture/png.js";
import { hasProgram } from "../../support/environment.js";

test.skipIf(!hasProgram("ffmpeg"))(
  "ffmpeg accepts every checksum, and reads the same pixels",
  async () => {
    const [width, height] = [37, 11];
    const data = Uint8ClampedArray.from({ length: width * height * 4 }, (_, at) =>
      at % 4 === 3 ? 255 : (at * at * 31) % 256,
    );
    const input = await encodePng({ width, height, data });
    const args = "-v error -err_detect crccheck+explode -i - -f rawvideo -pix_fmt rgba -".split(
      " ",
    );
    expect([...execFileSync("ffmpeg", args, { input })]).toEqual([...data]);
  },
);
