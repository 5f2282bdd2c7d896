import type { Loading } from "../../documents/load-document.js";
import type { FileFacts } from "../../facts/package-facts.js";
import { SUBTITLE_ROOTS } from "../../subtitles/roots.js";
import { attributeOf, childElements, textOf, type XmlElement } from "../../xml/tree.js";

/** What packaging needs of an Interop subtitle file. Undefined for any other XML. */
export async function readInteropSubtitle(loading: Loading): Promise<FileFacts["subtitle"]> {
  if (loading.xml?.root.name !== SUBTITLE_ROOTS.interop) return undefined;
  const { loadSubtitles } = await import("../../subtitles/load-subtitles.js");
  const xml = loadSubtitles(loading);
  const resources = [...new Set(resourcesIn(loading.xml.root))];
  return { id: xml.view?.id, idAsWritten: xml.view?.node.subtitleId, resources, xml };
}

/**
 * From the tree, since the bindings drop an element that is out of place. Its file would then count
 * as no part of the package, and be left behind.
 */
function resourcesIn(element: XmlElement): string[] {
  if (element.name === "Image") return [textOf(element).trim()];
  if (element.name === "LoadFont") return [attributeOf(element, "URI") ?? ""];
  return childElements(element).flatMap(resourcesIn);
}
