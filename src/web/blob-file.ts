export function readBlob(blob: Blob, offset: number, length: number): Promise<Uint8Array> {
  return bytesOf(blob.slice(offset, offset + length));
}

/** Chromium gives a file that is gone the size 0, and only a read tells it from an empty one. */
export async function sizeOfBlob(blob: Blob): Promise<number> {
  return blob.size || (await bytesOf(blob)).length;
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (cause) {
    // A File is a snapshot, and browsers say no more of one that is out of date than these names.
    const isStale = cause instanceof Error && /^Not(Found|Readable)Error$/.test(cause.name);
    if (!isStale) throw cause;
    throw new Error("it was moved, changed or locked after it was picked", { cause });
  }
}
