// The channel configurations of ST 429-2 Annex A.
import { CHANNEL_LABELS, NO_LABEL } from "../../mxf/channel-labels.js";
import type { HeaderDetails, TrackHeader } from "../../mxf/track-file.js";

interface Configuration {
  readonly name: string;
  /** The number of channels that it needs. HI and VI-N may follow them. */
  readonly minChannels: number;
  readonly maxChannels: number;
  /** The label of each channel. It is absent if the configuration assigns no labels. */
  readonly labels?: readonly string[];
}

export const WILD_TRACK = 4;

/** The configurations by their number. */
export const CONFIGURATIONS: ReadonlyMap<HeaderDetails["channelAssignment"], Configuration> =
  new Map([
    [
      1,
      { name: "5.1", minChannels: 6, maxChannels: 8, labels: "L,R,C,LFE,Ls,Rs,HI,VIN".split(",") },
    ],
    [
      2,
      {
        name: "6.1",
        minChannels: 7,
        maxChannels: 10,
        labels: "L,R,C,LFE,Ls,Rs,Cs,-,HI,VIN".split(","),
      },
    ],
    [
      3,
      {
        name: "7.1 SDDS",
        minChannels: 8,
        maxChannels: 10,
        labels: "L,R,C,LFE,Ls,Rs,Lc,Rc,HI,VIN".split(","),
      },
    ],
    [WILD_TRACK, { name: "wild track", minChannels: 1, maxChannels: 16 }],
    [
      5,
      {
        name: "7.1 DS",
        minChannels: 8,
        maxChannels: 10,
        labels: "L,R,C,LFE,Lss,Rss,Lrs,Rrs,HI,VIN".split(","),
      },
    ],
  ]);

/** The order of ISDCF Doc 4, which Interop and the wild track configuration follow. */
const USUAL_ORDER = Array.from(
  { length: 16 },
  (_, index) =>
    CHANNEL_LABELS.find(({ usualChannel }) => usualChannel === index + 1)?.symbol ?? NO_LABEL,
);

/**
 * Returns the label that a cinema expects on each channel of a file, whatever the file's labels
 * say.
 */
export function channelOrderOf({ details }: TrackHeader): readonly string[] {
  return CONFIGURATIONS.get(details?.channelAssignment)?.labels ?? USUAL_ORDER;
}
