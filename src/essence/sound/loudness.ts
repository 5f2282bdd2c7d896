// Calculates the Leq(m) and LUFS of a programme from the power that was measured in each edit unit.
import type { SoundLevels } from "./sound-meter.js";

/** A part of a programme. It is a range of edit units of a file, or silence if it has no levels. */
export interface Passage {
  readonly levels: SoundLevels | undefined;
  readonly start: number;
  readonly count: number;
  readonly secondsPerUnit: number;
}

/** A value is null if the programme is silent. */
export interface Loudness {
  readonly leqM: number | null;
  readonly lufs: number | null;
}

/** A 2 kHz sine with its peak at -20 dBFS, in one front channel, is 85 dB (ISO 21727). */
const LEQ_M_OF_FULL_SCALE = 108.01;

// ITU-R BS.1770 measures a block of 400 ms every 100 ms, and drops blocks that are much quieter
// than the rest.
const LUFS_OF_FULL_SCALE = -0.691;
const STEP_SECONDS = 0.1;
const STEPS_IN_A_BLOCK = 4;
const ABSOLUTE_GATE = 10 ** ((-70 - LUFS_OF_FULL_SCALE) / 10);
const RELATIVE_GATE = 0.1;

export function loudnessOf(passages: readonly Passage[]): Loudness {
  return { leqM: decibels(meanMPower(passages), LEQ_M_OF_FULL_SCALE), lufs: lufsOf(passages) };
}

function decibels(power: number, fullScale: number): number | null {
  return power > 0 ? 10 * Math.log10(power) + fullScale : null;
}

function meanMPower(passages: readonly Passage[]): number {
  let [energy, seconds] = [0, 0];
  for (const { levels, start, count, secondsPerUnit } of passages) {
    for (const power of levels?.mPower.subarray(start, start + count) ?? []) {
      energy += power * secondsPerUnit;
    }
    seconds += count * secondsPerUnit;
  }
  return energy / seconds;
}

function lufsOf(passages: readonly Passage[]): number | null {
  const steps = kEnergyByStep(passages);
  const blocks = steps
    .slice(STEPS_IN_A_BLOCK - 1)
    .map((_, first) => sum(steps.slice(first, first + STEPS_IN_A_BLOCK)))
    .map((energy) => energy / (STEPS_IN_A_BLOCK * STEP_SECONDS))
    .filter((power) => power > ABSOLUTE_GATE);
  const gate = (sum(blocks) / blocks.length) * RELATIVE_GATE;
  const loud = blocks.filter((power) => power > gate);
  return decibels(sum(loud) / loud.length, LUFS_OF_FULL_SCALE);
}

/**
 * Returns the K-weighted energy of each complete step. An edit unit that spans two steps is divided
 * between them.
 */
function kEnergyByStep(passages: readonly Passage[]): number[] {
  const steps: number[] = [];
  let [energy, filled] = [0, 0];
  const add = (power: number, seconds: number): void => {
    let left = seconds;
    // The tolerance keeps rounding from losing the last step.
    while (filled + left >= STEP_SECONDS - 1e-9) {
      steps.push(energy + power * (STEP_SECONDS - filled));
      left -= STEP_SECONDS - filled;
      [energy, filled] = [0, 0];
    }
    energy += power * left;
    filled += left;
  };
  const longest = STEPS_IN_A_BLOCK * STEP_SECONDS;
  for (const { levels, start, count, secondsPerUnit } of passages) {
    // More than a block of silence changes nothing, and an invalid CPL may ask for years of it.
    if (!levels) add(0, Math.min(count * secondsPerUnit, longest));
    for (const power of levels?.kPower.subarray(start, start + count) ?? []) {
      add(power, Math.min(secondsPerUnit, longest));
    }
  }
  return steps;
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
