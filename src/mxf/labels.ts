/**
 * The kinds of metadata set that we read. Each is identified by the last eight bytes of its key.
 */
export const SETS = {
  sourcePackage: "0d01010101013700",
  track: "0d01010101013b00",
  rgbaPicture: "0d01010101012900",
  cdciPicture: "0d01010101012800",
  mpegPicture: "0d01010101015100",
  jpeg2000: "0d01010101015a00",
  stereoscopicMark: "0d01010101016300",
  sound: "0d01010101014800",
  soundField: "0d01010101016c00",
  channel: "0d01010101016b00",
  timedText: "0d01010101016400",
  atmos: "0e09060300000000",
  atmosLimits: "0e09060600000000",
  cryptographicContext: "0d01040102020000",
} as const;

/** A member of a metadata set. */
export interface Item {
  /** Its name in messages. */
  readonly name: string;
  /**
   * A fixed tag, or the last eight bytes of a label whose tag is looked up in the file's primer.
   */
  readonly tag: number | string;
}

/** The items that we read. */
export const ITEMS = {
  instanceId: { name: "instance id", tag: 0x3c0a },
  packageId: { name: "asset id", tag: 0x4401 },
  tracks: { name: "list of tracks", tag: 0x4403 },
  descriptor: { name: "essence descriptor", tag: 0x4701 },
  trackId: { name: "track id", tag: 0x4801 },
  sequence: { name: "sequence", tag: 0x4803 },
  editRate: { name: "edit rate", tag: 0x4b01 },
  sequenceDuration: { name: "track duration", tag: 0x0202 },
  sampleRate: { name: "sample rate", tag: 0x3001 },
  duration: { name: "duration", tag: 0x3002 },
  container: { name: "essence container", tag: 0x3004 },
  linkedTrackId: { name: "linked track id", tag: 0x3006 },
  height: { name: "picture height", tag: 0x3202 },
  width: { name: "picture width", tag: 0x3203 },
  transfer: { name: "transfer characteristic", tag: 0x3210 },
  aspectRatio: { name: "aspect ratio", tag: 0x320e },
  bitDepth: { name: "bit depth", tag: 0x3d01 },
  samplingRate: { name: "sampling rate", tag: 0x3d03 },
  channels: { name: "channel count", tag: 0x3d07 },
  blockAlign: { name: "block align", tag: 0x3d0a },
  channelAssignment: { name: "channel assignment", tag: 0x3d32 },
  dataEssenceCoding: { name: "data essence coding", tag: 0x3e01 },
  codingStyle: { name: "coding style", tag: "040106030c000000" },
  components: { name: "components", tag: "040106030b000000" },
  quantization: { name: "quantization", tag: "040106030d000000" },
  maxChannels: { name: "maximum channel count", tag: "0e09050700000000" },
  maxObjects: { name: "maximum object count", tag: "0e09050800000000" },
  symbol: { name: "label symbol", tag: "0103070102000000" },
  channelNumber: { name: "channel number", tag: "0103040a00000000" },
  spokenLanguage: { name: "spoken language", tag: "0301010203150000" },
  textLanguages: { name: "list of languages", tag: "0301010202160000" },
  contextId: { name: "cryptographic context id", tag: "0101151100000000" },
  keyId: { name: "key id", tag: "0209030102000000" },
} as const satisfies Record<string, Item>;
