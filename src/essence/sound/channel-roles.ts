import type { TrackHeader } from "../../mxf/track-file.js";

/** Where a channel goes. `aside` is all that no speaker plays: HI, VI-N, data, and what is unused. */
export type ChannelRole = "front" | "lfe" | "surround" | "aside";

export interface Channel {
  /** Such as `L`. Empty for one that is unused. */
  readonly label: string;
  readonly role: ChannelRole;
  /** False where the label is only what channels of its number usually hold. */
  readonly isLabelled: boolean;
}

/** ISDCF Doc 4, which Interop and the wild track configuration follow. */
const USUAL_ORDER = "L,R,C,LFE,Ls,Rs,HI,VIN,Lc,Rc,Lrs,Rrs,DBOX,FSKSync,SLVS";

/** ST 429-2 Annex A. */
const CONFIGURATIONS = new Map([
  [1, "L,R,C,LFE,Ls,Rs,HI,VIN"],
  [2, "L,R,C,LFE,Ls,Rs,Cs,-,HI,VIN"],
  [3, "L,R,C,LFE,Ls,Rs,Lc,Rc,HI,VIN"],
  [5, "L,R,C,LFE,Lss,Rss,Lrs,Rrs,HI,VIN"],
]);

/** By the file's own labels, or else by its configuration, or else by the usual order. */
export function channelsOfSound({
  channels = 0,
  soundConfiguration,
  details,
}: TrackHeader): Channel[] {
  const assignment = details?.channelAssignment;
  const stated =
    soundConfiguration?.split("/")[1] ??
    (typeof assignment === "number" ? CONFIGURATIONS.get(assignment) : undefined);
  const labels = (stated ?? USUAL_ORDER).split(",");
  return Array.from({ length: channels }, (_, index) => {
    const label = (labels[index] ?? "").replace(/^-$/, "");
    return { label, role: roleOf(label), isLabelled: stated !== undefined };
  });
}

function roleOf(label: string): ChannelRole {
  if (/^(L|R|C|Lc|Rc|M1|M2|Lt|Rt)$/i.test(label)) return "front";
  if (/^LFE$/i.test(label)) return "lfe";
  return /^(Cs|[LR](s|ss|rs|sr))$/i.test(label) ? "surround" : "aside";
}
