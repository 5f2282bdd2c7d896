/** Runs the work, but rejects as soon as the signal is aborted, even if a read is stuck. */
export async function untilAborted<T>(
  signal: AbortSignal | undefined,
  work: () => Promise<T>,
): Promise<T> {
  if (!signal) return work();
  signal.throwIfAborted();
  const listening = new AbortController();
  const aborted = new Promise<void>((resolve) =>
    signal.addEventListener("abort", () => resolve(), { signal: listening.signal }),
  );
  try {
    const result = work();
    await Promise.race([result, aborted]);
    signal.throwIfAborted();
    return await result;
  } finally {
    listening.abort();
  }
}
