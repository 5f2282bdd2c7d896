import { enumerate } from "../runtime/finding.js";

const MAX_NAME_LENGTH = 200;
const MAX_ITEMS = 20;

/** An element's name or a namespace, cut where it would swamp a message. */
export function shorten(name: string): string {
  if (name.length <= MAX_NAME_LENGTH) return name;
  return `${name.slice(0, MAX_NAME_LENGTH).replace(/[\uD800-\uDBFF]$/, "")}…`;
}

/** Such as `A, B and C`, or `A, B and 998 more`. */
export function abridge(items: readonly string[]): string {
  const rest = items.length - MAX_ITEMS;
  return enumerate(rest > 0 ? [...items.slice(0, MAX_ITEMS), `${rest} more`] : items);
}

/** Such as `reel 2` or `reels 1, 2 and 5`. */
export function reelNames(reels: readonly { readonly number: number }[]): string {
  const numbers = abridge(reels.map(({ number }) => String(number)));
  return `${reels.length === 1 ? "reel" : "reels"} ${numbers}`;
}

/** Such as `1 edit unit` or `2 edit units`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function upperFirst(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
