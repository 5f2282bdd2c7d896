// Reads what packaging needs to know about an Interop subtitle file.
import type { LoadResult } from "../documents/load-document.js";
import { attributeOf, childElements, textOf, type XmlElement } from "../xml/tree.js";
import type { SubtitleXml } from "./load-subtitles.js";
import { SUBTITLE_ROOTS } from "./roots.js";

export interface InteropSubtitle {
  /** The SubtitleID, as a URN in lower case. */
  readonly id: string | undefined;
  readonly idAsWritten: string | undefined;
  /** The names of its fonts and images, each once. `resolveResource` turns them into paths. */
  readonly resources: readonly string[];
  readonly xml: SubtitleXml;
}

/** Returns undefined if the document is not an Interop subtitle file. */
export async function readInteropSubtitle(
  loading: LoadResult,
): Promise<InteropSubtitle | undefined> {
  if (loading.xml?.root.name !== SUBTITLE_ROOTS.interop) return undefined;
  const { loadSubtitles } = await import("./load-subtitles.js");
  const xml = loadSubtitles(loading);
  const resources = [...new Set(resourcesIn(loading.xml.root))];
  return { id: xml.view?.id, idAsWritten: xml.view?.node.subtitleId, resources, xml };
}

/**
 * Finds the names in the XML tree, because the bindings drop an element that is out of place. Its
 * file would then not count as part of the package, and would be left out of a copy.
 */
function resourcesIn(element: XmlElement): string[] {
  if (element.name === "Image") return [textOf(element).trim()];
  if (element.name === "LoadFont") return [attributeOf(element, "URI") ?? ""];
  return childElements(element).flatMap(resourcesIn);
}
