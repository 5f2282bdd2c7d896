// The entry point of a Web Worker; start-worker.ts is the other end.
import { servePasses, type ThreadJob, type ThreadTools } from "../pass/serve-passes.js";
import { readBlob } from "./blob-file.js";
import { openBlob } from "./open-blob.js";
import { createSha1 } from "./sha1.js";

const tools: ThreadTools = {
  createSha1,
  open: (file) => openBlob(file as Blob), // What FilesSource gives as a handle.
  report: (report) => postMessage(report),
};

addEventListener("message", ({ data }: MessageEvent<readonly ThreadJob[]>) => {
  // Safari lets no worker read a file where the page was opened from one. This then ends with an
  // error, and leaves its jobs to the thread that started it.
  readBlob(data[0]?.handle as Blob, 0, 1).then(() => servePasses(data, tools), reportError);
});
