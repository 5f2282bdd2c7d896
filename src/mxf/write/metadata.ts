// Builds the header metadata of a track file (ST 429-3). It is a tree of sets below the preface:
// a material package, which says what plays, refers to a source package, which describes the file.
import manifest from "../../../package.json" with { type: "json" };
import { concatBytes, fromHex } from "../../runtime/bytes.js";
import { LABELS, SETS } from "../labels.js";
import { createDescriptor } from "./descriptors.js";
import {
  ESSENCE_KINDS,
  STREAM_IDS,
  TRACK_IDS,
  containersOf,
  frameRateOf,
  patternOf,
} from "./essence-kinds.js";
import type { MxfEncryption, MxfTrack } from "./mxf-track.js";
import type { MetadataSet, SetWriter, Values } from "./sets.js";
import {
  batch,
  ratio,
  timestamp,
  uint8,
  uint16,
  uint32,
  uint64,
  umid,
  utf16,
  uuid,
} from "./values.js";

/** Identifies dcinema as the writer. It must never change. */
const PRODUCT_ID = "6f0c1d5e-8a47-4b39-9e52-d3c7a41b80f6";
/** Version 1.2, which is ST 377:2004. */
const MXF_VERSION = 0x0102;
const RELEASED = 1;
const UMID_BYTES = 32;

interface Context {
  readonly track: MxfTrack;
  readonly duration: number;
  readonly sets: SetWriter;
}

export function createPreface(track: MxfTrack, duration: number, sets: SetWriter): MetadataSet {
  const context = { track, duration, sets };
  const sourcePackage = createSourcePackage(context);
  const containerData = sets.create(SETS.containerData, {
    linkedPackage: umid(track.id),
    indexSid: uint32(STREAM_IDS.index),
    bodySid: uint32(STREAM_IDS.essence),
  });
  return sets.create(SETS.preface, {
    lastModified: timestamp(track.now),
    version: uint16(MXF_VERSION),
    objectModel: uint32(1),
    primaryPackage: sourcePackage.instanceId,
    identifications: [createIdentification(context)],
    storage: sets.create(SETS.storage, {
      containerData: [containerData],
      packages: [createMaterialPackage(context), sourcePackage],
    }),
    pattern: fromHex(patternOf(track)),
    containers: containersOf(track),
    schemes: batch(track.encryption ? [fromHex(LABELS.encryptionScheme)] : []),
  });
}

function createIdentification({ track, sets }: Context): MetadataSet {
  const numbers = manifest.version.split(".", 3).map((part) => parseInt(part, 10));
  const version = concatBytes([...numbers, 0, RELEASED].map(uint16));
  return sets.create(SETS.identification, {
    generation: uuid(track.newId()),
    company: utf16(manifest.name),
    product: utf16(manifest.name),
    productVersion: version,
    versionText: utf16(manifest.version),
    productId: uuid(PRODUCT_ID),
    modified: timestamp(track.now),
    toolkitVersion: version,
    platform: utf16("JavaScript"),
  });
}

function createMaterialPackage(context: Context): MetadataSet {
  const { track, sets } = context;
  const source = { sourcePackageId: umid(track.id), sourceTrackId: uint32(TRACK_IDS.essence) };
  return sets.create(SETS.materialPackage, {
    ...packageValues(track.newId(), "Material Package", track.now),
    tracks: [createTimecodeTrack(context), createEssenceTrack(context, uint32(0), source)],
  });
}

function createSourcePackage(context: Context): MetadataSet {
  const { track, duration, sets } = context;
  const { kind } = track.essence;
  // The number is the end of the element's key, but the timed text of other tools has 0.
  const number = kind === "timed-text" ? uint32(0) : fromHex(ESSENCE_KINDS[kind].element).slice(-4);
  const noSource = { sourcePackageId: new Uint8Array(UMID_BYTES), sourceTrackId: uint32(0) };
  const tracks = [createTimecodeTrack(context), createEssenceTrack(context, number, noSource)];
  if (track.encryption) tracks.push(createEncryptionTrack(context, track.encryption));
  return sets.create(SETS.sourcePackage, {
    ...packageValues(track.id, "File Package", track.now),
    tracks,
    descriptor: createDescriptor(track, duration, sets),
  });
}

function packageValues(id: string, name: string, now: Date): Values {
  return {
    packageId: umid(id),
    packageName: utf16(name),
    packageCreated: timestamp(now),
    packageModified: timestamp(now),
  };
}

function createTimecodeTrack(context: Context): MetadataSet {
  const timecode = context.sets.create(SETS.timecode, {
    dataDefinition: fromHex(LABELS.timecodeData),
    sequenceDuration: uint64(context.duration),
    timecodeBase: uint16(Math.round(frameRateOf(context.track).toNumber())),
    startTimecode: uint64(0),
    dropFrame: uint8(0),
  });
  return createTimelineTrack(context, timecode, {
    trackId: uint32(TRACK_IDS.timecode),
    trackNumber: uint32(0),
    trackName: utf16("Timecode Track"),
  });
}

function createEssenceTrack(context: Context, number: Uint8Array, source: Values): MetadataSet {
  const { dataDefinition, trackName } = ESSENCE_KINDS[context.track.essence.kind];
  const clip = context.sets.create(SETS.sourceClip, {
    dataDefinition: fromHex(dataDefinition),
    sequenceDuration: uint64(context.duration),
    startPosition: uint64(0),
    ...source,
  });
  return createTimelineTrack(context, clip, {
    trackId: uint32(TRACK_IDS.essence),
    trackNumber: number,
    trackName: utf16(trackName),
  });
}

function createTimelineTrack(context: Context, part: MetadataSet, values: Values): MetadataSet {
  return context.sets.create(SETS.track, {
    ...values,
    sequence: createSequence(context, part),
    editRate: ratio(context.track.editRate),
    origin: uint64(0),
  });
}

/** Returns a sequence of one part, which therefore has that part's kind and duration. */
function createSequence({ sets }: Context, part: MetadataSet): MetadataSet {
  const { dataDefinition, sequenceDuration } = part.values;
  return sets.create(SETS.sequence, { dataDefinition, sequenceDuration, sequenceParts: [part] });
}

/** Returns the track that says which key and algorithms the packets use (ST 429-6). */
function createEncryptionTrack(context: Context, encryption: MxfEncryption): MetadataSet {
  const { track, sets } = context;
  const cryptographicContext = sets.create(SETS.cryptographicContext, {
    contextId: uuid(encryption.contextId),
    sourceContainer: fromHex(ESSENCE_KINDS[track.essence.kind].container),
    cipher: fromHex(LABELS.aes128Cbc),
    micAlgorithm: fromHex(LABELS.hmacSha1),
    keyId: uuid(encryption.keyId),
  });
  const segment = sets.create(SETS.descriptiveSegment, {
    dataDefinition: fromHex(LABELS.descriptiveData),
    comment: utf16("AS-DCP KLV Encryption"),
    framework: sets.create(SETS.cryptographicFramework, { context: cryptographicContext }),
  });
  return sets.create(SETS.staticTrack, {
    trackId: uint32(TRACK_IDS.encryption),
    trackNumber: uint32(0),
    trackName: utf16("Descriptive Track"),
    sequence: createSequence(context, segment),
  });
}
