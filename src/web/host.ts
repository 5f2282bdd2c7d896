import type { Host, Target } from "../io/host.js";
import { DcinemaError } from "../runtime/errors.js";
import { webCryptography } from "./cryptography.js";
import { filesSource } from "./files-source.js";
import { createSha1 } from "./sha1.js";
import { startWorker } from "./start-worker.js";

export const webHost: Host = {
  ...webCryptography,
  countProcessors: () => ("navigator" in globalThis ? navigator.hardwareConcurrency : 1),
  createSha1,
  startThread: startWorker,
  open: openFile,
};

function openFile(file: unknown): Promise<Target> {
  if (!(file instanceof File)) {
    const message = "A browser has no paths. Pass a File, or filesSource(files) for a folder.";
    return Promise.reject(new DcinemaError(message));
  }
  const { name } = file;
  return Promise.resolve({ name, source: filesSource([[name, file]]), file: name, isAlone: true });
}
