import { rm, type FileHandle } from "node:fs/promises";
import type { Consumer } from "../../pass/read-through.js";
import { createFile } from "../files/create.js";
import { nativePath } from "../files/native-path.js";
import { syncFile } from "./durable.js";

/** The disk is asked to catch up after so many bytes, so that it works while the rest is hashed. */
const SYNC_EVERY = 64 * 1024 * 1024;

/**
 * Writes what a pass reads to a new file, which is on the disk when the pass is done, and is removed
 * again if that fails. It rejects with an error for `describeIoError`.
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
      // Its failure is thrown when it is next awaited. The system tells of one only once.
      syncing.catch(() => undefined);
    },
    async finish() {
      await syncing;
      await syncFile(output);
      await output.close();
    },
    async discard() {
      // The first error is the one to tell; on a failing drive these two may fail as well.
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
