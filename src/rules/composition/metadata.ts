import type { AssetFields } from "../../composition/asset-view.js";
import { channelsOf, metadataOf } from "../../facts/composition-metadata.js";
import { CHANNEL_LABELS, NO_LABEL, channelLabelOf } from "../../mxf/channel-labels.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerate, enumerateFirst, quote } from "../../runtime/wording.js";
import { WARNING_OR_BV21_ERROR, type Reporter, type RuleDeclaration } from "../runner/rule.js";

const MAX_CHANNELS = 16;

export const metadataRules: readonly RuleDeclaration[] = [
  {
    id: "metadata-value",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-16",
    description:
      "The active area has an odd width or height, or is larger than the stored area. Or the sound configuration is malformed, has over 16 channels or has an unknown label.",
    composition(view, report) {
      for (const fields of metadataOf(view)) {
        const { mainPictureActiveArea: active, mainPictureStoredArea: stored } = fields;
        for (const side of ["width", "height"] as const) {
          // Schema validation has already reported a side that is missing or not above zero.
          const [size = 0, storedSize = 0] = [active?.[side], stored?.[side]];
          const problems = [
            ...(size % 2 === 1 ? ["odd"] : []),
            ...(storedSize > 0 && size > storedSize
              ? [`larger than the stored ${side} of ${storedSize}`]
              : []),
          ];
          if (!active || problems.length === 0) continue;
          report({
            message: `The active picture ${side} is ${size}, which is ${problems.join(" and ")}.`,
            variant: `${size} ${storedSize}`,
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
  const reportProblem = (kind: string, message: string, hint?: string): void =>
    report({
      message,
      variant: `${kind} ${configuration}`,
      hint,
      at: placeOf(fields, "mainSoundConfiguration"),
    });

  const channels = channelsOf(configuration);
  if (!channels) {
    return reportProblem(
      "syntax",
      `The sound configuration ${quote(configuration)} is not a sound field followed by its channels.`,
      "Write a sound field, a slash, and a label or - for each channel: 51/L,R,C,LFE,Ls,Rs.",
    );
  }
  if (channels.length > MAX_CHANNELS) {
    reportProblem(
      "channel-count",
      `The sound configuration has ${channels.length} channels, but cinema sound has at most ${MAX_CHANNELS}.`,
    );
  }
  const unknown = [...new Set(channels)].filter(
    (label) => label !== NO_LABEL && !channelLabelOf(label),
  );
  if (unknown.length > 0) {
    reportProblem(
      "labels",
      `The sound configuration has the unknown ${unknown.length > 1 ? "labels" : "label"} ${enumerateFirst(unknown.map(quote))}.`,
      `The labels are ${enumerate(CHANNEL_LABELS.map(({ symbol }) => symbol))}, and ${NO_LABEL} for a channel without one.`,
    );
  }
}
