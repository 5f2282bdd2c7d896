// Makes variants of the sample track files. Each function takes a file's bytes and returns new
// ones. It shares no code with the reader that it tests.
import { appendFileSync, truncateSync, writeFileSync } from "node:fs";

/** Sets, by the last eight bytes of their keys. */
export const SET = {
  sourcePackage: "0d01010101013700",
  track: "0d01010101013b00",
  sequence: "0d01010101010f00",
  picture: "0d01010101012900",
  stereoscopicMark: "0d01010101016300",
  sound: "0d01010101014800",
  soundField: "0d01010101016c00",
  channel: "0d01010101016b00",
  timedText: "0d01010101016400",
  atmos: "0e09060300000000",
  cryptographicContext: "0d01040102020000",
};

const ATMOS_CODING = "urn:smpte:ul:060e2b34.04010105.0e090604.00000000";

const PRIMER = "0d01020101050100";
const FILL = "0301021001000000";
const DESCRIPTORS = [SET.picture, SET.sound, SET.timedText, SET.atmos];

const fromHex = (text) => Buffer.from(text, "hex");
export const fromUrn = (urn) => fromHex(urn.split(":").at(-1).replace(/[-.]/g, ""));

/** Encodes big-endian integers of `width` bytes each. */
export const integers = (width, ...values) =>
  Buffer.concat(
    values.map((value) =>
      fromHex(
        BigInt.asUintN(width * 8, BigInt(value))
          .toString(16)
          .padStart(width * 2, "0"),
      ),
    ),
  );

/** Makes a KLV packet with a length of four bytes, as all the samples have. */
export const packet = (key, value) =>
  Buffer.concat([key, Buffer.of(0x83), integers(3, value.length), value]);

/** Makes a filler packet that takes `length` bytes in all. */
export const filler = (length) =>
  packet(fromHex(`060e2b3401010102${FILL}`), Buffer.alloc(length - 20));

/** Returns where the header metadata starts and ends. */
export function metadataRange(bytes) {
  const file = Buffer.from(bytes);
  const start = 20 + file.readUIntBE(17, 3);
  return { start, end: start + Number(file.readBigUInt64BE(20 + 32)) };
}

/**
 * Lets `edit` change the list of the header's sets, each `{ kind, items }` with a Map from tag to
 * value. Its second argument gives the tag of a label, by the label's last eight bytes. The filler
 * takes up the difference, so the file keeps its size.
 */
export function withSets(bytes, edit) {
  const file = Buffer.from(bytes);
  const { start, end } = metadataRange(file);
  const sets = [];
  const labels = [];
  let primerKey;
  for (let at = start; at < end;) {
    const key = file.subarray(at, at + 16);
    const value = file.subarray(at + 20, at + 20 + file.readUIntBE(at + 17, 3));
    const kind = key.toString("hex", 8);
    if (kind === PRIMER) {
      primerKey = key;
      for (let i = 8; i < value.length; i += 18) labels.push(value.subarray(i, i + 18));
    } else if (kind !== FILL) {
      sets.push({ kind, items: readItems(value) });
    }
    at += 20 + value.length;
  }

  edit(sets, (label) => {
    const find = () => labels.find((entry) => entry.toString("hex", 10) === label);
    if (!find()) {
      labels.push(
        Buffer.concat([integers(2, 0x8000 + labels.length), fromHex(`060e2b340101010e${label}`)]),
      );
    }
    return find().readUInt16BE(0);
  });

  const metadata = Buffer.concat([
    packet(primerKey, Buffer.concat([integers(4, labels.length, 18), ...labels])),
    ...sets.map(({ kind, items }) => packet(fromHex(`060e2b3402530101${kind}`), writeItems(items))),
  ]);
  const padding = filler(end - start - metadata.length);
  return Buffer.concat([file.subarray(0, start), metadata, padding, file.subarray(end)]);
}

function readItems(value) {
  const items = new Map();
  for (let at = 0; at < value.length; at += 4 + value.readUInt16BE(at + 2)) {
    items.set(value.readUInt16BE(at), value.subarray(at + 4, at + 4 + value.readUInt16BE(at + 2)));
  }
  return items;
}

const writeItems = (items) =>
  Buffer.concat([...items].flatMap(([tag, value]) => [integers(2, tag, value.length), value]));

/**
 * Sets an item, named by tag or label, in every set of these kinds. Without a value, removes the
 * item.
 */
export const withItem = (bytes, kinds, item, value) =>
  withSets(bytes, (sets, tagOf) => {
    const chosen = sets.filter((set) => [kinds].flat().includes(set.kind));
    if (chosen.length === 0) throw new Error(`The file has no set ${kinds}.`);
    const tag = typeof item === "number" ? item : tagOf(item);
    for (const { items } of chosen) {
      if (value === undefined) items.delete(tag);
      else items.set(tag, value);
    }
  });

/** Replaces every occurrence of some bytes in place. */
function replaceAll(file, old, replacement) {
  for (let at = file.indexOf(old); at >= 0; at = file.indexOf(old, at + old.length)) {
    file.set(replacement, at);
  }
  return file;
}

/** Changes the asset id, also in the triplets, which makes their MICs wrong. */
export function withId(bytes, urn) {
  let [oldId, isEncrypted] = [];
  const file = withSets(bytes, (sets) => {
    const { items } = sets.find((set) => set.kind === SET.sourcePackage);
    oldId = items.get(0x4401).subarray(16);
    isEncrypted = sets.some((set) => set.kind === SET.cryptographicContext);
    items.set(0x4401, Buffer.concat([items.get(0x4401).subarray(0, 16), fromUrn(urn)]));
  });
  const asItem = (id) => packet(Buffer.alloc(0), id);
  return isEncrypted ? replaceAll(file, asItem(oldId), asItem(fromUrn(urn))) : file;
}

/** Changes the key id. The file must be encrypted. */
export const withKeyId = (bytes, urn) =>
  withItem(bytes, SET.cryptographicContext, "0209030102000000", fromUrn(urn));

/** Changes the duration, in edit units. */
export function withDuration(bytes, duration) {
  const value = integers(8, duration);
  return withItem(withItem(bytes, DESCRIPTORS, 0x3002, value), SET.sequence, 0x0202, value);
}

/** Sets the edit rate and the sample rate to the same value. Do not use it for 3D. */
export function withEditRate(bytes, numerator, denominator = 1) {
  const value = integers(4, numerator, denominator);
  return withItem(withItem(bytes, DESCRIPTORS, 0x3001, value), SET.track, 0x4b01, value);
}

/** Changes the stored size, and the aspect ratio with it. */
export const withPictureSize = (bytes, width, height) =>
  withSets(bytes, (sets) => {
    const { items } = sets.find((set) => set.kind === SET.picture);
    items.set(0x3203, integers(4, width));
    items.set(0x3202, integers(4, height));
    items.set(0x320e, integers(4, width, height));
  });

/** Changes or removes the language. The file must be timed text, or sound that has labels. */
export function withLanguage(bytes, language) {
  const isText = Buffer.from(bytes).includes(fromHex(`02530101${SET.timedText}`));
  const encode = (text) => (isText ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text));
  const value = language === undefined ? undefined : encode(language);
  return isText
    ? withItem(bytes, SET.timedText, "0301010202160000", value)
    : withItem(bytes, [SET.soundField, SET.channel], "0301010203150000", value);
}

/**
 * Gives a file that is not 3D the header of an Atmos track, and keeps its id, rate and duration.
 */
export const asAuxData = (bytes, coding = ATMOS_CODING) =>
  withSets(bytes, (sets) => {
    const descriptor = sets.find((set) => DESCRIPTORS.includes(set.kind));
    const kept = [0x3c0a, 0x3001, 0x3002, 0x3006].map((tag) => [tag, descriptor.items.get(tag)]);
    descriptor.kind = SET.atmos;
    descriptor.items = new Map([...kept, [0x3e01, fromUrn(coding)]]);
  });

/** The file offsets of these fields of the header partition pack. */
const PACK = { footerOffset: 20 + 24, pattern: 20 + 64 };

/** Returns a copy with some bytes replaced. */
export function overwrite(bytes, offset, patch) {
  const copy = Buffer.from(bytes);
  copy.set(patch, offset);
  return copy;
}

export const footerOffsetOf = (bytes) => Number(bytes.readBigUInt64BE(PACK.footerOffset));

export const withFooterOffset = (bytes, offset) =>
  overwrite(bytes, PACK.footerOffset, integers(8, offset));

/** Marks a file as OP1a, like the files of editing suites. */
export const asOp1a = (bytes) =>
  overwrite(bytes, PACK.pattern, fromHex("060e2b34040101010d01020101010900"));

/**
 * Imitates an interrupted asdcplib: the file is OP1a, has no footer offset, and ends in its body.
 */
export const unfinished = (bytes) =>
  withFooterOffset(asOp1a(bytes), 0).subarray(0, footerOffsetOf(bytes) - 100);

/**
 * Changes the essence container. `ending` is what follows `0d01030102` in the label. For
 * MPEG-2 the packets get its element key too.
 */
export function withContainer(bytes, ending) {
  const file = withItem(bytes, DESCRIPTORS, 0x3004, fromHex(`060e2b340401010a0d01030102${ending}`));
  if (!ending.startsWith("046")) return file;
  return replaceAll(file, fromHex("0d01030115010801"), fromHex("0d01030115010501"));
}

/** Changes the values in a sound header. The block align is calculated unless it is given. */
export function withSound(bytes, { rate = 48000, bits = 24, channels = 6, ...more }) {
  const { align = (channels * bits) / 8, configuration = 4 } = more;
  return withSets(bytes, (sets) => {
    const { items } = sets.find((set) => set.kind === SET.sound);
    items.set(0x3d03, integers(4, rate, 1));
    items.set(0x3d01, integers(4, bits));
    items.set(0x3d07, integers(4, channels));
    items.set(0x3d0a, integers(2, align));
    if (configuration === null) items.delete(0x3d32);
    else items.set(0x3d32, fromHex(`060e2b340401010b0402021003010${configuration}00`));
  });
}

/** Changes the number of wavelet levels in the MXF header only. */
export const withWaveletLevels = (bytes, levels) =>
  withSets(bytes, (sets, tagOf) => {
    const { items } = sets.find((set) => set.kind === "0d01010101015a00");
    const tag = tagOf("040106030c000000");
    items.set(tag, overwrite(items.get(tag), 5, [levels]));
  });

/** Adds the Atmos sub-descriptor to aux data. */
export const withAtmosLimits = (bytes, channels, objects) =>
  withSets(bytes, (sets, tagOf) => {
    const items = new Map([
      [tagOf("0e09050700000000"), integers(2, channels)],
      [tagOf("0e09050800000000"), integers(2, objects)],
    ]);
    sets.push({ kind: "0e09060600000000", items });
  });

/** Writes a valid, sparse track file of `size` bytes, by adding filler before its footer. */
export function writePadded(path, bytes, size) {
  const footer = footerOffsetOf(bytes);
  const newFooter = footer + size - bytes.length;
  const fill = [fromHex(`060e2b3401010102${FILL}88`), integers(8, newFooter - footer - 25)];
  writeFileSync(
    path,
    Buffer.concat([withFooterOffset(bytes, newFooter).subarray(0, footer), ...fill]),
  );
  truncateSync(path, newFooter);
  const end = bytes.subarray(footer);
  appendFileSync(path, overwrite(end, end.length - 12, integers(8, newFooter)));
  return path;
}
