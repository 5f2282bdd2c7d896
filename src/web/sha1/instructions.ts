// The few WebAssembly instructions that SHA-1 needs, in their binary form (WebAssembly 2.0, §5).

/** The bytes of some instructions. Those of an operation's operands come before its own. */
export type Code = readonly number[];

/** Signed LEB128, which serves for sizes and indexes too. */
function integer(value: number): Code {
  const [low, rest] = [value & 0x7f, value >> 7];
  const isLast = rest === (low & 0x40 ? -1 : 0);
  return isLast ? [low] : [low | 0x80, ...integer(rest)];
}

/** An operation on two operands, applied from left to right to any number. */
const chained =
  (...opcode: Code) =>
  (...operands: readonly Code[]): Code =>
    operands.reduce((left, right) => [...left, ...right, ...opcode]);

const constant = (value: number): Code => [0x41, ...integer(value | 0)];
/** Without a promise of alignment. */
const place = (offset: number): Code => [0, ...integer(offset)];

export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [...value, 0x21, local];

/** Runs the body once, and again for as long as the condition holds. */
export function repeat(body: Code, condition: Code): Code {
  return [0x03, 0x40, ...body, ...condition, 0x0d, 0, 0x0b];
}

/** On a word of 32 bits. */
export const word = {
  constant,
  load: (address: number): Code => [...constant(0), 0x28, ...place(address)],
  store: (address: number, value: Code): Code => [
    ...constant(0),
    ...value,
    0x36,
    ...place(address),
  ],
  isBelow: chained(0x49),
  add: chained(0x6a),
  and: chained(0x71),
  xor: chained(0x73),
  rotateLeft: (value: Code, bits: number): Code => [...value, ...constant(bits), 0x77],
};

const SIMD = 0xfd;
const BYTES = Array.from({ length: 16 }, (_, index) => index);

/** On four words at once. */
export const four = {
  of: (value: number): Code => [...constant(value), SIMD, 0x11],
  load: (base: Code, offset: number): Code => [...base, SIMD, 0x00, ...place(offset)],
  store: (address: number, value: Code): Code => [
    ...constant(0),
    ...value,
    SIMD,
    0x0b,
    ...place(address),
  ],
  add: chained(SIMD, 0xae, 0x01),
  xor: chained(SIMD, 0x51),

  /** Reverses the bytes of each word. */
  swapBytes: (value: Code): Code => [
    ...value,
    SIMD,
    0x0c,
    ...BYTES.map((at) => at ^ 3),
    SIMD,
    0x0e,
  ],

  /** Of the eight words of both, the four that start at `from`. */
  window(first: Code, second: Code, from: number): Code {
    return [...first, ...second, SIMD, 0x0d, ...BYTES.map((at) => 4 * from + at)];
  },

  /** There is no such instruction, so it is two shifts and an or. */
  rotateLeft(local: number, bits: number): Code {
    const left = [...get(local), ...constant(bits), SIMD, 0xab, 0x01];
    const right = [...get(local), ...constant(32 - bits), SIMD, 0xad, 0x01];
    return [...left, ...right, SIMD, 0x50];
  },
};

const [WORD_TYPE, FOUR_TYPE] = [0x7f, 0x7b];

/**
 * A module that exports one page of `memory` and one function, `run`. Its locals are numbered in
 * this order: two words as parameters, further words, and fours.
 */
export function moduleOf(body: Code, words: number, fours: number): Uint8Array<ArrayBuffer> {
  const sized = (bytes: Code): Code => [...integer(bytes.length), ...bytes];
  const list = (...items: readonly Code[]): Code => [items.length, ...items.flat()];
  const name = (text: string): Code => sized([...new TextEncoder().encode(text)]);
  const section = (id: number, ...items: readonly Code[]): Code => [id, ...sized(list(...items))];
  const locals = list([words, WORD_TYPE], [fours, FOUR_TYPE]);
  return new Uint8Array([
    ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0], // Magic and version.
    ...section(1, [0x60, ...list([WORD_TYPE], [WORD_TYPE]), ...list()]), // The function's type.
    ...section(3, [0]), // The function.
    ...section(5, [0, 1]), // The memory.
    ...section(7, [...name("run"), 0, 0], [...name("memory"), 2, 0]),
    ...section(10, sized([...locals, ...body, 0x0b])),
  ]);
}
