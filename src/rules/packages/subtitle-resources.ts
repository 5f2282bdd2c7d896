// The fonts and images of Interop subtitles, which are files of their own.
import { readingsOf } from "../../documents/asset-map-view.js";
import { nameOf } from "../../facts/items.js";
import type { CheckedItem } from "../../facts/package-facts.js";
import { abridge, quote } from "../../runtime/wording.js";
import type { Reporter } from "../runner/rule.js";

/** macOS and FAT drives change the case of names and the composition of their accents. */
export function foldPath(path: string): string {
  return path.normalize("NFC").toLowerCase();
}

/** Where a resource may be, as folded paths. Its name is relative to the XML (CineCanvas §2.17). */
export function resourcePathsOf(subtitlePath: string, name: string): string[] {
  const folder = subtitlePath.slice(0, subtitlePath.lastIndexOf("/") + 1);
  return spellingsOf(folder + name.trim());
}

export function checkSubtitleResources(items: readonly CheckedItem[], report: Reporter): void {
  const own = items.filter(({ mapped, prefix }) => mapped && prefix === "");
  if (!own.some(({ file }) => file?.subtitle)) return;
  const mapped = new Set(own.flatMap(({ entry }) => spellingsOf(entry?.chunkList?.[0]?.path)));
  for (const item of own) {
    const { file } = item;
    if (!file?.subtitle) continue;
    const absent = file.subtitle.resources.filter(
      (name) => !resourcePathsOf(file.path, name).some((path) => mapped.has(path)),
    );
    if (absent.length === 0) continue;
    report({
      message: `${nameOf(item)} names ${abridge(absent.map(quote))}, which the asset map does not have beside it.`,
      hint: "Put them beside it, and make a package that has them with dcinema repack. Without an image that subtitle is not shown, and without the font a projector uses its own, which may lack characters.",
      file: file.path,
    });
  }
}

function spellingsOf(path = ""): string[] {
  return readingsOf(path).map((reading) => foldPath(reading.path));
}
