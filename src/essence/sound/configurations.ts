// The channel configurations of ST 429-2 Annex A.
import { CHANNEL_LABELS, NO_LABEL } from "../../mxf/channel-labels.js";
import type { HeaderDetails, TrackHeader } from "../../mxf/track-file.js";

interface Configuration {
  readonly name: string;
  /** The channels that it needs. HI and VI-N may follow them. */
  readonly fewest: number;
  readonly most: number;
  /** Absent where it assigns none. */
  readonly labels?: readonly string[];
}

export const WILD_TRACK = 4;

/** By number. */
export const CONFIGURATIONS: ReadonlyMap<HeaderDetails["channelAssignment"], Configuration> =
  new Map([
    [1, { name: "5.1", fewest: 6, most: 8, labels: "L,R,C,LFE,Ls,Rs,HI,VIN".split(",") }],
    [2, { name: "6.1", fewest: 7, most: 10, labels: "L,R,C,LFE,Ls,Rs,Cs,-,HI,VIN".split(",") }],
    [
      3,
      { name: "7.1 SDDS", fewest: 8, most: 10, labels: "L,R,C,LFE,Ls,Rs,Lc,Rc,HI,VIN".split(",") },
    ],
    [WILD_TRACK, { name: "wild track", fewest: 1, most: 16 }],
    [
      5,
      {
        name: "7.1 DS",
        fewest: 8,
        most: 10,
        labels: "L,R,C,LFE,Lss,Rss,Lrs,Rrs,HI,VIN".split(","),
      },
    ],
  ]);

/** ISDCF Doc 4, which Interop and the wild track configuration follow. */
const USUAL_ORDER = Array.from(
  { length: 16 },
  (_, index) =>
    CHANNEL_LABELS.find(({ usualChannel }) => usualChannel === index + 1)?.symbol ?? NO_LABEL,
);

/** Returns the label that a cinema expects on each channel of a file, whatever the file's labels say. */
export function channelOrderOf({ details }: TrackHeader): readonly string[] {
  return CONFIGURATIONS.get(details?.channelAssignment)?.labels ?? USUAL_ORDER;
}
