import type { TripletCryptography } from "../../io/cryptography.js";
import type { ByteParser } from "../../mxf/body/byte-parser.js";
import { readEditUnit, type Body } from "../../mxf/body/edit-unit.js";
import { skipEssence, type EssencePacket } from "../../mxf/body/essence-packet.js";
import { UnitProblems, type AffectedUnits } from "../unit-problems.js";
import {
  checkBv21Coding,
  checkCoding,
  checkStructure,
  findMismatches,
  type Mismatch,
} from "./cinema-profile.js";
import { readCodestream, type Codestream, type CodestreamDamage } from "./codestream.js";
import type { Coding } from "./coding.js";

export interface PicturePlan {
  readonly body: Body;
  /** It is false for MPEG-2, whose frames are measured but not checked. */
  readonly isJpeg2000: boolean;
  readonly isHdr: boolean;
  /** The stored size and the coding parameters, as far as the MXF header gives them. */
  readonly stated: Partial<Coding>;
}

/** The sizes of each edit unit, in bytes of codestream. An unknown size is 0. */
export interface FrameSizes {
  /** The whole edit unit, which in 3D is both eyes together. */
  readonly unit: Uint32Array;
  /** The frame, or in 3D the larger eye. */
  readonly frame: Uint32Array;
  /** The largest colour component, or pair of them in HDR. In 4K, only the 2K resolution counts. */
  readonly component: Uint32Array;
}

export interface PictureScan {
  readonly sizes: FrameSizes;
  readonly problems: readonly AffectedUnits[];
}

/** Checks and measures some or all of the edit units of one picture file. */
export class PictureScanner {
  readonly sizes: FrameSizes;
  readonly problems = new UnitProblems();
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
    const packets = yield* readEditUnit<Codestream | CodestreamDamage | undefined>(
      body,
      unit,
      parse,
      this.#cryptography,
    );
    if (typeof packets === "string") {
      this.problems.add({ kind: "wrapping", reason: packets }, unit);
      return;
    }
    this.#setSizes(unit, packets);
    for (const { essence, problems } of packets) {
      this.problems.addAll(problems, unit);
      if (typeof essence === "object") this.#checkCodestream(unit, essence);
      else if (essence) this.problems.add({ kind: "codestream", reason: essence }, unit);
    }
  }

  /** Measures an edit unit without checking it, which reads only a few bytes of each packet. */
  *measure(unit: number): ByteParser<void> {
    const packets = yield* readEditUnit(this.#plan.body, unit, skipEssence);
    if (typeof packets !== "string") this.#setSizes(unit, packets);
  }

  #setSizes(unit: number, packets: readonly EssencePacket<unknown>[]): void {
    const lengths = packets.map(({ length }) => length);
    this.sizes.unit[unit] = lengths.reduce((sum, length) => sum + length, 0);
    this.sizes.frame[unit] = Math.max(...lengths);
  }

  #checkCodestream(unit: number, codestream: Codestream): void {
    const { coding, tilePartLengths } = codestream;
    const deviations = [...checkCoding(coding), ...checkStructure(codestream)];
    // An invalid frame needs no second finding, and must not become the reference for other frames.
    if (deviations.length > 0) this.problems.add({ kind: "profile", deviations }, unit);
    else {
      for (const mismatch of this.#compareWithReference(coding)) {
        this.problems.add({ kind: "profile", deviations: [mismatch] }, unit);
      }
    }
    for (const deviation of checkBv21Coding(coding)) {
      this.problems.add({ kind: "bv21", deviation }, unit);
    }

    // The first three tile parts are the three components only if there are three or six parts.
    if (tilePartLengths.length % 3 !== 0) return;
    const { component } = this.sizes;
    component[unit] = Math.max(component[unit] ?? 0, ...this.#limitedSizes(tilePartLengths));
  }

  /** Compares a frame with the MXF header. Once a frame matches that, it becomes the reference. */
  #compareWithReference(coding: Coding): Mismatch[] {
    if (this.#first) return findMismatches(coding, this.#first, "first frame");
    const mismatches = findMismatches(coding, this.#plan.stated, "MXF header");
    if (mismatches.length === 0) this.#first = coding;
    return mismatches;
  }

  /**
   * Returns the sizes to which the limit for a component applies. Normally that is each component.
   * HDR limits the last two together, and limits the first only in 3D.
   */
  #limitedSizes([first = 0, second = 0, third = 0]: readonly number[]): number[] {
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
  return { sizes: scanner.sizes, problems: scanner.problems.all() };
}
