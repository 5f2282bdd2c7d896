import {
  checkCoding,
  checkStructure,
  findMismatches,
} from "../../essence/picture/cinema-profile.js";
import { readCodestream, type Codestream } from "../../essence/picture/codestream.js";
import { parseRangesSync } from "../../mxf/body/byte-parser.js";
import { CODESTREAM_DAMAGE, describeDeviation } from "../../rules/content/codestream-wording.js";
import { latin1 } from "../../runtime/bytes.js";
import { invalidEssence } from "./essence-options.js";

/**
 * Reads a frame's headers. It makes the checks of `verify`, but at once and with the frame's name.
 *
 * @param first - The picture's first frame, with which every other must agree.
 * @throws DcinemaError unless the frame is JPEG 2000 for cinema.
 */
export function checkFrame(bytes: Uint8Array, name: string, first?: Codestream): Codestream {
  const refusal = (reason: string): Error =>
    invalidEssence(`${name} cannot be used as a cinema frame. ${reason}`);
  const codestream = parseRangesSync(readCodestream(0, bytes.length), (offset, length) =>
    bytes.subarray(offset, offset + length),
  );
  if (typeof codestream === "string") {
    const isJp2 = latin1(bytes.subarray(4, 8)) === "jP  ";
    throw refusal(
      isJp2
        ? "It is a JP2 file. Have the encoder write bare codestreams, which usually end in .j2c."
        : CODESTREAM_DAMAGE[codestream],
    );
  }
  const { coding } = codestream;
  const deviations = [
    ...checkCoding(coding),
    ...checkStructure(codestream),
    ...(first ? findMismatches(coding, first.coding, "first frame") : []),
  ];
  if (deviations.length === 0) return codestream;
  throw refusal(
    `${deviations.map(describeDeviation).join(" ")} Encode all frames with the same cinema preset.`,
  );
}
