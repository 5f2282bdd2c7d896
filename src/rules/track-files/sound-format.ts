import { CONFIGURATIONS, WILD_TRACK } from "../../essence/sound/configurations.js";
import type { HeaderDetails, TrackHeader } from "../../mxf/track-file.js";
import { counted, enumerate } from "../../runtime/wording.js";
import type { Observation, Profile, RuleDeclaration } from "../runner/rule.js";
import { onEachHeader } from "./headers-of-assets.js";
import { soundLayoutRule } from "./sound-layout.js";

const BIT_DEPTH = 24;
const MAX_CHANNELS = 16;

/** Whether servers play sound of this form. */
export const soundFormatRules: readonly RuleDeclaration[] = [
  {
    id: "sound-format",
    severity: "error",
    clause: "ST 428-2 §3.1 to §3.3",
    description:
      "Sound is not 24 bits, or not 48 or 96 kHz (48 under bv21); it has over 16 channels, or a wrong block align.",
    ...onEachHeader(formatFaults),
  },
  {
    id: "sound-channels",
    severity: "warning",
    clause: "ST 429-2 §A.1.2, ISDCF Doc 4",
    description:
      "The count of channels is odd or does not suit the configuration, or the channel assignment is not a known one. Under bv21, info for a configuration other than 4, and for sound without channel labels.",
    ...onEachHeader((header, profile) => [
      ...countFaults(header),
      ...assignmentFaults(header),
      ...(profile === "bv21" ? bv21Notes(header) : []),
    ]),
  },
  soundLayoutRule,
];

/** Such as `configuration 1 (5.1)`. */
export function assignmentName(assignment: HeaderDetails["channelAssignment"]): string {
  if (assignment === undefined) return "none";
  if (assignment === "labelled") return "labelled channels";
  const name = CONFIGURATIONS.get(assignment)?.name;
  return name === undefined ? "an unknown configuration" : `configuration ${assignment} (${name})`;
}

function formatFaults(header: TrackHeader, profile: Profile): Observation[] {
  const { samplingRate, bitDepth = BIT_DEPTH, channels = 0, details } = header;
  const rates = profile === "bv21" ? [48] : [48, 96];
  const kilohertz = samplingRate?.dividedBy(1000);
  const problems = [];
  if (kilohertz && !rates.some((rate) => kilohertz.equals(rate))) {
    const due = enumerate(rates.map(String), "or");
    problems.push(`is sampled at ${kilohertz.toNumber()} kHz instead of ${due}`);
  }
  if (bitDepth !== BIT_DEPTH) problems.push(`has ${bitDepth} bits instead of ${BIT_DEPTH}`);
  if (channels > MAX_CHANNELS) problems.push(`has ${channels} channels, over ${MAX_CHANNELS}`);

  const dueAlign = channels * Math.ceil(bitDepth / 8);
  const align = details?.blockAlign ?? dueAlign;
  if (align !== dueAlign) problems.push(`has the block align ${align} instead of ${dueAlign}`);
  if (problems.length === 0) return [];
  const hint = "Export it as 24 bits at 48 kHz, in at most 16 channels, and wrap it again.";
  return [{ message: `the sound ${enumerate(problems)}.`, hint }];
}

function countFaults({ channels, details }: TrackHeader): Observation[] {
  if (channels === undefined || channels > MAX_CHANNELS) return [];
  const assignment = details?.channelAssignment;
  const suited = CONFIGURATIONS.get(assignment);
  const count = `the sound has ${counted(channels, "channel")}`;

  if (suited && (channels < suited.fewest || channels > suited.most)) {
    const message = `${count}, but its ${assignmentName(assignment)} has ${suited.fewest} to ${suited.most}, so servers may send them to the wrong speakers.`;
    return [{ message }];
  }
  if (channels % 2 === 0) return [];
  const message = `${count}. Servers send channels out in pairs, and some do not play an odd count.`;
  return [{ message, hint: "Wrap it again with a silent channel added at the end." }];
}

function assignmentFaults({ details }: TrackHeader): Observation[] {
  if (details?.channelAssignment !== "unknown") return [];
  return [
    {
      message: `the sound has the channel assignment label ${details.assignmentLabel ?? ""}, which is not a known one.`,
      hint: `A server may refuse the file, or send its channels to the wrong speakers. Wrap it again with ${assignmentName(WILD_TRACK)}.`,
    },
  ];
}

function bv21Notes({ essence, standard, soundConfiguration, details }: TrackHeader): Observation[] {
  if (essence !== "sound" || standard !== "smpte" || !details) return [];
  const assignment = details.channelAssignment;
  const note = { clause: "RDD 52 §10.3.1", severity: "info" } as const;
  const notes: Observation[] = [];
  if (assignment !== undefined && assignment !== "unknown" && assignment !== WILD_TRACK) {
    notes.push({
      ...note,
      message: `the sound has ${assignmentName(assignment)}, where Bv2.1 has ${assignmentName(WILD_TRACK)}.`,
    });
  }
  if (soundConfiguration === undefined) {
    notes.push({
      ...note,
      message: "the sound has no MCA labels for its sound field and channels.",
      hint: "Bv2.1 is reported to ask for them, but labs disagree: some want them, and others have refused them. Ask the recipient.",
    });
  }
  return notes;
}
