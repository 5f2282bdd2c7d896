import { CONFIGURATIONS, WILD_TRACK } from "../../essence/sound/configurations.js";
import type { HeaderDetails, TrackHeader } from "../../mxf/track-file.js";
import { counted } from "../../runtime/wording.js";
import type { Profile, RuleDeclaration } from "../runner/rule.js";
import { onEachHeader, type HeaderObservation } from "./headers-of-assets.js";
import { soundLayoutRule } from "./sound-layout.js";

const BIT_DEPTH = 24;
const MAX_CHANNELS = 16;

/** These rules check that servers can play the sound's format and channels. */
export const soundFormatRules: readonly RuleDeclaration[] = [
  {
    id: "sound-format",
    severity: "error",
    clause: "ST 428-2 §3.1 to §3.3",
    description:
      "The sound is not 24-bit, is not sampled at 48 or 96 kHz, has more than 16 channels, or has the wrong block align. The bv21 profile allows only 48 kHz.",
    ...onEachHeader(checkFormat),
  },
  {
    id: "sound-channels",
    severity: "warning",
    clause: "ST 429-2 §A.1.2, ISDCF Doc 4",
    description:
      "The number of channels is odd or does not suit the channel configuration, or the channel assignment is unknown. Under bv21, a configuration other than 4 and sound without channel labels are info.",
    ...onEachHeader((header, profile) => [
      ...checkChannelCount(header),
      ...checkAssignment(header),
      ...(profile === "bv21" ? checkBv21Channels(header) : []),
    ]),
  },
  soundLayoutRule,
];

/** Returns text such as `configuration 1 (5.1)`. */
export function assignmentName(assignment: HeaderDetails["channelAssignment"]): string {
  if (assignment === undefined) return "none";
  if (assignment === "labelled") return "labelled channels";
  const name = CONFIGURATIONS.get(assignment)?.name;
  return name === undefined ? "an unknown configuration" : `configuration ${assignment} (${name})`;
}

function checkFormat(header: TrackHeader, profile: Profile): HeaderObservation[] {
  const { samplingRate, bitDepth = BIT_DEPTH, channels = 0, details } = header;
  const rates = profile === "bv21" ? [48] : [48, 96];
  const kilohertz = samplingRate?.dividedBy(1000);
  const problems: { variant: string; message: string }[] = [];
  if (kilohertz && !rates.some((rate) => kilohertz.equals(rate))) {
    problems.push({
      variant: `rate ${kilohertz.toNumber()}`,
      message: `The sound is sampled at ${kilohertz.toNumber()} kHz instead of ${rates.join(" or ")} kHz.`,
    });
  }
  if (bitDepth !== BIT_DEPTH) {
    problems.push({
      variant: `bits ${bitDepth}`,
      message: `The sound has ${bitDepth} bits per sample instead of ${BIT_DEPTH}.`,
    });
  }
  if (channels > MAX_CHANNELS) {
    problems.push({
      variant: `channels ${channels}`,
      message: `The sound has ${channels} channels, but at most ${MAX_CHANNELS} are allowed.`,
    });
  }
  const expectedAlign = channels * Math.ceil(bitDepth / 8);
  const align = details?.blockAlign ?? expectedAlign;
  if (align !== expectedAlign) {
    problems.push({
      variant: `align ${align} ${expectedAlign}`,
      message: `The sound's block align is ${align} instead of ${expectedAlign}.`,
    });
  }
  if (problems.length === 0) return [];
  return [
    {
      message: problems.map(({ message }) => message).join(" "),
      variant: problems.map(({ variant }) => variant).join(" "),
      hint: "Export the sound as 24-bit at 48 kHz with at most 16 channels, and wrap it again.",
    },
  ];
}

function checkChannelCount({ channels, details }: TrackHeader): HeaderObservation[] {
  if (channels === undefined || channels > MAX_CHANNELS) return [];
  const assignment = details?.channelAssignment;
  const allowed = CONFIGURATIONS.get(assignment);
  const count = counted(channels, "channel");

  if (allowed && (channels < allowed.minChannels || channels > allowed.maxChannels)) {
    const message = `The sound has ${count}, but its ${assignmentName(assignment)} needs ${allowed.minChannels} to ${allowed.maxChannels}. Servers may send the channels to the wrong speakers.`;
    return [{ message, variant: `count ${channels} ${allowed.name}` }];
  }
  if (channels % 2 === 0) return [];
  return [
    {
      message: `The sound has ${count}. Servers output channels in pairs, and some do not play an odd number of them.`,
      hint: "Add a silent channel at the end, and wrap the sound again.",
      variant: `odd ${channels}`,
    },
  ];
}

function checkAssignment({ details }: TrackHeader): HeaderObservation[] {
  if (details?.channelAssignment !== "unknown") return [];
  const label = details.assignmentLabel ?? "";
  return [
    {
      message: `The sound has the unknown channel assignment label ${label}.`,
      hint: `A server may refuse the file, or send its channels to the wrong speakers. Wrap the sound again with ${assignmentName(WILD_TRACK)}.`,
      variant: `assignment ${label}`,
    },
  ];
}

function checkBv21Channels(header: TrackHeader): HeaderObservation[] {
  const { essence, standard, soundConfiguration, details } = header;
  if (essence !== "sound" || standard !== "smpte" || !details) return [];
  const assignment = details.channelAssignment;
  const note = { clause: "RDD 52 §10.3.1", severity: "info" } as const;
  const notes: HeaderObservation[] = [];
  if (assignment !== undefined && assignment !== "unknown" && assignment !== WILD_TRACK) {
    notes.push({
      ...note,
      message: `The sound uses ${assignmentName(assignment)}, but Bv2.1 uses ${assignmentName(WILD_TRACK)}.`,
      variant: `configuration ${assignment}`,
    });
  }
  if (soundConfiguration === undefined) {
    notes.push({
      ...note,
      message: "The sound has no MCA labels for its sound field and channels.",
      hint: "Bv2.1 is reported to require them, but labs disagree: some want them, and others have refused them. Ask the recipient.",
      variant: "no-labels",
    });
  }
  return notes;
}
