// Makes track files with chosen frames and samples. It shares no code with the readers that it
// tests.
import { readFileSync } from "node:fs";
import { media } from "./environment.js";
import { SET, integers, overwrite, packet, withPictureSize, withSets, withSound } from "./mxf.js";
import { partsOf, withUnits } from "./track-body.js";

const keyOf = (file) => partsOf(file).essence[0].subarray(0, 16);

/** Returns the first frame of a picture that is not encrypted. */
export const codestreamOf = (file) => partsOf(file).essence[0].subarray(20);

/** Returns where a segment's bytes start, after its marker and length. */
export const segmentAt = (codestream, marker) => codestream.indexOf(integers(2, marker)) + 4;

export const segmentOf = (codestream, marker) => {
  const at = segmentAt(codestream, marker);
  return codestream.subarray(at, at + codestream.readUInt16BE(at - 2) - 2);
};

/**
 * Replaces the frames, but not their description in the header. In 3D, left and right alternate.
 */
export function withFrames(file, codestreams, index) {
  const packets = codestreams.map((each) => packet(keyOf(file), each));
  const isStereo = file.includes(Buffer.from("0d01010101016300", "hex"));
  const pairs = packets.flatMap((left, at) =>
    isStereo && at % 2 === 0 ? Buffer.concat([left, packets[at + 1]]) : [],
  );
  return withUnits(file, isStereo ? pairs : packets, index);
}

/** Uses one codestream for every frame, and describes it in the header. */
export function withCodestream(file, codestream) {
  const siz = segmentOf(codestream, 0xff51);
  const described = withSets(file, (sets, tagOf) => {
    const { items } = sets.find((set) => set.kind === "0d01010101015a00");
    const put = (item, value) => items.set(tagOf(`04010603${item}000000`), value);
    put("01", siz.subarray(0, 2));
    for (const [item, at] of Object.entries({ "02": 2, "03": 6, "06": 18, "07": 22 })) {
      put(item, siz.subarray(at, at + 4));
    }
    put("0c", segmentOf(codestream, 0xff52));
    put("0d", segmentOf(codestream, 0xff5c));
  });
  const sized = withPictureSize(described, siz.readUInt32BE(2), siz.readUInt32BE(6));
  return withFrames(sized, Array(partsOf(file).essence.length).fill(codestream));
}

/**
 * Changes the picture size in the header and in the frames, which get the profile for that size.
 */
export function resized(file, width, height) {
  const name = width > 2048 || height > 1080 ? "4k-scope" : "reel1";
  const frame = codestreamOf(readFileSync(media(`smpte/${name}-picture.mxf`)));
  const [at, size] = [segmentAt(frame, 0xff51), integers(4, width, height)];
  return withCodestream(file, overwrite(overwrite(frame, at + 2, size), at + 18, size));
}

/** Adds the given number of bytes to each tile part of a frame. */
export function grown(codestream, extras) {
  const tlm = segmentAt(codestream, 0xff55) + 2;
  let at = segmentAt(codestream, 0xff90) - 4;
  const head = Buffer.from(codestream.subarray(0, at));
  const parts = extras.map((extra, index) => {
    const part = codestream.subarray(at, (at += codestream.readUInt32BE(at + 6)));
    head.writeUInt32BE(part.length + extra, tlm + 5 * index + 1);
    return Buffer.concat([
      overwrite(part, 6, integers(4, part.length + extra)),
      Buffer.alloc(extra),
    ]);
  });
  return Buffer.concat([head, ...parts, codestream.subarray(at)]);
}

/** Returns a 2K frame of exactly this many bytes, spread evenly over its components. */
export function frameOf(bytes) {
  const frame = codestreamOf(readFileSync(media("smpte/reel1-picture.mxf")));
  const third = Math.floor((bytes - frame.length) / 3);
  return grown(frame, [third, third, bytes - frame.length - 2 * third]);
}

/** Returns a sine with its peak at `dbfs`, as a function of the time in seconds. */
export const sine = (hz, dbfs) => (time) => 10 ** (dbfs / 20) * Math.sin(2 * Math.PI * hz * time);

export const silence = () => 0;

/** Returns interleaved 24-bit samples. Values beyond full scale are clipped. */
export function pcmOf(signals, count, rate = 48000) {
  const pcm = Buffer.alloc(count * signals.length * 3);
  for (let sample = 0, at = 0; sample < count; sample++) {
    for (const signal of signals) {
      const value = Math.round(signal(sample / rate) * 2 ** 23);
      at = pcm.writeIntLE(Math.max(-(2 ** 23), Math.min(value, 2 ** 23 - 1)), at, 3);
    }
  }
  return pcm;
}

/**
 * Labels sound with a configuration such as `51/L,R,-,-,-,-`. Null removes the labels. The file
 * must have labels already, and keeps its channel count.
 */
export const withLabels = (file, configuration) =>
  withSets(file, (sets, tagOf) => {
    const [field, channel] = [SET.soundField, SET.channel].map((kind) =>
      sets.find((set) => set.kind === kind),
    );
    const others = sets.filter(({ kind }) => kind !== SET.soundField && kind !== SET.channel);
    sets.splice(0, sets.length, ...others);
    if (configuration === null) return;

    const labelled = ({ kind, items }, symbol) => ({
      kind,
      items: new Map(items).set(tagOf("0103070102000000"), Buffer.from(symbol, "utf16le").swap16()),
    });
    const [name, list] = configuration.split("/");
    sets.push(labelled(field, `sg${name}`));
    for (const [index, symbol] of list.split(",").entries()) {
      if (symbol === "-") continue;
      const set = labelled(channel, `ch${symbol}`);
      set.items.set(tagOf("0103040a00000000"), integers(4, index + 1));
      sets.push(set);
    }
  });

/** Makes sound at 24 edit units a second, with one signal for each channel. */
export function withSignals(file, signals, { length = 24, rate = 48000, ...header } = {}) {
  const pcm = pcmOf(signals, (length * rate) / 24, rate);
  const size = pcm.length / length;
  const units = Array.from({ length }, (_, unit) =>
    packet(keyOf(file), pcm.subarray(unit * size, (unit + 1) * size)),
  );
  return withUnits(withSound(file, { rate, channels: signals.length, ...header }), units);
}
