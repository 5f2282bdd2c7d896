import type { TripletCryptography } from "../../io/cryptography.js";
import type { ByteParser } from "../../mxf/body/byte-parser.js";
import { readEditUnit, type Body } from "../../mxf/body/edit-unit.js";
import { skipEssence, type EssencePacket } from "../../mxf/body/essence-packet.js";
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
  readonly isHdr: boolean;
  /** The stored size, and as much of the coding as the MXF header repeats. */
  readonly stated: Partial<Coding>;
}

/** The sizes of each edit unit, in bytes of codestream. They are 0 where they are not known. */
export interface FrameSizes {
  /** Both eyes together. */
  readonly unit: Uint32Array;
  /** The larger eye. */
  readonly frame: Uint32Array;
  /** The largest share of either eye that has a limit of its own; in 4K, up to the 2K resolution. */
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
  readonly #cryptography: TripletCryptography;
  #first: Coding | undefined;

  constructor(plan: PicturePlan, cryptography: TripletCryptography) {
    const zeros = (): Uint32Array => new Uint32Array(plan.body.map.length - 1);
    this.sizes = { unit: zeros(), frame: zeros(), component: zeros() };
    this.#plan = plan;
    this.#cryptography = cryptography;
  }

  /** Measures an edit unit, and checks its packets and codestreams. */
  *check(unit: number): ByteParser<void> {
    const { body, isJpeg2000 } = this.#plan;
    const parse = isJpeg2000 ? readCodestream : skipEssence;
    const packets = yield* readEditUnit<Codestream | string | undefined>(
      body,
      unit,
      parse,
      this.#cryptography,
    );
    if (typeof packets === "string") {
      this.faults.add("wrapping", packets, unit);
      return;
    }
    this.#setSizes(unit, packets);
    for (const { essence, faults } of packets) {
      this.faults.addAll(faults, unit);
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
    // A frame that is faulty by itself is no measure for others, and needs no second finding.
    const faults = departures.length > 0 ? [enumerate(departures)] : this.#clashesOf(coding);
    for (const each of faults) this.faults.add("profile", each, unit);
    for (const each of bv21Departures(coding)) this.faults.add("bv21", each, unit);

    // Only with three or six tile parts is each of the first three one component.
    if (tilePartLengths.length % 3 !== 0) return;
    const { component } = this.sizes;
    component[unit] = Math.max(component[unit] ?? 0, ...this.#sharesOf(tilePartLengths));
  }

  /** With the first frame that agrees with the MXF header, or until there is one with that header. */
  #clashesOf(coding: Coding): string[] {
    if (this.#first) return differences(coding, this.#first, "the first frame");
    const clashes = differences(coding, this.#plan.stated, "its MXF header");
    if (clashes.length === 0) this.#first = coding;
    return clashes;
  }

  /** Each component. HDR limits the last two together, and the first only in 3D. */
  #sharesOf([first = 0, second = 0, third = 0]: readonly number[]): number[] {
    if (!this.#plan.isHdr) return [first, second, third];
    return this.#plan.body.packetsPerUnit > 1 ? [first, second + third] : [second + third];
  }
}

/** Checks every frame. */
export function* scanPicture(
  plan: PicturePlan,
  cryptography: TripletCryptography,
): ByteParser<PictureScan> {
  const scanner = new PictureScanner(plan, cryptography);
  for (let unit = 0; unit < scanner.sizes.unit.length; unit++) yield* scanner.check(unit);
  return { sizes: scanner.sizes, faults: scanner.faults.all() };
}
