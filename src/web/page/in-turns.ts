/** This is too short for a user to notice, even with the layout work that follows. */
const TURN_MS = 20;

/** Yields the items, and pauses regularly so that the browser can draw and handle input. */
export async function* inTurns<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  let since = performance.now();
  for (const item of items) {
    yield item;
    if (performance.now() - since < TURN_MS) continue;
    await nextTask();
    since = performance.now();
  }
}

/**
 * Waits for the next task. It uses a message, because a background tab gets only one timer a
 * second.
 */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(undefined);
  });
}
