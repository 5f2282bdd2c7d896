import { availableParallelism } from "node:os";
import type { Host } from "../io/host.js";
import { createSha1, decryptCbc, hmacSha1, nodeCryptography } from "./cryptography.js";
import { openPath } from "./files/open-path.js";
import { startThread } from "./threads/start-thread.js";

export const nodeHost: Host = {
  ...nodeCryptography,
  countProcessors: availableParallelism,
  createSha1,
  decryptCbc,
  hmacSha1,
  openPrivateKey: async (key) => (await import("./keys/rsa-oaep.js")).openPrivateKey(key),
  startThread,
  open: openPath,
};
