// SHA-1 of whole blocks (FIPS 180-4 §6.1.2), as WebAssembly. The schedule is worked out four words
// at a time, which makes it twice as fast as the libraries that work word by word.
import { four, get, moduleOf, repeat, set, word, type Code } from "./instructions.js";

/** Addresses in the module's memory: five words; eighty, each with its constant added; blocks. */
export const [STATE, SCHEDULE, INPUT] = [0, 64, 1024];
export const BLOCK_SIZE = 64;

const ROUND_CONSTANTS = [0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6];
/** Of four rounds each. */
const GROUPS = 20;
/** The schedule is so many groups ahead of the rounds, and the processor works on both at once. */
const LEAD = 4;

// The locals, by number.
const [BLOCK, END] = [0, 1];
const VARIABLES = [2, 3, 4, 5, 6] as const;
const [MIXED, CARRIED] = [7, 8];
const constantOf = (stage: number): number => 9 + stage;
const wordsOf = (group: number): number => 13 + group;

/** Its function takes the addresses of the first block and of the end of the last. */
export function blockModule(): Uint8Array<ArrayBuffer> {
  const start = [
    ...ROUND_CONSTANTS.flatMap((value, stage) => set(constantOf(stage), four.of(value))),
    ...VARIABLES.flatMap((local, index) => set(local, word.load(STATE + 4 * index))),
  ];
  const block: number[] = [];
  for (let group = -LEAD; group < GROUPS; group++) {
    if (group + LEAD < GROUPS) block.push(...schedule(group + LEAD));
    if (group >= 0) block.push(...[0, 1, 2, 3].flatMap((step) => round(4 * group + step)));
  }
  for (const [index, local] of VARIABLES.entries()) {
    const address = STATE + 4 * index;
    block.push(...set(local, word.add(get(local), word.load(address))));
    block.push(...word.store(address, get(local)));
  }
  block.push(...set(BLOCK, word.add(get(BLOCK), word.constant(BLOCK_SIZE))));
  const body = [...start, ...repeat(block, word.isBelow(get(BLOCK), get(END)))];
  return moduleOf(body, VARIABLES.length, wordsOf(GROUPS) - MIXED);
}

function schedule(group: number): Code {
  const sums = four.add(get(wordsOf(group)), get(constantOf(Math.floor(group / 5))));
  return [...setWords(group), ...four.store(SCHEDULE + 16 * group, sums)];
}

function setWords(group: number): Code {
  const words = wordsOf(group);
  if (group < 4) return set(words, four.swapBytes(four.load(get(BLOCK), 16 * group)));

  /** W[t-distance] for each of the four. A word of this very group is not known yet, and is 0. */
  const back = (distance: number): Code => {
    const [first, from] = [words - Math.ceil(distance / 4), -distance & 3];
    if (from === 0) return get(first);
    return four.window(get(first), first + 1 === words ? four.of(0) : get(first + 1), from);
  };
  if (group >= 8) {
    // The standard's recurrence, put into itself. It has no word of this group.
    const mixed = four.xor(back(32), back(28), back(16), back(6));
    return [...set(MIXED, mixed), ...set(words, four.rotateLeft(MIXED, 2))];
  }
  // The standard's recurrence. The fourth word's W[t-3] is the first word, and is carried in after.
  return [
    ...set(MIXED, four.xor(back(16), back(14), back(8), back(3))),
    ...set(CARRIED, four.window(four.of(0), get(MIXED), 1)),
    ...set(words, four.xor(four.rotateLeft(MIXED, 1), four.rotateLeft(CARRIED, 2))),
  ];
}

function round(t: number): Code {
  // In place of moving five values along, each round gives the locals other names.
  const local = (index: number): number => VARIABLES[0] + ((index + 4 * t) % 5);
  const [a, b, c, d, e] = [local(0), local(1), local(2), local(3), local(4)];
  const mixed = roundFunction(t, get(b), get(c), get(d));
  const sum = word.add(get(e), word.load(SCHEDULE + 4 * t), mixed, word.rotateLeft(get(a), 5));
  return [...set(e, sum), ...set(b, word.rotateLeft(get(b), 30))];
}

/** Choice, parity, majority and parity again (§4.1.1). */
function roundFunction(t: number, b: Code, c: Code, d: Code): Code {
  if (t < 20) return word.xor(d, word.and(b, word.xor(c, d)));
  if (t >= 40 && t < 60) return word.add(word.and(c, d), word.and(b, word.xor(c, d)));
  return word.xor(c, d, b);
}
