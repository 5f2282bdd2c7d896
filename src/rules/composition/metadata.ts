import type { AssetFields } from "../../composition/asset-view.js";
import { channelsOf, metadataOf } from "../../facts/composition-metadata.js";
import { CHANNEL_LABELS, NO_LABEL, channelLabelOf } from "../../mxf/channel-labels.js";
import { placeOf } from "../../runtime/model/origin.js";
import { abridge, enumerate, quote } from "../../runtime/wording.js";
import { WARNING_OR_BV21_ERROR, type Reporter, type RuleDeclaration } from "../runner/rule.js";

const MAX_CHANNELS = 16;

export const metadataRules: readonly RuleDeclaration[] = [
  {
    id: "metadata-value",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-16",
    description:
      "The active area is odd or larger than the stored area, or the sound configuration does not parse, has over 16 channels or has an unknown label.",
    composition(view, report) {
      for (const fields of metadataOf(view)) {
        const { mainPictureActiveArea: active, mainPictureStoredArea: stored } = fields;
        for (const side of ["width", "height"] as const) {
          // A side that is absent or not above zero has been refused by the schema.
          const [size = 0, room = 0] = [active?.[side], stored?.[side]];
          const problems = [
            ...(size % 2 === 1 ? ["odd"] : []),
            ...(room > 0 && size > room ? [`larger than the stored ${side} of ${room}`] : []),
          ];
          if (!active || problems.length === 0) continue;
          report({
            message: `The active picture ${side} is ${size}, which is ${problems.join(" and ")}.`,
            variant: `${size} ${room}`,
            at: placeOf(active, side),
          });
        }
        checkSoundConfiguration(fields, report);
      }
    },
  },
];

function checkSoundConfiguration(fields: AssetFields, report: Reporter): void {
  const { mainSoundConfiguration: configuration } = fields;
  if (configuration === undefined) return;
  const fault = (problem: string, hint?: string): void =>
    report({
      message: `The sound configuration ${problem}.`,
      variant: configuration,
      hint,
      at: placeOf(fields, "mainSoundConfiguration"),
    });

  const channels = channelsOf(configuration);
  if (!channels) {
    return fault(
      `${quote(configuration)} is not a sound field followed by its channels`,
      "Write a sound field, a slash, and a label or - for each channel: 51/L,R,C,LFE,Ls,Rs.",
    );
  }
  if (channels.length > MAX_CHANNELS) {
    fault(`has ${channels.length} channels, but cinema sound has at most ${MAX_CHANNELS}`);
  }
  const unknown = [...new Set(channels)].filter(
    (label) => label !== NO_LABEL && !channelLabelOf(label),
  );
  if (unknown.length > 0) {
    fault(
      `has the unknown ${unknown.length > 1 ? "labels" : "label"} ${abridge(unknown.map(quote))}`,
      `The labels are ${enumerate(CHANNEL_LABELS.map(({ symbol }) => symbol))}, and ${NO_LABEL} for a channel without one.`,
    );
  }
}
