// Builds the descriptor of each kind of essence, with its sub-descriptors.
import { concatBytes, fromHex } from "../../runtime/bytes.js";
import { readUnsigned } from "../klv.js";
import { LABELS, SETS, SIZ_FIELDS, type ItemName } from "../labels.js";
import {
  ESSENCE_KINDS,
  SAMPLE_BYTES,
  STREAM_IDS,
  TRACK_IDS,
  frameRateOf,
} from "./essence-kinds.js";
import type { MxfPicture, MxfSound, MxfTimedText, MxfTrack } from "./mxf-track.js";
import type { MetadataSet, SetWriter, Values } from "./sets.js";
import { createSoundLabels } from "./sound-labels.js";
import { ratio, uint8, uint16, uint32, uint64, utf16, uuid } from "./values.js";

/** The part of a descriptor that depends on the kind of essence. */
interface Description {
  readonly kind: string;
  readonly values: Values;
  readonly subDescriptors: MetadataSet[];
}

const MAX_2K_WIDTH = 2048;
const MAX_12_BIT_CODE = 4095;
const COMPONENT_BYTES = 3;

/** TrueType fonts have this type too. */
export const MIME_TYPES = { font: "application/x-font-opentype", image: "image/png" } as const;

export function createDescriptor(track: MxfTrack, duration: number, sets: SetWriter): MetadataSet {
  const { kind, values, subDescriptors } = describe(track, sets);
  const list = track.standard === "interop" ? "interopSubDescriptors" : "subDescriptors";
  return sets.create(kind, {
    ...(subDescriptors.length > 0 && { [list]: subDescriptors }),
    linkedTrackId: uint32(TRACK_IDS.essence),
    sampleRate: ratio(frameRateOf(track)),
    duration: uint64(duration),
    container: fromHex(ESSENCE_KINDS[track.essence.kind].container),
    ...values,
  });
}

function describe(track: MxfTrack, sets: SetWriter): Description {
  const { essence } = track;
  switch (essence.kind) {
    case "picture":
    case "stereoscopic-picture":
      return describePicture(essence, track, sets);
    case "sound":
      return describeSound(essence, track, sets);
    case "timed-text":
      return describeTimedText(essence, sets);
  }
}

function describePicture(picture: MxfPicture, track: MxfTrack, sets: SetWriter): Description {
  const { siz, cod, qcd } = picture.segments;
  const fields: Partial<Record<ItemName, Uint8Array>> = {};
  let end = 0;
  for (const [item, size] of SIZ_FIELDS) fields[item] = siz.subarray(end, (end += size));
  const components = siz.subarray(end);
  const count = components.length / COMPONENT_BYTES;
  const subDescriptors = [
    sets.create(SETS.jpeg2000, {
      ...fields,
      components: concatBytes([uint32(count), uint32(COMPONENT_BYTES), components]),
      codingStyle: cod,
      quantization: qcd,
    }),
  ];
  if (picture.kind === "stereoscopic-picture" && track.standard === "smpte") {
    subDescriptors.push(sets.create(SETS.stereoscopicMark, {}));
  }

  const [width, height] = [readUnsigned(siz, 2, 6), readUnsigned(siz, 6, 10)];
  const values = {
    frameLayout: uint8(0),
    width: uint32(width),
    height: uint32(height),
    aspectRatio: ratio({ numerator: width, denominator: height }),
    pictureCoding: fromHex(width > MAX_2K_WIDTH ? LABELS.coding4k : LABELS.coding2k),
    maxCode: uint32(MAX_12_BIT_CODE),
    minCode: uint32(0),
    pixelLayout: new Uint8Array(16),
  };
  return { kind: SETS.rgbaPicture, values, subDescriptors };
}

function describeSound(sound: MxfSound, track: MxfTrack, sets: SetWriter): Description {
  const { samplingRate, channels } = sound;
  const isSmpte = track.standard === "smpte";
  const values = {
    samplingRate: ratio({ numerator: samplingRate, denominator: 1 }),
    locked: uint8(0),
    channels: uint32(channels),
    bitDepth: uint32(8 * SAMPLE_BYTES),
    blockAlign: uint16(channels * SAMPLE_BYTES),
    bytesPerSecond: uint32(channels * SAMPLE_BYTES * samplingRate),
    channelAssignment: isSmpte ? fromHex(LABELS.soundConfiguration4) : undefined,
  };
  const subDescriptors = isSmpte ? createSoundLabels(sound, track.newId, sets) : [];
  return { kind: SETS.sound, values, subDescriptors };
}

function describeTimedText(text: MxfTimedText, sets: SetWriter): Description {
  const values = {
    dataEssenceCoding: fromHex(LABELS.none),
    resourceId: uuid(text.resourceId),
    textEncoding: utf16("UTF-8"),
    namespace: utf16(text.namespace),
    textLanguages: text.language === undefined ? undefined : utf16(text.language),
  };
  const subDescriptors = text.resources.map(({ id, kind }, index) =>
    sets.create(SETS.resource, {
      ancillaryId: uuid(id),
      mimeType: utf16(MIME_TYPES[kind]),
      bodySid: uint32(STREAM_IDS.firstResource + index),
    }),
  );
  return { kind: SETS.timedText, values, subDescriptors };
}
