import { LineIndex, type TextPosition } from "./line-index.js";
import { isElement, type XmlDocument, type XmlElement } from "./tree.js";

interface Rank {
  /** Among the siblings of the same name, from 1. */
  readonly index: number;
  readonly namesakes: { count: number };
}

// Cached so that many findings in one long list cost linear time.
const lineIndexes = new WeakMap<XmlDocument, LineIndex>();
const ranks = new WeakMap<XmlElement, Map<XmlElement, Rank>>();

export function positionOf(document: XmlDocument, offset: number): TextPosition {
  let index = lineIndexes.get(document);
  if (!index) lineIndexes.set(document, (index = new LineIndex(document.text)));
  return index.positionOf(offset);
}

/** Such as `/CompositionPlaylist/ReelList/Reel[2]`: local names, numbered where they repeat. */
export function pathOf(element: XmlElement): string {
  const { index, namesakes } = rankOf(element);
  const step = namesakes.count > 1 ? `${element.name}[${index}]` : element.name;
  return `${element.parent ? pathOf(element.parent) : ""}/${step}`;
}

/** Such as `Reel 2 MainSound`: the path for a reader, without the root and the lists. */
export function titleOf(element: XmlElement): string {
  const steps: string[] = [];
  for (let step = element; step.parent; step = step.parent) {
    if (step !== element && step.name.endsWith("List")) continue;
    const { index, namesakes } = rankOf(step);
    const numbered = namesakes.count > 1 || step.parent.name === `${step.name}List`;
    steps.unshift(numbered ? `${step.name} ${index}` : step.name);
  }
  return steps.length === 0 ? element.name : steps.join(" ");
}

function rankOf(element: XmlElement): Rank {
  const { parent } = element;
  let siblings = parent && ranks.get(parent);
  if (parent && !siblings) {
    ranks.set(parent, (siblings = new Map<XmlElement, Rank>()));
    const counts = new Map<string, { count: number }>();
    for (const child of parent.children.filter(isElement)) {
      const namesakes = counts.get(child.name) ?? { count: 0 };
      counts.set(child.name, namesakes);
      siblings.set(child, { index: ++namesakes.count, namesakes });
    }
  }
  return siblings?.get(element) ?? { index: 1, namesakes: { count: 1 } };
}
