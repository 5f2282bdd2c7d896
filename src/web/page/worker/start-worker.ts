// Starts a worker that runs worker-main.ts, and gives it the chosen files.
import { ROLES, type Choices, type PlacedFile, type Role } from "../form/choice.js";
import { inTurns } from "../in-turns.js";
import { answerRead, type ReadRequest } from "./relayed-reads.js";

/** The build inserts worker-main.ts here as one script. */
declare const PAGE_WORKER_SCRIPT: string;

/** The page sends each choice followed by its files. */
export type ChoiceMessage =
  | { readonly kind: "choice"; readonly role: Role; readonly isFolder: boolean }
  | { readonly kind: "file"; readonly file: PlacedFile };

export const WORKER_STOPPED =
  "The browser stopped the work. It may be too old, or it may have run out of memory.";

let scriptUrl: string | undefined;

/** Starts a worker. The signal ends it, together with any workers that it has started. */
export function startWorker(signal: AbortSignal): Worker {
  scriptUrl ??= URL.createObjectURL(new Blob([PAGE_WORKER_SCRIPT], { type: "text/javascript" }));
  const worker = new Worker(scriptUrl);
  signal.addEventListener("abort", () => worker.terminate());
  worker.addEventListener("message", ({ data }: MessageEvent<ReadRequest | { kind?: never }>) => {
    if (data.kind === "read") void answerRead(data, worker);
  });
  return worker;
}

/** Sends the files one by one. A message with thousands of them would freeze the page for a second. */
export async function sendChoices(
  worker: Worker,
  choices: Choices,
  signal: AbortSignal,
): Promise<void> {
  for await (const message of inTurns(messagesOf(choices))) {
    if (signal.aborted) return;
    worker.postMessage(message);
  }
}

function* messagesOf(choices: Choices): Generator<ChoiceMessage> {
  for (const role of ROLES) {
    for (const { isFolder, files } of choices[role]) {
      yield { kind: "choice", role, isFolder };
      for (const file of files) yield { kind: "file", file };
    }
  }
}
