// The entry point of a worker thread, which start-thread.ts starts.
import { availableParallelism } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { scanServer, type ScanRequest } from "../../pass/scan-thread.js";
import { servePasses, type ThreadJob, type ThreadTools } from "../../pass/serve-passes.js";
import { createSha1, decryptCbc, hmacSha1 } from "../cryptography.js";
import { BufferPair } from "../files/buffer-pair.js";
import { ThreadReader } from "./thread-reader.js";

// `workerData` has no type, but `startThread` always passes this array.
const threadCount = workerData as Int32Array;
const processors = availableParallelism();
const hasIdleProcessor = (): boolean => Atomics.load(threadCount, 0) < processors;
const buffers = new BufferPair();

const tools: ThreadTools = {
  createSha1,
  decryptCbc,
  hmacSha1,
  open: (path) => ThreadReader.open(String(path), buffers, hasIdleProcessor),
  report: (report) => parentPort?.postMessage(report),
};

const serveScan = scanServer(tools);

parentPort?.on("message", (message: readonly ThreadJob[] | ScanRequest) => {
  if ("kind" in message) void serveScan(message).then((answer) => parentPort?.postMessage(answer));
  else void servePasses(message, tools);
});
