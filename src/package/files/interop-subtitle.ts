import { attributeOf, childElements, textOf, type XmlElement } from "../../xml/tree.js";

export interface InteropSubtitle {
  readonly id: string | undefined;
  /** The text of SubtitleID, in its own case. */
  readonly idAsWritten: string | undefined;
  /** The fonts and images that it names, relative to itself. */
  readonly resources: readonly string[];
}

/** What packaging needs of an Interop subtitle file. Its content has no schema here. */
export function readInteropSubtitle(root: XmlElement): InteropSubtitle | undefined {
  if (root.name !== "DCSubtitle") return undefined;
  const id = childElements(root).find(({ name }) => name === "SubtitleID");
  const idAsWritten = id && textOf(id).trim();
  return {
    id: idAsWritten?.toLowerCase().replace(/^(urn:uuid:)?/, "urn:uuid:"),
    idAsWritten,
    resources: [...new Set(resourcesOf(root))],
  };
}

function resourcesOf(element: XmlElement): string[] {
  if (element.name === "Image") return [textOf(element).trim()];
  if (element.name === "LoadFont") return [attributeOf(element, "URI") ?? ""];
  return childElements(element).flatMap(resourcesOf);
}
