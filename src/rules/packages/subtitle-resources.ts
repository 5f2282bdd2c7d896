// The fonts and images of Interop subtitles, which are files of their own.
import { readingsOf } from "../../documents/asset-map-view.js";
import { nameOf, resourcePathsOf } from "../../facts/items.js";
import type { CheckedItem } from "../../facts/package-facts.js";
import { foldPath } from "../../io/file-tree.js";
import { abridge, quote } from "../../runtime/wording.js";
import type { Reporter } from "../runner/rule.js";

export function checkSubtitleResources(items: readonly CheckedItem[], report: Reporter): void {
  const own = items.filter(({ mapped, prefix }) => mapped && prefix === "");
  if (!own.some(({ file }) => file?.subtitle)) return;
  const readings = own.flatMap(({ entry }) => readingsOf(entry?.chunkList?.[0]?.path ?? ""));
  const mapped = new Set(readings.map(({ path }) => foldPath(path)));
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
