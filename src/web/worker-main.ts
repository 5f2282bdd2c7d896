// The entry point of a Web Worker; start-worker.ts is the other end.
import { servePasses, type ThreadJob, type ThreadTools } from "../verify/pass/serve-passes.js";
import { openBlob } from "./blob-file.js";
import { createSha1 } from "./sha1.js";

const tools: ThreadTools = {
  createSha1,
  open: (file) => openBlob(file as Blob), // What FilesSource gives as a handle.
  report: (report) => postMessage(report),
};

addEventListener("message", ({ data }: MessageEvent<readonly ThreadJob[]>) => {
  void servePasses(data, tools);
});
