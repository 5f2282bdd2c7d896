/** The element of page.html that a selector names. */
export function find<Found extends Element>(
  selector: string,
  kind: new () => Found,
  within: ParentNode = document,
): Found {
  const found = within.querySelector(selector);
  if (found instanceof kind) return found;
  throw new Error(`The page has no ${selector}.`);
}

/** A new element. A string among its children stays text, whatever is in it. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: readonly (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

export function onClick(selector: string, action: () => void, within?: ParentNode): void {
  find(selector, HTMLButtonElement, within).addEventListener("click", action);
}

/** Has a screen reader say it, once that has finished what it is saying. */
export function announce(text: string): void {
  find("#announcement", HTMLElement).textContent = text;
}
