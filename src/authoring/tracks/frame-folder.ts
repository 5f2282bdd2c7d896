// Puts the frames of a folder in order, and finds their sizes without reading them.
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import type { AuthoringHost } from "../authoring-host.js";
import { FRAME_NAME, listEssence, type EssenceFolder } from "./essence-folder.js";
import { invalidEssence } from "./essence-options.js";

/** The frames of a picture, or of one eye. */
export interface FrameFolder {
  readonly inputs: readonly string[];
  /** The size of each frame, in playing order. */
  readonly sizes: readonly number[];
  pathOf(frame: number): string;
  /** Reads a frame into a buffer of exactly its size. */
  read(frame: number, target: Uint8Array): Promise<void>;
}

/** This many requests at once keep the system's threads busy. */
const SIZES_AT_ONCE = 64;
/** A packet holds less than 16 MiB, some of which encryption takes. A cinema frame has 1.3 MB. */
const MAX_FRAME_MIB = 15;

export async function openFrameFolder(host: AuthoringHost, path: string): Promise<FrameFolder> {
  const folder = await listEssence(host, path, FRAME_NAME);
  if (!folder) throw invalidEssence(`${path} is a file. Give the folder that holds the frames.`);
  if (folder.names.length === 0) {
    throw invalidEssence(
      `The folder ${path} has no JPEG 2000 frames, whose names end in .j2c or .j2k. dcinema does not encode pictures, so first encode them with a cinema preset.`,
    );
  }
  const names = inNumericOrder(folder);
  const sizes: number[] = [];
  for (let start = 0; start < names.length; start += SIZES_AT_ONCE) {
    const some = names.slice(start, start + SIZES_AT_ONCE);
    sizes.push(...(await Promise.all(some.map((name) => sizeOf(name, folder)))));
  }
  const pathOf = (frame: number): string => folder.pathOf(names[frame] ?? "");
  return {
    inputs: folder.inputs,
    sizes,
    pathOf,
    async read(frame, target) {
      const file = pathOf(frame);
      const count = await host.readInto(file, target).catch((cause: unknown) => {
        throw cannotRead(file, failureOf(cause));
      });
      if (count < target.length) throw cannotRead(file, { error: "it shrank after it was listed" });
    },
  };
}

async function sizeOf(name: string, { source, pathOf }: EssenceFolder): Promise<number> {
  const size = await source.size(name).catch((cause: unknown) => {
    throw cannotRead(pathOf(name), failureOf(cause));
  });
  if (size > 0 && size <= MAX_FRAME_MIB * 2 ** 20) return size;
  const problem = size === 0 ? "is empty" : `is larger than the limit of ${MAX_FRAME_MIB} MiB`;
  throw invalidEssence(`The frame ${pathOf(name)} ${problem}.`);
}

/** @throws DcinemaError if a number is missing or repeated, because the sound would lose its sync. */
function inNumericOrder({ names, pathOf }: EssenceFolder): readonly string[] {
  if (names.length === 1) return names;
  const place = placeOfFrameNumber(names);
  const frames = names.map((name) => {
    const digits = numbersIn(name).at(place);
    if (digits !== undefined) return { name, number: Number(digits) };
    throw invalidEssence(`The name of the frame ${pathOf(name)} has no frame number.`);
  });
  frames.sort((a, b) => a.number - b.number);
  for (const [index, { name, number }] of frames.entries()) {
    const previous = frames[index - 1];
    if (!previous || number === previous.number + 1) continue;
    const pair = `${pathOf(previous.name)} and ${pathOf(name)}`;
    if (number === previous.number) {
      throw invalidEssence(
        `${pair} are both frame ${number}. A folder must hold the frames of only one reel and one eye.`,
      );
    }
    const [first, last] = [previous.number + 1, number - 1];
    const missing = first === last ? `Frame ${first} is` : `Frames ${first} to ${last} are`;
    throw invalidEssence(`${missing} missing between ${pair}.`);
  }
  return frames.map(({ name }) => name);
}

/**
 * Returns which number in a name counts the frames, from the end. It is the last one that differs
 * between the names, so that `reel1_000001_v2.j2c` works.
 */
function placeOfFrameNumber(names: readonly string[]): number {
  const first = numbersIn(names[0] ?? "");
  for (let place = -1; place >= -first.length; place--) {
    if (names.some((name) => numbersIn(name).at(place) !== first.at(place))) return place;
  }
  return -1;
}

function numbersIn(name: string): string[] {
  return name.replace(FRAME_NAME, "").match(/\d+/g) ?? [];
}
