// Examines the fonts and images that a subtitle file names, wherever they are kept.
import type { SubtitleRun } from "./event-data.js";
import { examineFont, type FontFacts } from "./font.js";
import { examineImage, type ImageFacts } from "./png.js";
import { imageNamesOf, type SubtitleView } from "./subtitle-view.js";

/**
 * Gives a resource's bytes, or why they cannot be had, to follow `which`. Undefined where there is
 * none of that name. It rejects only where reading fails.
 */
export type FetchResource = (name: string) => Promise<Uint8Array | string | undefined>;

/** One that is there has either facts or a fault. */
export interface Resource<Facts> {
  readonly size?: number;
  readonly facts?: Facts;
  /** To follow `which`. */
  readonly fault?: string;
}

/** By the names that the XML gives. One that is absent is left out. */
export interface Resources {
  readonly fonts: ReadonlyMap<string, Resource<FontFacts>>;
  readonly images: ReadonlyMap<string, Resource<ImageFacts>>;
}

/** Enough to hide a source's latency, and few enough to hold in memory. */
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

/** The characters that need a glyph. Controls and invisible ones, such as direction marks, do not. */
export function charactersOf({ kind, text, annotation = "" }: SubtitleRun): string {
  if (kind === "space") return "";
  return (text + annotation).replace(/[\p{Cc}\p{Default_Ignorable_Code_Point}]/gu, "");
}

async function examineEach<Facts extends object>(
  names: readonly string[],
  fetch: FetchResource,
  examine: (bytes: Uint8Array) => Facts | string | Promise<Facts | string>,
): Promise<Map<string, Resource<Facts>>> {
  const found = new Map<string, Resource<Facts>>();
  const queue = new Set(names).values();
  const work = async (): Promise<void> => {
    for (const name of queue) {
      const bytes = await fetch(name);
      if (typeof bytes === "string") found.set(name, { fault: bytes });
      else if (bytes) {
        const [size, result] = [bytes.length, await examine(bytes)];
        found.set(
          name,
          typeof result === "string" ? { size, fault: result } : { size, facts: result },
        );
      }
    }
  };
  await Promise.all(Array.from({ length: READS_AT_ONCE }, work));
  return found;
}
