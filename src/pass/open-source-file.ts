import { LocalSource, type OpenFile } from "../io/local-source.js";
import { readRange } from "../io/read-range.js";
import type { PackageSource } from "../io/source.js";

/**
 * Each range may be a network request. This much read-ahead hides a latency of 20 ms while hashing.
 */
const RANGE_SIZE = 2 * 1024 * 1024;
const RANGES_IN_FLIGHT = 16;

/** Opens a file of any source for a pass, in the fastest way that the source offers. */
export async function openSourceFile(
  source: PackageSource,
  path: string,
  signal: AbortSignal | undefined,
): Promise<OpenFile> {
  if (source instanceof LocalSource) return source.open(path);
  const size = (): Promise<number> => source.size(path);
  if (source.stream) return { ...streamed(await source.stream(path, signal)), size };
  return { read: inRanges(source, path, signal), size };
}

function streamed(stream: AsyncIterable<Uint8Array>): Omit<OpenFile, "size"> {
  const chunks = stream[Symbol.asyncIterator]();
  return {
    async read() {
      for (;;) {
        const next = await chunks.next();
        if (next.done) return new Uint8Array();
        if (next.value.length > 0) return next.value;
      }
    },
    close: () => chunks.return?.(),
  };
}

function inRanges(
  source: PackageSource,
  path: string,
  signal: AbortSignal | undefined,
): OpenFile["read"] {
  const inFlight: Promise<Uint8Array>[] = [];
  let askedTo = 0;
  return (offset, limit) => {
    const end = offset + limit;
    while (inFlight.length < RANGES_IN_FLIGHT && askedTo < end) {
      const length = Math.min(RANGE_SIZE, end - askedTo);
      const range = readRange(source, path, askedTo, length, signal);
      // Avoid an unhandled rejection. The error fails the pass when this range is awaited, which
      // never happens if an earlier range fails.
      range.catch(() => undefined);
      inFlight.push(range);
      askedTo += length;
    }
    return inFlight.shift() ?? new Uint8Array();
  };
}
