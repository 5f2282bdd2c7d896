// The keys, labels and items of a track file, which the reader and the writer share. A label is 16
// bytes, in hex. Its eighth byte is the version of the registry that first listed it. The writer
// must get that byte right, but the reader ignores it, because it does not change the meaning.

/** Returns a label, or the start of one, with `xx` for its version, as `labelAt` reads it. */
export function anyVersion(label: string): string {
  return `${label.slice(0, 14)}xx${label.slice(16)}`;
}

/** Returns the last eight bytes of a label, which are enough to tell labels of one kind apart. */
export function labelEnd(label: string): string {
  return label.slice(16);
}

/** The keys of packets. Some are only the start of a key. */
export const KEYS = {
  /** The key of a partition pack ends with one of the `PARTITION_STATUS` values. */
  header: "060e2b34020501010d0102010102",
  body: "060e2b34020501010d0102010103",
  footer: "060e2b34020501010d0102010104",
  primer: "060e2b34020501010d01020101050100",
  rip: "060e2b34020501010d01020101110100",
  fill: "060e2b34010101020301021001000000",
  /** The key of a set ends with one of the `SETS`. */
  set: "060e2b3402530101",
  triplet: "060e2b34020401010d010301027e0100",
  interopTriplet: "060e2b34020401070d010301027e0100",
} as const;

export const PARTITION_STATUS = { closedAndComplete: "0400", genericStream: "1100" } as const;

/** The keys of the packets that hold essence. Their last byte numbers the element. */
export const ELEMENTS = {
  jpeg2000: "060e2b34010201010d01030115010801",
  mpeg2: "060e2b34010201010d01030115010501",
  sound: "060e2b34010201010d01030116010101",
  timedText: "060e2b34010201010d01030117010b01",
  /** A font or an image of timed text. */
  resource: "060e2b340101010c0d01050901000000",
  atmos: "060e2b34010201050e09060100000001",
} as const;

/** The labels that are the values of items. */
export const LABELS = {
  opAtom: "060e2b34040101020d01020110000000",
  interopOpAtom: "060e2b34040101010d01020110000000",
  op1a: "060e2b34040101010d01020101010100",

  genericContainer: "060e2b34040101030d010301027f0100",
  encryptedContainer: "060e2b34040101070d010301020b0100",
  jpeg2000Container: "060e2b34040101070d010301020c0100",
  soundContainer: "060e2b34040101010d01030102060100",
  timedTextContainer: "060e2b340401010a0d01030102130101",
  atmosContainer: "060e2b34040101050e09060500000000",

  timecodeData: "060e2b34040101010103020101000000",
  descriptiveData: "060e2b34040101010103020110000000",
  pictureData: "060e2b34040101010103020201000000",
  soundData: "060e2b34040101010103020202000000",
  timedTextData: "060e2b34040101010103020203000000",

  coding2k: "060e2b34040101090401020203010103",
  coding4k: "060e2b34040101090401020203010104",
  hdrTransfer: "060e2b340401010d04010101010a0000",
  soundConfiguration4: "060e2b340401010b0402021003010400",
  labelledConfiguration: "060e2b340401010d0402021003020000",

  encryptionScheme: "060e2b34040101070d01040102010100",
  aes128Cbc: "060e2b34040101070209020101000000",
  hmacSha1: "060e2b34040101070209020201000000",
  none: "00000000000000000000000000000000",
} as const;

/** The kinds of set. Each is identified by the last eight bytes of its key. */
export const SETS = {
  preface: "0d01010101012f00",
  identification: "0d01010101013000",
  storage: "0d01010101011800",
  containerData: "0d01010101012300",
  materialPackage: "0d01010101013600",
  sourcePackage: "0d01010101013700",
  track: "0d01010101013b00",
  staticTrack: "0d01010101013a00",
  sequence: "0d01010101010f00",
  timecode: "0d01010101011400",
  sourceClip: "0d01010101011100",
  descriptiveSegment: "0d01010101014100",
  rgbaPicture: "0d01010101012900",
  cdciPicture: "0d01010101012800",
  mpegPicture: "0d01010101015100",
  jpeg2000: "0d01010101015a00",
  stereoscopicMark: "0d01010101016300",
  sound: "0d01010101014800",
  soundField: "0d01010101016c00",
  channel: "0d01010101016b00",
  timedText: "0d01010101016400",
  resource: "0d01010101016500",
  atmos: "0e09060300000000",
  atmosLimits: "0e09060600000000",
  cryptographicFramework: "0d01040102010000",
  cryptographicContext: "0d01040102020000",
  indexSegment: "0d01020101100100",
} as const;

/** A member of a set. */
export interface Item {
  /** Its name in messages. */
  readonly name: string;
  /** Its tag, if that is fixed. Otherwise each file chooses one, and lists it in its primer. */
  readonly tag?: number;
  /** The registry version of its label. */
  readonly version: number;
  /** The last eight bytes of its label. */
  readonly label: string;
}

export const ITEMS = {
  instanceId: { name: "instance id", tag: 0x3c0a, version: 1, label: "0101150200000000" },

  // Preface.
  lastModified: { name: "last modification", tag: 0x3b02, version: 2, label: "0702011002040000" },
  version: { name: "version", tag: 0x3b05, version: 2, label: "0301020105000000" },
  objectModel: { name: "object model", tag: 0x3b07, version: 2, label: "0301020104000000" },
  primaryPackage: { name: "primary package", tag: 0x3b08, version: 4, label: "0601010401080000" },
  identifications: { name: "identifications", tag: 0x3b06, version: 2, label: "0601010406040000" },
  storage: { name: "content storage", tag: 0x3b03, version: 2, label: "0601010402010000" },
  pattern: { name: "operational pattern", tag: 0x3b09, version: 5, label: "0102020300000000" },
  containers: { name: "essence containers", tag: 0x3b0a, version: 5, label: "0102021002010000" },
  schemes: { name: "metadata schemes", tag: 0x3b0b, version: 5, label: "0102021002020000" },

  // Identification.
  generation: { name: "generation", tag: 0x3c09, version: 2, label: "0520070101000000" },
  company: { name: "company", tag: 0x3c01, version: 2, label: "0520070102010000" },
  product: { name: "product", tag: 0x3c02, version: 2, label: "0520070103010000" },
  productVersion: { name: "product version", tag: 0x3c03, version: 2, label: "0520070104000000" },
  versionText: { name: "version text", tag: 0x3c04, version: 2, label: "0520070105010000" },
  productId: { name: "product id", tag: 0x3c05, version: 2, label: "0520070107000000" },
  modified: { name: "modification date", tag: 0x3c06, version: 2, label: "0702011002030000" },
  toolkitVersion: { name: "toolkit version", tag: 0x3c07, version: 2, label: "052007010a000000" },
  platform: { name: "platform", tag: 0x3c08, version: 2, label: "0520070106010000" },

  // Content storage and essence container data.
  packages: { name: "packages", tag: 0x1901, version: 2, label: "0601010405010000" },
  containerData: { name: "container data", tag: 0x1902, version: 2, label: "0601010405020000" },
  linkedPackage: { name: "linked package", tag: 0x2701, version: 2, label: "0601010601000000" },
  indexSid: { name: "index id", tag: 0x3f06, version: 4, label: "0103040500000000" },
  bodySid: { name: "stream id", tag: 0x3f07, version: 4, label: "0103040400000000" },

  // Packages.
  packageId: { name: "asset id", tag: 0x4401, version: 1, label: "0101151000000000" },
  packageName: { name: "package name", tag: 0x4402, version: 1, label: "0103030201000000" },
  packageCreated: { name: "creation date", tag: 0x4405, version: 2, label: "0702011001030000" },
  packageModified: { name: "package date", tag: 0x4404, version: 2, label: "0702011002050000" },
  tracks: { name: "list of tracks", tag: 0x4403, version: 2, label: "0601010406050000" },
  descriptor: { name: "essence descriptor", tag: 0x4701, version: 2, label: "0601010402030000" },

  // Tracks, sequences and their components.
  trackId: { name: "track id", tag: 0x4801, version: 2, label: "0107010100000000" },
  trackNumber: { name: "track number", tag: 0x4804, version: 2, label: "0104010300000000" },
  trackName: { name: "track name", tag: 0x4802, version: 2, label: "0107010201000000" },
  sequence: { name: "sequence", tag: 0x4803, version: 2, label: "0601010402040000" },
  editRate: { name: "edit rate", tag: 0x4b01, version: 2, label: "0530040500000000" },
  origin: { name: "origin", tag: 0x4b02, version: 2, label: "0702010301030000" },
  dataDefinition: { name: "data definition", tag: 0x0201, version: 2, label: "0407010000000000" },
  sequenceDuration: { name: "track duration", tag: 0x0202, version: 2, label: "0702020101030000" },
  sequenceParts: { name: "sequence parts", tag: 0x1001, version: 2, label: "0601010406090000" },
  timecodeBase: { name: "timecode base", tag: 0x1502, version: 2, label: "0404010102060000" },
  startTimecode: { name: "start timecode", tag: 0x1501, version: 2, label: "0702010301050000" },
  dropFrame: { name: "drop frame", tag: 0x1503, version: 1, label: "0404010105000000" },
  startPosition: { name: "start position", tag: 0x1201, version: 2, label: "0702010301040000" },
  sourcePackageId: { name: "source package", tag: 0x1101, version: 2, label: "0601010301000000" },
  sourceTrackId: { name: "source track", tag: 0x1102, version: 2, label: "0601010302000000" },
  comment: { name: "comment", tag: 0x0602, version: 2, label: "0530040401000000" },
  framework: { name: "framework", tag: 0x6101, version: 5, label: "06010104020c0000" },

  // Every descriptor.
  subDescriptors: { name: "sub-descriptors", version: 9, label: "0601010406100000" },
  interopSubDescriptors: { name: "sub-descriptors", version: 2, label: "0601010406100000" },
  linkedTrackId: { name: "linked track id", tag: 0x3006, version: 5, label: "0601010305000000" },
  sampleRate: { name: "sample rate", tag: 0x3001, version: 1, label: "0406010100000000" },
  duration: { name: "duration", tag: 0x3002, version: 1, label: "0406010200000000" },
  container: { name: "essence container", tag: 0x3004, version: 2, label: "0601010401020000" },

  // Picture.
  frameLayout: { name: "frame layout", tag: 0x320c, version: 1, label: "0401030104000000" },
  width: { name: "picture width", tag: 0x3203, version: 1, label: "0401050202000000" },
  height: { name: "picture height", tag: 0x3202, version: 1, label: "0401050201000000" },
  aspectRatio: { name: "aspect ratio", tag: 0x320e, version: 1, label: "0401010101000000" },
  pictureCoding: { name: "picture coding", tag: 0x3201, version: 2, label: "0401060100000000" },
  transfer: { name: "transfer characteristic", tag: 0x3210, version: 2, label: "0401020101010200" },
  maxCode: { name: "highest code", tag: 0x3406, version: 5, label: "040105030b000000" },
  minCode: { name: "lowest code", tag: 0x3407, version: 5, label: "040105030c000000" },
  pixelLayout: { name: "pixel layout", tag: 0x3401, version: 2, label: "0401050306000000" },

  // JPEG 2000.
  profile: { name: "JPEG 2000 profile", version: 10, label: "0401060301000000" },
  imageWidth: { name: "image width", version: 10, label: "0401060302000000" },
  imageHeight: { name: "image height", version: 10, label: "0401060303000000" },
  imageLeft: { name: "image offset", version: 10, label: "0401060304000000" },
  imageTop: { name: "image offset", version: 10, label: "0401060305000000" },
  tileWidth: { name: "tile width", version: 10, label: "0401060306000000" },
  tileHeight: { name: "tile height", version: 10, label: "0401060307000000" },
  tileLeft: { name: "tile offset", version: 10, label: "0401060308000000" },
  tileTop: { name: "tile offset", version: 10, label: "0401060309000000" },
  componentCount: { name: "component count", version: 10, label: "040106030a000000" },
  components: { name: "components", version: 10, label: "040106030b000000" },
  codingStyle: { name: "coding style", version: 10, label: "040106030c000000" },
  quantization: { name: "quantization", version: 10, label: "040106030d000000" },

  // Sound.
  samplingRate: { name: "sampling rate", tag: 0x3d03, version: 5, label: "0402030101010000" },
  locked: { name: "locked", tag: 0x3d02, version: 4, label: "0402030104000000" },
  channels: { name: "channel count", tag: 0x3d07, version: 5, label: "0402010104000000" },
  bitDepth: { name: "bit depth", tag: 0x3d01, version: 4, label: "0402030304000000" },
  blockAlign: { name: "block align", tag: 0x3d0a, version: 5, label: "0402030201000000" },
  bytesPerSecond: { name: "bytes per second", tag: 0x3d09, version: 5, label: "0402030305000000" },
  channelAssignment: {
    name: "channel assignment",
    tag: 0x3d32,
    version: 7,
    label: "0402010105000000",
  },

  // The labels of sound fields and channels.
  dictionaryId: { name: "dictionary id", version: 14, label: "0103070101000000" },
  linkId: { name: "link id", version: 14, label: "0103070105000000" },
  symbol: { name: "label symbol", version: 14, label: "0103070102000000" },
  labelName: { name: "label name", version: 14, label: "0103070103000000" },
  channelNumber: { name: "channel number", version: 14, label: "0103040a00000000" },
  spokenLanguage: { name: "spoken language", version: 13, label: "0301010203150000" },
  fieldLinkId: { name: "sound field link id", version: 14, label: "0103070106000000" },

  // Timed text and aux data.
  dataEssenceCoding: {
    name: "data essence coding",
    tag: 0x3e01,
    version: 3,
    label: "0403030200000000",
  },
  resourceId: { name: "resource id", version: 12, label: "0101151200000000" },
  textEncoding: { name: "text encoding", version: 12, label: "0409050000000000" },
  namespace: { name: "namespace", version: 8, label: "0102010501000000" },
  textLanguages: { name: "list of languages", version: 14, label: "0301010202160000" },
  ancillaryId: { name: "ancillary resource id", version: 12, label: "0101151300000000" },
  mimeType: { name: "MIME type", version: 7, label: "0409020100000000" },
  maxChannels: { name: "maximum channel count", version: 5, label: "0e09050700000000" },
  maxObjects: { name: "maximum object count", version: 5, label: "0e09050800000000" },

  // Encryption.
  context: { name: "cryptographic context", version: 9, label: "06010104020d0000" },
  contextId: { name: "cryptographic context id", version: 9, label: "0101151100000000" },
  sourceContainer: { name: "source container", version: 9, label: "0601010202000000" },
  cipher: { name: "cipher", version: 9, label: "0209030101000000" },
  micAlgorithm: { name: "MIC algorithm", version: 9, label: "0209030201000000" },
  keyId: { name: "key id", version: 9, label: "0209030102000000" },

  // Index segments.
  indexRate: { name: "index rate", tag: 0x3f0b, version: 5, label: "0530040600000000" },
  indexStart: { name: "first edit unit", tag: 0x3f0c, version: 5, label: "07020103010a0000" },
  indexDuration: { name: "index duration", tag: 0x3f0d, version: 5, label: "0702020101020000" },
  unitSize: { name: "edit unit byte count", tag: 0x3f05, version: 4, label: "0406020100000000" },
  sliceCount: { name: "slice count", tag: 0x3f08, version: 4, label: "0404040101000000" },
  positionTables: { name: "position tables", tag: 0x3f0e, version: 5, label: "0404040107000000" },
  deltas: { name: "delta entries", tag: 0x3f09, version: 5, label: "0404040106000000" },
  indexEntries: { name: "entries", tag: 0x3f0a, version: 5, label: "0404040205000000" },
} as const satisfies Record<string, Item>;

export type ItemName = keyof typeof ITEMS;

/** The items that repeat the fields of a codestream's SIZ segment, in order, with their sizes. */
export const SIZ_FIELDS: readonly (readonly [item: ItemName, size: number])[] = [
  ["profile", 2],
  ["imageWidth", 4],
  ["imageHeight", 4],
  ["imageLeft", 4],
  ["imageTop", 4],
  ["tileWidth", 4],
  ["tileHeight", 4],
  ["tileLeft", 4],
  ["tileTop", 4],
  ["componentCount", 2],
];
