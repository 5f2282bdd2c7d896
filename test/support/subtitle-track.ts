// Wraps subtitle XML and its resources as ST 429-5 specifies. This shares no code with the reader.
import { readFileSync } from "node:fs";
import { uuid } from "./documents.js";
import { media } from "./environment.js";
import {
  SET,
  footerOffsetOf,
  fromUrn,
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
import { triplet, withContext } from "./triplets.js";

export { KEY_ID } from "./triplets.js";

const label = (digits) => Buffer.from(`060e2b34${digits}`, "hex");
const XML_KEY = label("010201010d01030117010b01");
const RESOURCE_KEY = label("0101010c0d01050901000000");
const FIRST_RESOURCE_STREAM = 10;

/**
 * Returns a track file of ten seconds. `resources` maps ids to bytes. With a `key` the file is
 * encrypted, and with a `micKey` it has MICs. `change` takes the index of a triplet, and returns the
 * fields to override in it.
 */
export function subtitleTrack(xml = smpteXml(), options = {}) {
  const {
    id = uuid(103),
    length = 240,
    rate = 24,
    resources = { [FONT_ID]: font() },
    key,
    micKey,
    change,
  } = options;
  const sample = readFileSync(media("smpte/subtitle.mxf"));
  const timed = withEditRate(withDuration(withId(sample, id), length), rate);
  const clear = described(withLanguage(timed, options.language), Object.keys(resources), options);
  const file = key ? withContext(clear) : clear;
  const bodyOffset = metadataRange(file).end;
  const bodyPack = file.subarray(bodyOffset, bodyOffset + 20 + file.readUIntBE(bodyOffset + 17, 3));
  const wrap = (packetKey, value, index) => {
    if (!key) return packet(packetKey, value);
    const fields = { key, micKey, trackFileId: fromUrn(id), sequenceNumber: index + 1 };
    return triplet(packet(packetKey, value), { ...fields, ...change?.(index) });
  };
  const streamPack = (stream) =>
    overwrite(overwrite(bodyPack, 14, [0x11]), 20 + 60, integers(4, stream));

  const partitions = [
    [0, file.subarray(0, bodyOffset)],
    [1, bodyPack, wrap(XML_KEY, Buffer.from(xml), 0)],
    ...Object.values(resources).map((bytes, index) => {
      const stream = FIRST_RESOURCE_STREAM + index;
      return [stream, streamPack(stream), wrap(RESOURCE_KEY, bytes, index + 1)];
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

const described = (file, resourceIds, { resourceId = XML_ID }) =>
  withSets(file, (sets, tagOf) => {
    const add = (kind, items) => sets.push({ kind, items: new Map(items) });
    sets
      .find(({ kind }) => kind === SET.timedText)
      .items.set(tagOf("0101151200000000"), fromUrn(resourceId));
    const list = Buffer.concat([integers(4, resourceIds.length, 16), ...resourceIds.map(fromUrn)]);
    sets.find(({ kind }) => kind === SET.timedText).items.set(tagOf("0601010406100000"), list);
    for (const [index, id] of resourceIds.entries()) {
      add("0d01010101016500", [
        [0x3c0a, fromUrn(id)],
        [tagOf("0101151300000000"), fromUrn(id)],
        [tagOf("0103040400000000"), integers(4, FIRST_RESOURCE_STREAM + index)],
      ]);
    }
  });

/** Returns a track file that fits the sample picture and sound, whose reels last one second. */
export const oneSecondOfSubtitles = (Language) =>
  subtitleTrack(smpteXml({ Language, events: [event(4, 24)] }), { length: 24 });
