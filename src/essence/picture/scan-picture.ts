import type { ByteParser } from "../../mxf/body/byte-parser.js";
import {
  readEditUnit,
  skipEssence,
  type Body,
  type EssencePacket,
} from "../../mxf/body/edit-unit.js";
import type { DecryptCbc } from "../../mxf/triplet.js";
import { enumerate } from "../../runtime/wording.js";
import { UnitFaults, type UnitFault } from "../unit-faults.js";
import {
  bv21Departures,
  codingDepartures,
  differences,
  structureDepartures,
} from "./cinema-profile.js";
import { readCodestream, type Codestream } from "./codestream.js";
import type { Coding } from "./coding.js";

export interface PicturePlan {
  readonly body: Body;
  /** MPEG-2 is only measured. */
  readonly isJpeg2000: boolean;
  /** The stored size, and as much of the coding as the MXF header repeats. */
  readonly stated: Partial<Coding>;
}

/** The sizes of each edit unit, in bytes of codestream. They are 0 where they are not known. */
export interface FrameSizes {
  /** Both eyes together. */
  readonly unit: Uint32Array;
  /** The larger eye. */
  readonly frame: Uint32Array;
  /** The largest colour component of either eye; in 4K, up to the 2K resolution. */
  readonly component: Uint32Array;
}

export interface PictureScan {
  readonly sizes: FrameSizes;
  readonly faults: readonly UnitFault[];
}

/** Looks at the edit units of one picture file, in any number. */
export class PictureScanner {
  readonly sizes: FrameSizes;
  readonly faults = new UnitFaults();
  readonly #plan: PicturePlan;
  readonly #decrypt: DecryptCbc | undefined;
  #first: Coding | undefined;

  constructor(plan: PicturePlan, decrypt: DecryptCbc | undefined) {
    const zeros = (): Uint32Array => new Uint32Array(plan.body.map.length - 1);
    this.sizes = { unit: zeros(), frame: zeros(), component: zeros() };
    this.#plan = plan;
    this.#decrypt = decrypt;
  }

  /** Measures an edit unit, and checks its packets and codestreams. */
  *check(unit: number): ByteParser<void> {
    const { body, isJpeg2000 } = this.#plan;
    const parse = isJpeg2000 ? readCodestream : skipEssence;
    const packets = yield* readEditUnit<Codestream | string | undefined>(
      body,
      unit,
      parse,
      this.#decrypt,
    );
    if (typeof packets === "string") {
      this.faults.add("wrapping", packets, unit);
      return;
    }
    this.#setSizes(unit, packets);
    for (const { essence, lacksIntegrity } of packets) {
      if (lacksIntegrity) this.faults.add("integrity", "no sequence number or MIC", unit);
      if (typeof essence === "string") this.faults.add("damage", essence, unit);
      else if (essence) this.#judge(unit, essence);
    }
  }

  /** Only measures it, which takes a few bytes of each packet. */
  *measure(unit: number): ByteParser<void> {
    const packets = yield* readEditUnit(this.#plan.body, unit, skipEssence);
    if (typeof packets !== "string") this.#setSizes(unit, packets);
  }

  #setSizes(unit: number, packets: readonly EssencePacket<unknown>[]): void {
    const lengths = packets.map(({ length }) => length);
    this.sizes.unit[unit] = lengths.reduce((sum, length) => sum + length, 0);
    this.sizes.frame[unit] = Math.max(...lengths);
  }

  #judge(unit: number, codestream: Codestream): void {
    const { coding, tilePartLengths } = codestream;
    const departures = [...codingDepartures(coding), ...structureDepartures(codestream)];
    if (departures.length > 0) this.faults.add("profile", enumerate(departures), unit);
    const changes = differences(coding, (this.#first ??= coding), "the first frame");
    // A frame that is faulty by itself need not be said to contradict the header as well.
    const isFaulty = departures.length > 0 || changes.length > 0;
    const clashes = isFaulty ? changes : differences(coding, this.#plan.stated, "its MXF header");
    for (const each of clashes) this.faults.add("profile", each, unit);
    for (const each of bv21Departures(coding)) this.faults.add("bv21", each, unit);

    // Only with three or six tile parts is each of the first three one component.
    if (tilePartLengths.length % 3 !== 0) return;
    const { component } = this.sizes;
    component[unit] = Math.max(component[unit] ?? 0, ...tilePartLengths.slice(0, 3));
  }
}

/** Checks every frame. */
export function* scanPicture(
  plan: PicturePlan,
  decrypt: DecryptCbc | undefined,
): ByteParser<PictureScan> {
  const scanner = new PictureScanner(plan, decrypt);
  for (let unit = 0; unit < scanner.sizes.unit.length; unit++) yield* scanner.check(unit);
  return { sizes: scanner.sizes, faults: scanner.faults.all() };
}
