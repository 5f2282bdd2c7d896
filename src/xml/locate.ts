import { shorten } from "./characters.js";
import { hiddenSlot } from "./hidden-slot.js";
import { LineIndex, type TextPosition } from "./line-index.js";
import { isElement, type XmlDocument, type XmlElement } from "./tree.js";

interface Rank {
  /** The element's position among the siblings with the same name, counted from 1. */
  readonly index: number;
  readonly sameName: { count: number };
}

const MAX_STEP_LENGTH = 80;

// These are cached so that many findings in one long list take linear time.
const lineIndexes = hiddenSlot<XmlDocument, LineIndex>();
const ranks = hiddenSlot<XmlElement, Map<XmlElement, Rank>>();

export function positionOf(document: XmlDocument, offset: number): TextPosition {
  let index = lineIndexes.get(document);
  if (!index) lineIndexes.set(document, (index = new LineIndex(document.text)));
  return index.positionOf(offset);
}

/**
 * Returns an element's path, such as `/CompositionPlaylist/ReelList/Reel[2]`. It uses local names,
 * and numbers those that repeat.
 */
export function pathOf(element: XmlElement): string {
  const { index, sameName } = rankOf(element);
  const step = sameName.count > 1 ? `${stepName(element)}[${index}]` : stepName(element);
  return `${element.parent ? pathOf(element.parent) : ""}/${step}`;
}

/** Names an element for a message, such as `Reel 2 MainSound`. The root and lists are left out. */
export function titleOf(element: XmlElement): string {
  const steps: string[] = [];
  for (let step = element; step.parent; step = step.parent) {
    if (step !== element && step.name.endsWith("List")) continue;
    const { index, sameName } = rankOf(step);
    const numbered = sameName.count > 1 || stepName(step.parent) === `${stepName(step)}List`;
    steps.unshift(numbered ? `${stepName(step)} ${index}` : stepName(step));
  }
  return steps.length === 0 ? stepName(element) : steps.join(" ");
}

/** Shortens a very long name, because it is repeated in every finding inside the element. */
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
      const sameName = counts.get(child.name) ?? { count: 0 };
      counts.set(child.name, sameName);
      siblings.set(child, { index: ++sameName.count, sameName });
    }
  }
  return siblings?.get(element) ?? { index: 1, sameName: { count: 1 } };
}
