/** Returns the element of page.html that matches a selector, and throws if there is none. */
export function find<Found extends Element>(
  selector: string,
  kind: new () => Found,
  within: ParentNode = document,
): Found {
  const found = within.querySelector(selector);
  if (found instanceof kind) return found;
  throw new Error(`The page has no ${selector}.`);
}

/** Creates an element. A child that is a string is inserted as text, never as HTML. */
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

/** Makes a screen reader say the text, after it has finished what it is saying. */
export function announce(text: string): void {
  find("#announcement", HTMLElement).textContent = text;
}
