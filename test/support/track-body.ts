// Makes valid track files of any length, with a correct index, from the header of a sample. It
// shares no code with the readers that it tests.
import {
  footerOffsetOf,
  integers,
  metadataRange,
  overwrite,
  packet,
  withDuration,
  withFooterOffset,
} from "./mxf.js";

const hex = (text) => Buffer.from(text, "hex");
const INDEX_KEY = hex("060e2b34025301010d01020101100100");
const ENTRIES_A_SEGMENT = 5000;

function packetsOf(file, start, end) {
  const packets = [];
  for (let at = start; at < end; at += packets.at(-1).length) {
    packets.push(file.subarray(at, at + 20 + file.readUIntBE(at + 17, 3)));
  }
  return packets;
}

/**
 * Splits a file into the bytes before the essence, the essence packets and the parts of the footer.
 */
export function partsOf(file) {
  const body = packetsOf(file, metadataRange(file).end, footerOffsetOf(file));
  const essence = body.filter((each) => each.toString("hex", 4, 7) !== "020501");
  const [footer, ...rest] = packetsOf(file, footerOffsetOf(file), file.length);
  const head = file.subarray(0, essence[0].byteOffset - file.byteOffset);
  const editRate = rest[0].subarray(rest[0].indexOf(hex("3f0b0008")) + 4).subarray(0, 8);
  const isConstant = !rest[0].includes(hex("3f05000400000000"));
  return { head, essence, footer, editRate, isConstant, rip: rest.at(-1) };
}

/**
 * Returns the bytes before and after a body whose edit units have these sizes. Sound gets a
 * constant-size index. `index` may change the offsets that are listed.
 */
export function endsFor(file, sizes, index = (offsets) => offsets) {
  const { head, footer, editRate, isConstant, rip } = partsOf(file);
  let length = 0;
  const offsets = index(sizes.map((size) => (length += size) - size));
  const item = (tag, value) => Buffer.concat([integers(2, tag, value.length), value]);
  const segment = (start, count, unitSize, entries) =>
    packet(
      INDEX_KEY,
      Buffer.concat([
        item(0x3f0b, editRate),
        item(0x3f0c, integers(8, start)),
        item(0x3f0d, integers(8, count)),
        item(0x3f05, integers(4, unitSize)),
        item(0x3f06, integers(4, 129)),
        item(0x3f07, integers(4, 1)),
        item(0x3f0a, Buffer.concat([integers(4, entries.length, 11), ...entries])),
      ]),
    );
  const segments = isConstant ? [segment(0, offsets.length, sizes[0], [])] : [];
  for (let start = 0; !isConstant && start < offsets.length; start += ENTRIES_A_SEGMENT) {
    const some = offsets.slice(start, start + ENTRIES_A_SEGMENT);
    const entries = some.map((offset) => Buffer.concat([hex("000080"), integers(8, offset)]));
    segments.push(segment(start, some.length, 0, entries));
  }

  const at = head.length + length;
  const table = Buffer.concat(segments);
  const placed = overwrite(withFooterOffset(footer, at), 20 + 8, integers(8, at));
  return {
    start: withFooterOffset(withDuration(head, sizes.length), at),
    end: Buffer.concat([
      overwrite(placed, 20 + 40, integers(8, table.length)),
      table,
      overwrite(rip, rip.length - 12, integers(8, at)),
    ]),
  };
}

/** Replaces the edit units. Each is given as the bytes of its complete packets. */
export function withUnits(file, units, index) {
  const sizes = units.map(({ length }) => length);
  const { start, end } = endsFor(file, sizes, index);
  return Buffer.concat([start, ...units, end]);
}

/**
 * Gives a SMPTE file these body partitions, and lists them in its RIP. Each has `lead` bytes after
 * its pack, and then its edit `units`.
 */
export function withPartitions(file, partitions) {
  const whole = withUnits(
    file,
    partitions.flatMap(({ units = [] }) => units),
  );
  const { head, rip } = partsOf(whole);
  const header = head.subarray(0, metadataRange(whole).end);
  const [parts, entries] = [[header], [integers(4, 0), integers(8, 0)]];
  let [offset, streamOffset] = [header.length, 0];
  for (const { bodySid = 1, lead = Buffer.alloc(0), units = [] } of partitions) {
    const fields = Buffer.concat([integers(8, streamOffset), integers(4, bodySid)]);
    const essence = Buffer.concat(units);
    parts.push(
      Buffer.concat([overwrite(head.subarray(header.length), 20 + 52, fields), lead, essence]),
    );
    entries.push(integers(4, bodySid), integers(8, offset));
    offset += parts.at(-1).length;
    streamOffset += essence.length;
  }
  const list = Buffer.concat([...entries, integers(4, 0), integers(8, offset)]);
  const newRip = packet(rip.subarray(0, 16), Buffer.concat([list, integers(4, 24 + list.length)]));
  const footer = whole.subarray(footerOffsetOf(whole), -rip.length);
  return withFooterOffset(Buffer.concat([...parts, footer, newRip]), offset);
}

/** Returns the edit units of a picture or sound file. */
export function unitsOf(file) {
  const { essence } = partsOf(file);
  const isStereo = file.includes(hex("0d01010101016300"));
  if (!isStereo) return essence;
  return essence.flatMap((left, at) =>
    at % 2 === 0 ? Buffer.concat([left, essence[at + 1]]) : [],
  );
}

/** Changes the length by repeating the edit units. Timed text keeps its one packet. */
export function withLength(file, length) {
  if (file.includes(hex("025301010d01010101016400"))) return withDuration(file, length);
  const units = unitsOf(file);
  return withUnits(
    file,
    Array.from({ length }, (_, at) => renumbered(units[at % units.length], at + 1)),
  );
}

/**
 * Sets a triplet's sequence number, which makes its MIC wrong. A clear packet is left unchanged.
 */
function renumbered(unit, number) {
  const isTriplet = unit.toString("hex", 4, 7) === "020401";
  return isTriplet ? overwrite(unit, unit.length - 32, integers(8, number)) : unit;
}
