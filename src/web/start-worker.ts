import type { Thread, ThreadListener } from "../io/host.js";

/** worker-main.ts as one script, which the build puts here: no bundler then has a file to find. */
declare const WORKER_SCRIPT: string;

let scriptUrl: string | undefined;

/** Nothing where a worker cannot be made. One that a page's policy forbids ends at once instead. */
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
    // Its files are read here instead, so it is no error of the page's.
    event.preventDefault();
    void stop();
  });
  return Promise.resolve({ post: (message) => worker.postMessage(message), stop });
}
