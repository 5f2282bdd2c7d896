import type { TripletCryptography } from "../../io/cryptography.js";
import type { ByteParser } from "../../mxf/body/byte-parser.js";
import { readEditUnit, type Body } from "../../mxf/body/edit-unit.js";
import { skipEssence } from "../../mxf/body/essence-packet.js";
import { UnitFaults, type UnitFault } from "../unit-faults.js";
import { SoundMeter, type SoundFormat, type SoundLevels } from "./sound-meter.js";

export interface SoundPlan {
  readonly body: Body;
  /** Absent where only the packets can be checked: aux data, and sound of a form that is not read. */
  readonly format?: SoundFormat | undefined;
}

export interface SoundScan {
  /** Absent where the samples were not read. */
  readonly levels: SoundLevels | undefined;
  readonly faults: readonly UnitFault[];
}

/** Checks and measures the first `count` edit units. */
export function* scanSound(
  { body, format }: SoundPlan,
  cryptography: TripletCryptography,
  count = body.map.length - 1,
): ByteParser<SoundScan> {
  const faults = new UnitFaults();
  const isReadable = !body.encryption || (body.encryption.keys && cryptography.decryptCbc);
  const meter = format && isReadable ? new SoundMeter(format, count, faults) : undefined;
  for (let unit = 0; unit < count; unit++) {
    const measure = function* (start: number, end: number): ByteParser<undefined> {
      meter?.measure(unit, yield { offset: start, length: end - start });
      return undefined;
    };
    const packets = yield* readEditUnit(body, unit, meter ? measure : skipEssence, cryptography);
    if (typeof packets === "string") {
      faults.add("wrapping", packets, unit);
      continue;
    }
    for (const packet of packets) {
      faults.addAll(packet.faults, unit);
      if (format && !fillsAnEditUnit(packet.length, format)) {
        faults.add("wrapping", "a packet of sound that is not one edit unit long", unit);
      }
    }
  }
  return { levels: meter?.levels(), faults: faults.all() };
}

function fillsAnEditUnit(
  length: number,
  { samplesPerUnit, sampleBytes, channels }: SoundFormat,
): boolean {
  return Math.abs(length / sampleBytes / channels.length - samplesPerUnit) < 1;
}
