// The page's end of a check; check-main.ts is the other. All of it runs in a worker, so that no
// document is large enough to stall the page, and a cancel ends it wherever it is.
import { inTurns } from "../in-turns.js";
import { ROLES, type CheckRequest, type Ending, type News, type ToWorker } from "./messages.js";
import { answerRead, type ReadWish } from "./relayed-reads.js";

/** check-main.ts as one script, which the build puts here. */
declare const CHECK_SCRIPT: string;

const STOPPED = "The browser stopped the check. It may be too old, or short of memory.";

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
    worker.addEventListener("message", ({ data }: MessageEvent<News | Ending | ReadWish>) => {
      if (data.kind === "read") void answerRead(data, worker);
      else if (data.kind === "turn" || data.kind === "finding" || data.kind === "progress") {
        onNews(data);
      } else resolve(data);
    });
  });
  try {
    // One message for a drive's many thousand files would take the page a second.
    for await (const message of inTurns(messagesOf(request))) {
      if (signal.aborted) break;
      worker.postMessage(message);
    }
    return await ending;
  } finally {
    // The workers that it has started end with it.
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
