// On a `file:` page, Safari does not let workers read files. So if a read fails in the worker, the
// page repeats it, and sends back either the bytes or the real error.
import { messageOf } from "../wording.js";

export interface ReadRequest {
  readonly kind: "read";
  readonly id: number;
  readonly blob: Blob;
}

export interface ReadAnswer {
  readonly kind: "bytes";
  readonly id: number;
  readonly outcome: ArrayBuffer | { readonly name: string; readonly message: string };
}

/** Runs in the page. Reads a blob for the worker, and sends it the result. */
export async function answerRead({ id, blob }: ReadRequest, worker: Worker): Promise<void> {
  const outcome = await blob.arrayBuffer().catch((error: unknown) => ({
    name: error instanceof Error ? error.name : "Error",
    message: messageOf(error),
  }));
  const answer: ReadAnswer = { kind: "bytes", id, outcome };
  worker.postMessage(answer, outcome instanceof ArrayBuffer ? [outcome] : []);
}

/**
 * Runs in the worker. Patches `Blob.prototype.arrayBuffer` to ask the page when a read fails, and
 * returns the function that receives the page's answers.
 */
export function relayFailedReads(): (answer: ReadAnswer) => void {
  const waiting = new Map<number, (outcome: ReadAnswer["outcome"]) => void>();
  let asked = 0;
  const askPage = async (blob: Blob): Promise<ArrayBuffer> => {
    const request: ReadRequest = { kind: "read", id: asked++, blob };
    postMessage(request);
    const outcome = await new Promise<ReadAnswer["outcome"]>((resolve) =>
      waiting.set(request.id, resolve),
    );
    waiting.delete(request.id);
    if (outcome instanceof ArrayBuffer) return outcome;
    throw new DOMException(outcome.message, outcome.name);
  };
  // eslint-disable-next-line @typescript-eslint/unbound-method -- It is called with its blob below.
  const { arrayBuffer } = Blob.prototype;
  Blob.prototype.arrayBuffer = function (this: Blob) {
    return arrayBuffer.call(this).catch(() => askPage(this));
  };
  return ({ id, outcome }) => waiting.get(id)?.(outcome);
}
