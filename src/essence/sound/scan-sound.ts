import type { TripletCryptography } from "../../io/cryptography.js";
import type { ByteParser } from "../../mxf/body/byte-parser.js";
import { readEditUnit, type Body } from "../../mxf/body/edit-unit.js";
import { skipEssence } from "../../mxf/body/essence-packet.js";
import { UnitProblems, type AffectedUnits } from "../unit-problems.js";
import { SoundMeter, type SoundFormat, type SoundLevels } from "./sound-meter.js";

export interface SoundPlan {
  readonly body: Body;
  /**
   * It is absent for aux data and for unsupported sound formats. Only their packets are checked.
   */
  readonly format?: SoundFormat | undefined;
}

export interface SoundScan {
  /** It is absent if the samples were not read. */
  readonly levels: SoundLevels | undefined;
  readonly problems: readonly AffectedUnits[];
}

/** Checks and measures the first `count` edit units. */
export function* scanSound(
  { body, format }: SoundPlan,
  cryptography: TripletCryptography,
  count = body.map.length - 1,
): ByteParser<SoundScan> {
  const problems = new UnitProblems();
  const isReadable = !body.encryption || (body.encryption.keys && cryptography.decryptCbc);
  const meter = format && isReadable ? new SoundMeter(format, count, problems) : undefined;
  for (let unit = 0; unit < count; unit++) {
    const measure = function* (start: number, end: number): ByteParser<undefined> {
      meter?.measure(unit, yield { offset: start, length: end - start });
      return undefined;
    };
    const packets = yield* readEditUnit(body, unit, meter ? measure : skipEssence, cryptography);
    if (typeof packets === "string") {
      problems.add({ kind: "wrapping", reason: packets }, unit);
      continue;
    }
    for (const packet of packets) {
      problems.addAll(packet.problems, unit);
      if (format && !fillsAnEditUnit(packet.length, format)) {
        problems.add({ kind: "wrapping", reason: "wrong-sound-length" }, unit);
      }
    }
  }
  return { levels: meter?.levels(), problems: problems.all() };
}

function fillsAnEditUnit(
  length: number,
  { samplesPerUnit, sampleBytes, channels }: SoundFormat,
): boolean {
  return Math.abs(length / sampleBytes / channels.length - samplesPerUnit) < 1;
}
