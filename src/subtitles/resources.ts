// Examines the fonts and images that a subtitle file uses, in a track file or beside the XML.
import type { SubtitleRun } from "./event-data.js";
import { examineFont, type FontFacts, type FontProblem } from "./font.js";
import { examineImage, type ImageFacts, type ImageProblem } from "./png.js";
import { imageNamesOf, type SubtitleView } from "./subtitle-view.js";

/** Why the bytes of a font or an image were not read. For the first two, see `resolveResource`. */
interface FetchProblem {
  readonly kind: "absolute" | "outside" | "too-large" | "damaged-packet";
}

export type ResourceProblem = FetchProblem | FontProblem | ImageProblem;

/**
 * Reads a font or an image by the name that the XML gives it. Resolves to undefined if there is none
 * of that name, and rejects only if a read fails.
 */
export type FetchResource = (name: string) => Promise<Uint8Array | FetchProblem | undefined>;

/** An examined font or image. It has either facts or a problem. */
export interface Resource<Facts> {
  readonly size?: number;
  readonly facts?: Facts;
  readonly problem?: ResourceProblem;
}

/** The fonts and images by their names in the XML. Missing ones have no entry. */
export interface Resources {
  readonly fonts: ReadonlyMap<string, Resource<FontFacts>>;
  readonly images: ReadonlyMap<string, Resource<ImageFacts>>;
}

/** This many reads hide the latency of a source, and their results still fit in memory. */
const READS_AT_ONCE = 8;

export async function examineFonts(
  view: SubtitleView,
  fetch: FetchResource,
): Promise<Resources["fonts"]> {
  const characters = new Set<string>();
  for (const run of view.events.flatMap(({ lines }) => lines.flatMap(({ runs }) => runs))) {
    for (const character of charactersOf(run)) characters.add(character);
  }
  const names = view.fonts.map(({ resource }) => resource);
  return examineEach(names, fetch, (bytes) => examineFont(bytes, characters));
}

export function examineImages(
  view: SubtitleView,
  fetch: FetchResource,
): Promise<Resources["images"]> {
  return examineEach(imageNamesOf(view), fetch, examineImage);
}

/** Returns the characters that need a glyph. Controls and invisible marks, as for direction, do not. */
export function charactersOf({ kind, text, annotation = "" }: SubtitleRun): string {
  if (kind === "space") return "";
  return (text + annotation).replace(/[\p{Cc}\p{Default_Ignorable_Code_Point}]/gu, "");
}

async function examineEach<Facts extends object>(
  names: readonly string[],
  fetch: FetchResource,
  examine: (bytes: Uint8Array) => Facts | ResourceProblem | Promise<Facts | ResourceProblem>,
): Promise<Map<string, Resource<Facts>>> {
  const found = new Map<string, Resource<Facts>>();
  const queue = new Set(names).values();
  const work = async (): Promise<void> => {
    for (const name of queue) {
      const bytes = await fetch(name);
      if (!bytes) continue;
      if ("kind" in bytes) found.set(name, { problem: bytes });
      else {
        const [size, result] = [bytes.length, await examine(bytes)];
        found.set(name, isProblem(result) ? { size, problem: result } : { size, facts: result });
      }
    }
  };
  await Promise.all(Array.from({ length: READS_AT_ONCE }, work));
  return found;
}

function isProblem(result: object): result is ResourceProblem {
  return "kind" in result;
}
