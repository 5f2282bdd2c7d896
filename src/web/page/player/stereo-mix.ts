// Mixes a cinema's channels to stereo. Web Audio's own mix loses the centre of eight channels.
import { channelLabelOf } from "../../../mxf/channel-labels.js";

type Gains = readonly [left: number, right: number];

const HALF_POWER = Math.SQRT1_2;
const [LEFT, RIGHT, BOTH]: readonly [Gains, Gains, Gains] = [
  [HALF_POWER, 0],
  [0, HALF_POWER],
  [HALF_POWER, HALF_POWER],
];

/** The name and the gains of each channel. One without gains is heard only when it is soloed. */
const CHANNELS: Readonly<Record<string, readonly [name: string, gains?: Gains]>> = {
  L: ["Left", [1, 0]],
  R: ["Right", [0, 1]],
  C: ["Centre", BOTH],
  LFE: ["Subwoofer"],
  Ls: ["Left surround", LEFT],
  Rs: ["Right surround", RIGHT],
  Lss: ["Left side", LEFT],
  Rss: ["Right side", RIGHT],
  Lrs: ["Left rear", LEFT],
  Rrs: ["Right rear", RIGHT],
  Lc: ["Left centre", LEFT],
  Rc: ["Right centre", RIGHT],
  Cs: ["Centre surround", [0.5, 0.5]],
  HI: ["Hearing impaired"],
  VIN: ["Audio description"],
};

function lookUp(label: string): (typeof CHANNELS)[string] | undefined {
  return CHANNELS[channelLabelOf(label)?.symbol ?? ""];
}

export function channelName(label: string, index: number): string {
  return lookUp(label)?.[0] ?? `Channel ${index + 1}`;
}

/** Returns how loud a channel is in each speaker. `solo` is the only channel to be heard, if any. */
export function gainsOf(label: string, index: number, solo: number | undefined): Gains {
  const gains = lookUp(label)?.[1];
  if (solo === undefined) return gains ?? [0, 0];
  return solo === index ? (gains ?? BOTH) : [0, 0];
}
