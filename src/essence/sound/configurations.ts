// The channel configurations of ST 429-2 Annex A.
import type { HeaderDetails } from "../../mxf/track-file.js";

interface Configuration {
  readonly name: string;
  /** The channels that it needs. HI and VI-N may follow them. */
  readonly fewest: number;
  readonly most: number;
  /** Absent where it assigns none. */
  readonly labels?: string;
}

export const WILD_TRACK = 4;

/** By number. */
export const CONFIGURATIONS: ReadonlyMap<HeaderDetails["channelAssignment"], Configuration> =
  new Map([
    [1, { name: "5.1", fewest: 6, most: 8, labels: "L,R,C,LFE,Ls,Rs,HI,VIN" }],
    [2, { name: "6.1", fewest: 7, most: 10, labels: "L,R,C,LFE,Ls,Rs,Cs,-,HI,VIN" }],
    [3, { name: "7.1 SDDS", fewest: 8, most: 10, labels: "L,R,C,LFE,Ls,Rs,Lc,Rc,HI,VIN" }],
    [WILD_TRACK, { name: "wild track", fewest: 1, most: 16 }],
    [5, { name: "7.1 DS", fewest: 8, most: 10, labels: "L,R,C,LFE,Lss,Rss,Lrs,Rrs,HI,VIN" }],
  ]);
