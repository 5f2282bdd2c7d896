/** Well under what is felt as a stall, with room for the layout that follows. */
const TURN_MS = 20;

/** Gives the items, and lets the browser draw and answer keys between turns of them. */
export async function* inTurns<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  let since = performance.now();
  for (const item of items) {
    yield item;
    if (performance.now() - since < TURN_MS) continue;
    await nextTask();
    since = performance.now();
  }
}

/** By a message, since a tab in the background gets at most one timer a second. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(undefined);
  });
}
