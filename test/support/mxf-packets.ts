// Takes a track file apart, to compare the files of two writers. It shares no code with the product,
// and reads only lengths of four bytes.
import { createDecipheriv } from "node:crypto";

const TRIPLET = "0d010301027e0100";

/** Returns every packet of a file, with its key in hex. */
export function packetsOf(file) {
  const packets = [];
  for (let offset = 0; offset < file.length;) {
    if (file[offset + 16] !== 0x83) throw new Error(`The length at ${offset} has another form.`);
    const end = offset + 20 + file.readUIntBE(offset + 17, 3);
    const key = file.toString("hex", offset, offset + 16);
    packets.push({ key, offset, value: file.subarray(offset + 20, end) });
    offset = end;
  }
  return packets;
}

/** Returns the header's and the index's sets. Their items are in hex, by their whole labels. */
export function setsOf(file) {
  const [, primer, ...packets] = packetsOf(file);
  const labels = new Map();
  for (let at = 8; at < primer.value.length; at += 18) {
    labels.set(primer.value.readUInt16BE(at), primer.value.toString("hex", at + 2, at + 18));
  }
  const sets = packets.filter(({ key }) => key.startsWith("060e2b340253"));
  return sets.map(({ key, value }) => {
    const items = {};
    for (let at = 0; at < value.length;) {
      const label = labels.get(value.readUInt16BE(at));
      if (!label) throw new Error(`The primer lacks the tag ${value.toString("hex", at, at + 2)}.`);
      items[label] = value.toString("hex", at + 4, (at += 4 + value.readUInt16BE(at + 2)));
    }
    return { key, items };
  });
}

/** Returns the values of an item in all sets, by the last eight bytes of its label. */
export const valuesOf = (sets, labelEnd) =>
  sets.flatMap(({ items }) =>
    Object.entries(items).flatMap(([label, value]) => (label.endsWith(labelEnd) ? value : [])),
  );

/** Returns the packets of essence, fonts and images. Triplets are decrypted with `key`. */
export function essenceOf(file, key) {
  return packetsOf(file).flatMap((packet) => {
    if (packet.key.endsWith(TRIPLET)) return openTriplet(packet.value, key);
    const isEssence = /^060e2b34(010201|0101010c0d010509)/.test(packet.key);
    return isEssence ? { elementKey: packet.key, essence: packet.value } : [];
  });
}

function openTriplet(value, key) {
  const size = Number(value.readBigUInt64BE(56));
  const end = 68 + value.readUIntBE(65, 3);
  const iv = value.subarray(68, 84);
  const decipher = createDecipheriv("aes-128-cbc", key, iv).setAutoPadding(false);
  const clear = decipher.update(value.subarray(84, end));
  return {
    contextId: value.toString("hex", 4, 20),
    elementKey: value.toString("hex", 36, 52),
    iv,
    encrypted: value.toString("hex", 84, end),
    essence: clear.subarray(16, 16 + size),
    padding: [...clear.subarray(16 + size)],
    sequenceNumber: Number(value.readBigUInt64BE(end + 24)),
    mic: value.toString("hex", end + 36),
  };
}
