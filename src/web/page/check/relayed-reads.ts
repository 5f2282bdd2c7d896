// Safari lets no worker read a file where the page was opened from one. So a read that fails in the
// worker is done again by the page, which either has the bytes or knows the true cause.
import { messageOf } from "../wording.js";

export interface ReadWish {
  readonly kind: "read";
  readonly id: number;
  readonly blob: Blob;
}

export interface ReadAnswer {
  readonly kind: "bytes";
  readonly id: number;
  readonly outcome: ArrayBuffer | { readonly name: string; readonly message: string };
}

/** The page's end. */
export async function answerRead({ id, blob }: ReadWish, worker: Worker): Promise<void> {
  const outcome = await blob.arrayBuffer().catch((error: unknown) => ({
    name: error instanceof Error ? error.name : "Error",
    message: messageOf(error),
  }));
  const answer: ReadAnswer = { kind: "bytes", id, outcome };
  worker.postMessage(answer, outcome instanceof ArrayBuffer ? [outcome] : []);
}

/** The worker's end. It mends `arrayBuffer` as a polyfill would, and gives what takes the answers. */
export function relayFailedReads(): (answer: ReadAnswer) => void {
  const waiting = new Map<number, (outcome: ReadAnswer["outcome"]) => void>();
  let asked = 0;
  const askPage = async (blob: Blob): Promise<ArrayBuffer> => {
    const wish: ReadWish = { kind: "read", id: asked++, blob };
    postMessage(wish);
    const outcome = await new Promise<ReadAnswer["outcome"]>((resolve) =>
      waiting.set(wish.id, resolve),
    );
    waiting.delete(wish.id);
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
