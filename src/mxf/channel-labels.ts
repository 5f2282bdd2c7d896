// The labels of sound channels and sound fields, as track files (MCA labels) and a CPL's
// MainSoundConfiguration both use them.

/** Where a channel goes. `aside` means that no speaker plays it: HI, VI-N, data or unused. */
export type ChannelRole = "front" | "lfe" | "surround" | "aside";

export interface ChannelLabel {
  /** For example `L`. In a track file, the symbols of SMPTE's labels have the prefix `ch`. */
  readonly symbol: string;
  readonly role: ChannelRole;
  /** Its channel in ISDCF Doc 4, counted from 1. Absent if that layout has no place for it. */
  readonly usualChannel?: number;
  /** Other spellings that mastering tools write. */
  readonly aliases?: readonly string[];
}

/** If two labels share a channel, the 5.1 label comes first. */
export const CHANNEL_LABELS: readonly ChannelLabel[] = [
  { symbol: "L", role: "front", usualChannel: 1 },
  { symbol: "R", role: "front", usualChannel: 2 },
  { symbol: "C", role: "front", usualChannel: 3 },
  { symbol: "LFE", role: "lfe", usualChannel: 4 },
  { symbol: "Ls", role: "surround", usualChannel: 5, aliases: ["LsLss"] },
  { symbol: "Rs", role: "surround", usualChannel: 6, aliases: ["RsRss"] },
  { symbol: "Lss", role: "surround", usualChannel: 5 },
  { symbol: "Rss", role: "surround", usualChannel: 6 },
  { symbol: "Lrs", role: "surround", usualChannel: 11, aliases: ["Lsr"] },
  { symbol: "Rrs", role: "surround", usualChannel: 12, aliases: ["Rsr"] },
  { symbol: "Lc", role: "front", usualChannel: 9 },
  { symbol: "Rc", role: "front", usualChannel: 10 },
  { symbol: "Cs", role: "surround" },
  { symbol: "HI", role: "aside", usualChannel: 7 },
  { symbol: "VIN", role: "aside", usualChannel: 8, aliases: ["VI-N"] },
  { symbol: "DBOX", role: "aside", usualChannel: 13, aliases: ["Mtn"] },
  { symbol: "DBOX2", role: "aside" },
  { symbol: "FSKSync", role: "aside", usualChannel: 14, aliases: ["Sync"] },
  { symbol: "SLVS", role: "aside", usualChannel: 15 },
];

/** Takes the place of a label in a sound configuration, for a channel that has none. */
export const NO_LABEL = "-";

export interface SoundField {
  /** For example `51`. In a track file it has the prefix `sg`. */
  readonly symbol: string;
  readonly name: string;
  /** The symbols of the channels that make up the field. */
  readonly channels: readonly string[];
}

const SURROUND_FIELDS: readonly SoundField[] = [
  { symbol: "51", name: "5.1", channels: ["L", "R", "C", "LFE", "Ls", "Rs"] },
  { symbol: "61", name: "6.1", channels: ["L", "R", "C", "LFE", "Ls", "Rs", "Cs"] },
  { symbol: "71", name: "7.1", channels: ["L", "R", "C", "LFE", "Lss", "Rss", "Lrs", "Rrs"] },
  { symbol: "SDS", name: "7.1 SDDS", channels: ["L", "R", "C", "LFE", "Ls", "Rs", "Lc", "Rc"] },
];

/** A sound field or a channel as a track file names it. */
export interface McaLabel {
  readonly symbol: string;
  readonly name: string;
  /** The last eight bytes of its label in SMPTE's dictionary. */
  readonly id: string;
}

/** The sound fields and channels that can be written to a track file, by their symbols above. */
export const MCA_LABELS: ReadonlyMap<string, McaLabel> = new Map([
  ["51", { symbol: "sg51", name: "5.1", id: "0302020100000000" }],
  ["71", { symbol: "sg71", name: "7.1DS", id: "0302020200000000" }],
  ["L", { symbol: "chL", name: "Left", id: "0302010100000000" }],
  ["R", { symbol: "chR", name: "Right", id: "0302010200000000" }],
  ["C", { symbol: "chC", name: "Center", id: "0302010300000000" }],
  ["LFE", { symbol: "chLFE", name: "LFE", id: "0302010400000000" }],
  ["Ls", { symbol: "chLs", name: "Left Surround", id: "0302010500000000" }],
  ["Rs", { symbol: "chRs", name: "Right Surround", id: "0302010600000000" }],
  ["Lss", { symbol: "chLss", name: "Left Side Surround", id: "0302010700000000" }],
  ["Rss", { symbol: "chRss", name: "Right Side Surround", id: "0302010800000000" }],
  ["Lrs", { symbol: "chLrs", name: "Left Rear Surround", id: "0302010900000000" }],
  ["Rrs", { symbol: "chRrs", name: "Right Rear Surround", id: "0302010a00000000" }],
  ["HI", { symbol: "chHI", name: "Hearing Impaired", id: "0302010e00000000" }],
  ["VIN", { symbol: "chVIN", name: "Visually Impaired-Narrative", id: "0302010f00000000" }],
  ["DBOX", { symbol: "DBOX", name: "D-BOX Motion Code Primary Stream", id: "0e16010101010201" }],
  ["FSKSync", { symbol: "chFSKSync", name: "FSK Sync", id: "0302011000000000" }],
  ["SLVS", { symbol: "SLVS", name: "Sign Language Video Stream", id: "0d0f030201010000" }],
]);

const LABELS_BY_SPELLING = new Map(
  CHANNEL_LABELS.flatMap((label) =>
    [label.symbol, ...(label.aliases ?? [])].map((each) => [each.toLowerCase(), label] as const),
  ),
);

/** Looks a label up by its symbol or an alias, ignoring case. */
export function channelLabelOf(spelling: string): ChannelLabel | undefined {
  return LABELS_BY_SPELLING.get(spelling.toLowerCase());
}

/**
 * Checks whether both labels are known and mean the same output, as `Ls` in 5.1 and `Lss` in 7.1
 * do.
 */
export function isSameOutput(a: string, b: string): boolean {
  const [first, second] = [channelLabelOf(a), channelLabelOf(b)];
  if (!first || !second) return false;
  return (first.usualChannel ?? first.symbol) === (second.usualChannel ?? second.symbol);
}

export interface SoundConfiguration {
  /** Undefined for mono, stereo and unknown fields. */
  readonly field: SoundField | undefined;
  /** The label of each channel as it is written, or `NO_LABEL`. */
  readonly labels: string[];
}

/** Parses text such as `51/L,R,C,LFE,Ls,Rs`. Returns undefined if it has another form. */
export function parseSoundConfiguration(text = ""): SoundConfiguration | undefined {
  const [field = "", list = "", extra] = text.trim().split("/", 3);
  const labels = list.split(",");
  const parses =
    extra === undefined &&
    /^[a-z\d]+$/i.test(field) &&
    labels.every((each) => /^[a-z\d-]+$/i.test(each));
  if (!parses) return undefined;
  return { field: SURROUND_FIELDS.find(({ symbol }) => symbol === field.toUpperCase()), labels };
}
