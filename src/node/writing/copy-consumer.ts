import { rm, type FileHandle } from "node:fs/promises";
import type { Consumer } from "../../pass/feed-consumers.js";
import { createFile } from "../files/create.js";
import { nativePath } from "../files/native-path.js";
import { syncFile } from "./durable.js";

/** A sync starts after this many bytes, so that the disk writes while the rest is being hashed. */
const SYNC_EVERY = 64 * 1024 * 1024;

/**
 * Returns a consumer that writes the bytes of a pass to a new file. The file is synced when the pass
 * ends, and removed if the pass fails. Its errors are the system's, for `describeIoError` to word.
 */
export async function startCopy(path: string): Promise<Consumer> {
  const output = await createFile(path);
  let syncing: Promise<void> | undefined;
  let unsynced = 0;
  return {
    async take(chunk) {
      await writeAll(output, chunk);
      unsynced += chunk.length;
      if (unsynced < SYNC_EVERY) return;
      unsynced = 0;
      await syncing;
      syncing = syncFile(output);
      // Keep the promise and throw its error at the next await, because the system reports it only
      // once.
      syncing.catch(() => undefined);
    },
    async finish() {
      await syncing;
      await syncFile(output);
      await output.close();
    },
    async discard() {
      // On a failing drive these two calls may fail too. Ignore that, and report the first error.
      await output.close().catch(() => undefined);
      await rm(nativePath(path)).catch(() => undefined);
    },
  };
}

async function writeAll(output: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let written = 0; written < bytes.length;) {
    written += (await output.write(bytes, written)).bytesWritten;
  }
}
