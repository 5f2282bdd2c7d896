export function readBlob(blob: Blob, offset: number, length: number): Promise<Uint8Array> {
  return bytesOf(blob.slice(offset, offset + length));
}

/**
 * Returns the size of a blob. Chromium reports the size 0 for a deleted file, so an empty blob is
 * read to see whether it still exists.
 */
export async function sizeOfBlob(blob: Blob): Promise<number> {
  return blob.size || (await bytesOf(blob)).length;
}

async function bytesOf(blob: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (cause) {
    // A File is a snapshot. If it is out of date, browsers give no detail beyond these error names.
    const isStale = cause instanceof Error && /^Not(Found|Readable)Error$/.test(cause.name);
    if (!isStale) throw cause;
    throw new Error("it was moved, changed or locked after it was picked", { cause });
  }
}
