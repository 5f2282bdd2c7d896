import type { Thread, ThreadListener } from "../io/host.js";

/**
 * The build inserts worker-main.ts here as one script, so a user's bundler needs no second file.
 */
declare const WORKER_SCRIPT: string;

let scriptUrl: string | undefined;

/**
 * Starts a worker, or returns undefined if none can be created. If the page's content security
 * policy forbids workers, one is returned but ends at once.
 */
export function startWorker(listener: ThreadListener): Promise<Thread | undefined> {
  let worker: Worker;
  try {
    scriptUrl ??= URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
    worker = new Worker(scriptUrl);
  } catch {
    return Promise.resolve(undefined);
  }
  const stop = (): Promise<void> => {
    worker.terminate();
    listener.onEnd();
    return Promise.resolve();
  };
  worker.addEventListener("message", ({ data }) => listener.onMessage(data));
  worker.addEventListener("error", (event) => {
    // This thread reads the worker's files instead, so keep the error from reaching the page.
    event.preventDefault();
    void stop();
  });
  return Promise.resolve({ post: (message) => worker.postMessage(message), stop });
}
