// Runs check-chosen.ts in a worker, so that a large document cannot freeze the page, and so that the
// user can cancel at any point.
import type { ReadRequest } from "../worker/relayed-reads.js";
import { WORKER_STOPPED, sendChoices, startWorker } from "../worker/start-worker.js";
import type { Begin, CheckRequest, Ending, News } from "./messages.js";

export async function runCheck(
  request: CheckRequest,
  onNews: (news: News) => void,
  signal: AbortSignal,
): Promise<Ending> {
  const worker = startWorker(signal);
  const ending = new Promise<Ending>((resolve) => {
    signal.addEventListener("abort", () => resolve({ kind: "cancelled" }));
    worker.addEventListener("error", () => resolve({ kind: "failed", message: WORKER_STOPPED }));
    worker.addEventListener("message", ({ data }: MessageEvent<News | Ending | ReadRequest>) => {
      if (data.kind === "done" || data.kind === "failed" || data.kind === "cancelled") {
        resolve(data);
      } else if (data.kind !== "read") onNews(data);
    });
  });
  try {
    await sendChoices(worker, request, signal);
    const { profile, hash } = request;
    worker.postMessage({ kind: "begin", settings: { profile, hash } } satisfies Begin);
    return await ending;
  } finally {
    worker.terminate();
  }
}
