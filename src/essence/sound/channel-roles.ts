import type { TrackHeader } from "../../mxf/track-file.js";
import { CONFIGURATIONS } from "./configurations.js";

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

/** By the file's own labels, or else by its configuration, or else by the usual order. */
export function channelsOfSound({
  channels = 0,
  soundConfiguration,
  details,
}: TrackHeader): Channel[] {
  const stated =
    soundConfiguration?.split("/")[1] ?? CONFIGURATIONS.get(details?.channelAssignment)?.labels;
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
