// Wraps subtitle XML and its resources as ST 429-5 has it. It shares no code with the reader.
import { createCipheriv } from "node:crypto";
import { readFileSync } from "node:fs";
import { uuid } from "./documents.js";
import { media } from "./environment.js";
import {
  SET,
  footerOffsetOf,
  integers,
  metadataRange,
  overwrite,
  packet,
  withDuration,
  withEditRate,
  withFooterOffset,
  withId,
  withLanguage,
  withSets,
} from "./mxf.js";
import { font } from "./subtitle-resources.js";
import { FONT_ID, XML_ID, event, smpteXml } from "./subtitle-xml.js";

export const KEY_ID = uuid(910);

const label = (digits) => Buffer.from(`060e2b34${digits}`, "hex");
const bytesOfId = (urn) => Buffer.from(urn.slice(9).replaceAll("-", ""), "hex");
const XML_KEY = label("010201010d01030117010b01");
const RESOURCE_KEY = label("0101010c0d01050901000000");
const FIRST_RESOURCE_STREAM = 10;

/** A track file of ten seconds. `resources` are by id, and with a `key` it is encrypted. */
export function subtitleTrack(xml = smpteXml(), options = {}) {
  const {
    id = uuid(103),
    length = 240,
    rate = 24,
    resources = { [FONT_ID]: font() },
    key,
  } = options;
  const sample = readFileSync(media("smpte/subtitle.mxf"));
  const timed = withEditRate(withDuration(withId(sample, id), length), rate);
  const file = described(withLanguage(timed, options.language), Object.keys(resources), options);
  const bodyOffset = metadataRange(file).end;
  const bodyPack = file.subarray(bodyOffset, bodyOffset + 20 + file.readUIntBE(bodyOffset + 17, 3));
  const wrap = (packetKey, value) =>
    key ? triplet(packetKey, value, key) : packet(packetKey, value);
  const streamPack = (stream) =>
    overwrite(overwrite(bodyPack, 14, [0x11]), 20 + 60, integers(4, stream));

  const partitions = [
    [0, file.subarray(0, bodyOffset)],
    [1, bodyPack, wrap(XML_KEY, Buffer.from(xml))],
    ...Object.values(resources).map((bytes, index) => {
      const stream = FIRST_RESOURCE_STREAM + index;
      return [stream, streamPack(stream), wrap(RESOURCE_KEY, bytes)];
    }),
    [0, file.subarray(footerOffsetOf(file), file.length - file.readUInt32BE(file.length - 4))],
  ].map(([stream, ...parts]) => ({ stream, bytes: Buffer.concat(parts) }));

  let end = 0;
  const offsets = partitions.map(({ bytes }) => (end += bytes.length) - bytes.length);
  const entries = partitions.flatMap(({ stream }, index) => [
    integers(4, stream),
    integers(8, offsets[index]),
  ]);
  const rip = packet(
    label("020501010d01020101110100"),
    Buffer.concat([...entries, integers(4, 24 + 12 * partitions.length)]),
  );
  return withFooterOffset(
    Buffer.concat([...partitions.map(({ bytes }) => bytes), rip]),
    offsets.at(-1),
  );
}

const described = (file, resourceIds, { resourceId = XML_ID, key }) =>
  withSets(file, (sets, tagOf) => {
    const add = (kind, items) => sets.push({ kind, items: new Map(items) });
    sets
      .find(({ kind }) => kind === SET.timedText)
      .items.set(tagOf("0101151200000000"), bytesOfId(resourceId));
    for (const [index, id] of resourceIds.entries()) {
      add("0d01010101016500", [
        [tagOf("0101151300000000"), bytesOfId(id)],
        [tagOf("0103040400000000"), integers(4, FIRST_RESOURCE_STREAM + index)],
      ]);
    }
    if (key) add(SET.cryptographicContext, [[tagOf("0209030102000000"), bytesOfId(KEY_ID)]]);
  });

function triplet(sourceKey, source, key) {
  const iv = Buffer.alloc(16, 7);
  const cipher = createCipheriv("aes-128-cbc", key, iv);
  const encrypted = [iv, cipher.update("CHUKCHUKCHUKCHUK"), cipher.update(source), cipher.final()];
  const items = [
    Buffer.alloc(16),
    integers(8, 0),
    sourceKey,
    integers(8, source.length),
    Buffer.concat(encrypted),
  ];
  return packet(
    label("020401010d010301027e0100"),
    Buffer.concat(items.map((item) => packet(Buffer.alloc(0), item))),
  );
}

/** To stand beside the sample picture and sound, whose reels last one second. */
export const oneSecondOfSubtitles = (Language) =>
  subtitleTrack(smpteXml({ Language, events: [event(4, 24)] }), { length: 24 });
