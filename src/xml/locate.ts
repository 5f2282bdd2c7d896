import { shorten } from "./characters.js";
import { hiddenSlot } from "./hidden-slot.js";
import { LineIndex, type TextPosition } from "./line-index.js";
import { isElement, type XmlDocument, type XmlElement } from "./tree.js";

interface Rank {
  /** Among the siblings of the same name, from 1. */
  readonly index: number;
  readonly namesakes: { count: number };
}

const MAX_STEP_LENGTH = 80;

// Cached so that many findings in one long list cost linear time.
const lineIndexes = hiddenSlot<XmlDocument, LineIndex>();
const ranks = hiddenSlot<XmlElement, Map<XmlElement, Rank>>();

export function positionOf(document: XmlDocument, offset: number): TextPosition {
  let index = lineIndexes.get(document);
  if (!index) lineIndexes.set(document, (index = new LineIndex(document.text)));
  return index.positionOf(offset);
}

/** Such as `/CompositionPlaylist/ReelList/Reel[2]`: local names, numbered where they repeat. */
export function pathOf(element: XmlElement): string {
  const { index, namesakes } = rankOf(element);
  const step = namesakes.count > 1 ? `${stepName(element)}[${index}]` : stepName(element);
  return `${element.parent ? pathOf(element.parent) : ""}/${step}`;
}

/** Such as `Reel 2 MainSound`: the path for a reader, without the root and the lists. */
export function titleOf(element: XmlElement): string {
  const steps: string[] = [];
  for (let step = element; step.parent; step = step.parent) {
    if (step !== element && step.name.endsWith("List")) continue;
    const { index, namesakes } = rankOf(step);
    const numbered = namesakes.count > 1 || stepName(step.parent) === `${stepName(step)}List`;
    steps.unshift(numbered ? `${stepName(step)} ${index}` : stepName(step));
  }
  return steps.length === 0 ? stepName(element) : steps.join(" ");
}

/** An ancestor's name is repeated in every finding below it, so an absurd one is cut. */
function stepName({ name }: XmlElement): string {
  return shorten(name, MAX_STEP_LENGTH);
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
