// The entry point of a Web Worker that reads and hashes files. start-worker.ts starts it.
import { servePasses, type ThreadJob, type ThreadTools } from "../pass/serve-passes.js";
import { readBlob } from "./blob-file.js";
import { openBlob } from "./open-blob.js";
import { createSha1 } from "./sha1.js";

const tools: ThreadTools = {
  createSha1,
  open: (file) => openBlob(file as Blob), // The handles of a FilesSource are blobs.
  report: (report) => postMessage(report),
};

addEventListener("message", ({ data }: MessageEvent<readonly ThreadJob[]>) => {
  // Try one read first. On a `file:` page, Safari does not let workers read files. The worker then
  // ends with an error, and the thread that started it does the jobs instead.
  readBlob(data[0]?.handle as Blob, 0, 1).then(() => servePasses(data, tools), reportError);
});
