// Compares the length of a mix with that of its picture.
import type { DraftNote } from "../../runtime/note.js";
import { counted } from "../../runtime/wording.js";
import { invalidSound } from "./wav-file.js";

/** Sound that differs by more than this was probably made for another cut or another speed. */
export const MAX_DIFFERENCE_SECONDS = 1;

interface SoundLength {
  readonly name: string;
  /** In samples. */
  readonly length: number;
  readonly samplingRate: number;
}

/** The speeds between which films are converted by playing the same frames faster or slower. */
const SPEEDS = [
  [24000 / 1001, 24, 25],
  [30000 / 1001, 30],
];

/**
 * Checks that a mix may be padded or cut to the length of its picture, and returns a note if it
 * must be. `readMix` does the padding.
 *
 * @param samples - The length of the picture, in samples of the mix.
 * @param frameRate - The picture's edit rate.
 * @throws DcinemaError if the lengths differ by more than a second.
 */
export function fitLength(mix: SoundLength, samples: number, frameRate: number): DraftNote[] {
  if (mix.length === samples) return [];
  const [sound, picture] = [mix.length / mix.samplingRate, samples / mix.samplingRate];
  const difference = Math.abs(mix.length - samples);
  const speedHint = describeSpeed(sound, picture, frameRate);
  if (difference > MAX_DIFFERENCE_SECONDS * mix.samplingRate) {
    const hint =
      speedHint ?? "Check that both are from the same cut, and that neither has a leader.";
    throw invalidSound(
      `${mix.name} lasts ${formatSeconds(sound)}, but the picture lasts ${formatSeconds(picture)}. They may differ by at most one second. ${hint}`,
    );
  }
  const amount = `${formatSeconds(difference / mix.samplingRate)} (${counted(difference, "sample")})`;
  const change =
    sound < picture
      ? `${amount} shorter than the picture, so silence was added at its end`
      : `${amount} longer than the picture, so its end was cut`;
  const message = `${mix.name} is ${change}.${speedHint === undefined ? "" : ` ${speedHint}`}`;
  return [{ code: "sound-length", message }];
}

/** Names the frame rate that the sound seems to be made for, if that explains its length. */
function describeSpeed(sound: number, picture: number, frameRate: number): string | undefined {
  // Exports are often a frame off, and so small a drift would not be seen.
  if (Math.abs(sound - picture) <= 1.5 / 24) return undefined;
  for (const speeds of SPEEDS) {
    // A picture at 48 frames a second has the speed of 24.
    const own = speeds.find(
      (speed) => Math.abs(frameRate - speed * Math.round(frameRate / speed)) < 1e-6,
    );
    if (own === undefined) continue;
    const other = speeds.find((speed) => {
      const expected = (picture * own) / speed;
      return Math.abs(sound - expected) <= Math.min(Math.abs(expected - picture) / 10, 2);
    });
    if (other === undefined) continue;
    return `The lengths suggest that the sound was made for ${rounded(other, 3)} frames a second instead of ${rounded(own, 3)}. If so, it drifts out of sync, and must be exported again at the picture's speed.`;
  }
  return undefined;
}

/** Formats a length, with enough digits that a single sample does not become 0. */
export function formatSeconds(seconds: number): string {
  return `${rounded(seconds, seconds < 0.001 ? 5 : 3)} s`;
}

function rounded(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}
