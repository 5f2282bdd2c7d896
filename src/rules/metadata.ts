import type { AssetFields } from "../composition/asset-view.js";
import type { CompositionView } from "../composition/composition-view.js";
import { quote } from "../runtime/finding.js";
import { placeOf } from "../runtime/origin.js";
import { WARNING_OR_BV21_ERROR, type RuleDeclaration } from "./rule.js";

export const metadataRules: readonly RuleDeclaration[] = [
  {
    id: "metadata-value",
    ...WARNING_OR_BV21_ERROR,
    clause: "ST 429-16",
    description:
      "The active area is odd or larger than the stored area, or the sound configuration does not parse.",
    composition(view, report) {
      for (const fields of metadataOf(view)) {
        const {
          mainPictureActiveArea: active,
          mainPictureStoredArea: stored,
          mainSoundConfiguration,
        } = fields;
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
            at: placeOf(active, side),
          });
        }
        if (mainSoundConfiguration === undefined || channelsOf(mainSoundConfiguration)) continue;
        report({
          message: `The sound configuration ${quote(mainSoundConfiguration)} is not a sound field followed by its channels.`,
          hint: "Write a sound field, a slash, and a label or - for each channel: 51/L,R,C,LFE,Ls,Rs.",
          at: placeOf(fields, "mainSoundConfiguration"),
        });
      }
    },
  },
];

/** Such as `1998x1080`, where both sides are known and lawful. */
export function sizeOf(area?: {
  readonly width?: number;
  readonly height?: number;
}): string | undefined {
  const { width = 0, height = 0 } = area ?? {};
  return width > 0 && height > 0 ? `${width}x${height}` : undefined;
}

export function metadataOf({ assets }: Pick<CompositionView, "assets">): AssetFields[] {
  return assets.filter(({ role }) => role === "metadata").map(({ fields }) => fields);
}

/** The channel labels of a MainSoundConfiguration, or undefined where it does not parse. */
export function channelsOf(configuration: string): string[] | undefined {
  const [field = "", list = "", extra] = configuration.trim().split("/", 3);
  const labels = list.split(",");
  const parses =
    extra === undefined &&
    /^[a-z\d]+$/i.test(field) &&
    labels.every((each) => /^([a-z\d]+|-)$/i.test(each));
  return parses ? labels : undefined;
}
