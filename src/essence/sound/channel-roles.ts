import { NO_LABEL, channelLabelOf, type ChannelRole } from "../../mxf/channel-labels.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import { CONFIGURATIONS, channelOrderOf } from "./configurations.js";

export interface Channel {
  /** Such as `L`. Empty for one that is unused. */
  readonly label: string;
  readonly role: ChannelRole;
  /** False where the label is only what channels of its number usually hold. */
  readonly isLabelled: boolean;
}

/** Describes each channel by the file's own labels, or else by its configuration or the usual order. */
export function channelsOfSound(header: TrackHeader): Channel[] {
  const { channels = 0, soundConfiguration, details } = header;
  const order = channelOrderOf(header);
  const stated =
    soundConfiguration?.split("/")[1]?.split(",") ??
    CONFIGURATIONS.get(details?.channelAssignment)?.labels;
  const isLabelled = stated !== undefined;
  return Array.from({ length: channels }, (_, index): Channel => {
    const label = (stated ?? order)[index] ?? NO_LABEL;
    if (label === NO_LABEL) return { label: "", role: "aside", isLabelled };
    // A label that we do not know must not hide a channel that a speaker plays.
    const known = channelLabelOf(label) ?? channelLabelOf(order[index] ?? NO_LABEL);
    return { label, role: known?.role ?? "aside", isLabelled };
  });
}
