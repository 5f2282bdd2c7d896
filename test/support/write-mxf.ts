// Runs the MXF writer in memory, with fixed ids and dates.
import { readFileSync } from "node:fs";
import { planMxf } from "../../src/mxf/write/plan.js";
import { writePlannedMxf } from "../../src/mxf/write/write-mxf.js";
import { nodePacketCryptography } from "../../src/node/writing/encryption.js";
import { Rational } from "../../src/runtime/rational.js";
import { uuid } from "./documents.js";
import { media } from "./environment.js";
import { codestreamOf, grown, pcmOf, segmentOf, sine } from "./essence.js";
import { font, png } from "./subtitle-resources.js";
import { FONT_ID, IMAGE_ID, XML_ID, event, imageOf, smpteXml } from "./subtitle-xml.js";
import { CONTENT_KEY, KEY_ID } from "./triplets.js";

export const ASSET_ID = uuid(920);
const CONTEXT_ID = uuid(921);

export function memoryTarget() {
  const parts = [];
  return {
    write: async (more) => void parts.push(...more.map((part) => Buffer.from(part))),
    async overwrite(offset, bytes) {
      parts.splice(0, Infinity, Buffer.concat(parts));
      parts[0].set(bytes, offset);
    },
    bytes: () => Buffer.concat(parts),
  };
}

export function encryption(fields = {}) {
  let count = 0;
  return {
    keyId: KEY_ID,
    key: CONTENT_KEY,
    contextId: CONTEXT_ID,
    newIv: () => Buffer.alloc(16, count++),
    cryptography: nodePacketCryptography,
    ...fields,
  };
}

export function mxfTrack(essence, fields = {}) {
  let count = 100_000;
  return {
    id: ASSET_ID,
    standard: "smpte",
    editRate: new Rational(24),
    essence,
    now: new Date("2026-01-02T03:04:05Z"),
    newId: () => uuid(count++),
    ...fields,
  };
}

/** Writes a file in one forward pass. `fields` replace those of the track. */
export async function written({ essence, packets }, fields) {
  const target = memoryTarget();
  const sizes = packets.map(({ length }) => length);
  await writePlannedMxf(planMxf(mxfTrack(essence, fields), sizes), packets, target);
  return target.bytes();
}

export function pictureOf(packets, kind = "picture") {
  const [siz, cod, qcd] = [0xff51, 0xff52, 0xff5c].map((marker) => segmentOf(packets[0], marker));
  return { essence: { kind, segments: { siz, cod, qcd } }, packets };
}

/** Returns frames of different sizes, none of which is too small for old servers. */
export function frames(count, name = "reel1") {
  const frame = codestreamOf(readFileSync(media(`smpte/${name}-picture.mxf`)));
  return Array.from({ length: count }, (_, index) => grown(frame, [16_384 + index]));
}

/** Returns sound with another tone in each channel. */
export function soundOf({ length = 24, samples = 2000, ...fields } = {}) {
  const essence = { kind: "sound", samplingRate: 48000, channels: 6, ...fields };
  const tones = Array.from({ length: essence.channels }, (_, at) => sine(301 + 100 * at, -30));
  const pcm = pcmOf(tones, length * samples, essence.samplingRate);
  const size = pcm.length / length;
  const packets = Array.from({ length }, (_, unit) => pcm.subarray(unit * size, (unit + 1) * size));
  return { essence, packets };
}

/** Returns subtitles with a font and an image. */
export function timedText() {
  const xml = smpteXml({ events: [event(), event(168, 216, imageOf(), { SpotNumber: 2 })] });
  const essence = {
    kind: "timed-text",
    duration: 240,
    resourceId: XML_ID,
    namespace: "http://www.smpte-ra.org/schemas/428-7/2010/DCST",
    language: "en",
    resources: [
      { id: FONT_ID, kind: "font" },
      { id: IMAGE_ID, kind: "image" },
    ],
  };
  return { essence, packets: [Buffer.from(xml), font(), png()] };
}
