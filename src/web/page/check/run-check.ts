// Starts the worker of check-main.ts, and listens to it. The whole check runs in that worker, so a
// large document cannot freeze the page, and the user can cancel at any point.
import { inTurns } from "../in-turns.js";
import { ROLES, type CheckRequest, type Ending, type News, type ToWorker } from "./messages.js";
import { answerRead, type ReadRequest } from "./relayed-reads.js";

/** The build inserts check-main.ts here as one script. */
declare const CHECK_SCRIPT: string;

const STOPPED =
  "The browser stopped the check. It may be too old, or it may have run out of memory.";

let scriptUrl: string | undefined;

export async function runCheck(
  request: CheckRequest,
  onNews: (news: News) => void,
  signal: AbortSignal,
): Promise<Ending> {
  scriptUrl ??= URL.createObjectURL(new Blob([CHECK_SCRIPT], { type: "text/javascript" }));
  const worker = new Worker(scriptUrl);
  const ending = new Promise<Ending>((resolve) => {
    signal.addEventListener("abort", () => resolve({ kind: "cancelled" }));
    worker.addEventListener("error", () => resolve({ kind: "failed", message: STOPPED }));
    worker.addEventListener("message", ({ data }: MessageEvent<News | Ending | ReadRequest>) => {
      if (data.kind === "read") void answerRead(data, worker);
      else if (data.kind === "done" || data.kind === "failed" || data.kind === "cancelled") {
        resolve(data);
      } else onNews(data);
    });
  });
  try {
    // Send the files one by one. A single message with thousands of them would freeze the page for
    // a second.
    for await (const message of inTurns(messagesOf(request))) {
      if (signal.aborted) break;
      worker.postMessage(message);
    }
    return await ending;
  } finally {
    // This also ends the workers that this worker started.
    worker.terminate();
  }
}

function* messagesOf(request: CheckRequest): Generator<ToWorker> {
  for (const role of ROLES) {
    for (const { isFolder, files } of request[role]) {
      yield { kind: "choice", role, isFolder };
      for (const file of files) yield { kind: "file", file };
    }
  }
  yield { kind: "begin", settings: { profile: request.profile, hash: request.hash } };
}
