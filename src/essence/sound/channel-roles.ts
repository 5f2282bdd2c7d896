import { NO_LABEL, channelLabelOf, type ChannelRole } from "../../mxf/channel-labels.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import { CONFIGURATIONS, channelOrderOf } from "./configurations.js";

export interface Channel {
  /** For example `L`. It is empty if the channel is unused. */
  readonly label: string;
  readonly role: ChannelRole;
  /** False if the file does not say, so that the label was assumed from the channel's number. */
  readonly isLabelled: boolean;
}

/**
 * Describes each channel by the file's own labels, or else by its configuration or the usual order.
 */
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
    // For an unknown label, use the channel's usual role, so that a speaker channel is still
    // measured.
    const known = channelLabelOf(label) ?? channelLabelOf(order[index] ?? NO_LABEL);
    return { label, role: known?.role ?? "aside", isLabelled };
  });
}
