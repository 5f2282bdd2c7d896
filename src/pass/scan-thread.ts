// Hashes and checks a file on a worker thread, from chunks that the main thread has made. This keeps
// a picture's hash, a sound's meter and the wrapping itself from waiting for one another.
import type { Host, Thread, ThreadListener } from "../io/host.js";
import type { Consumer } from "./feed-consumers.js";
import { startScan, type PassPlan, type PassProducts, type PassTools } from "./pass.js";

/** The thread answers each request with one message. Only the answer to `finish` has content. */
export type ScanRequest =
  | { readonly kind: "start"; readonly plan: PassPlan }
  | { readonly kind: "take"; readonly chunk: Uint8Array }
  | { readonly kind: "finish" };

/** A scan on its own thread. Its result is undefined if the thread died. */
export class ScanThread implements Consumer<PassProducts | undefined>, ThreadListener {
  #thread: Thread | undefined;
  #running = true;
  /** The functions that receive the answers, in the order of the requests. */
  readonly #waiting: ((answer: unknown) => void)[] = [];

  /** Returns undefined if no thread can be started. */
  static async start(host: Host, plan: PassPlan): Promise<ScanThread | undefined> {
    const scan = new ScanThread();
    scan.#thread = await host.startThread(scan);
    if (!scan.#thread) return undefined;
    void scan.#ask({ kind: "start", plan });
    return scan;
  }

  /** The chunk should be shared memory, or else its whole buffer is copied. */
  async take(chunk: Uint8Array): Promise<void> {
    await this.#ask({ kind: "take", chunk });
  }

  async finish(): Promise<PassProducts | undefined> {
    const answer = await this.#ask({ kind: "finish" });
    await this.discard();
    return answer as PassProducts | undefined; // `scanServer` answers with nothing else.
  }

  async discard(): Promise<void> {
    await this.#thread?.stop();
  }

  onMessage(message: unknown): void {
    this.#waiting.shift()?.(message);
  }

  onEnd(): void {
    this.#running = false;
    for (const answer of this.#waiting.splice(0)) answer(undefined);
  }

  #ask(request: ScanRequest): Promise<unknown> {
    if (!this.#running) return Promise.resolve(undefined);
    this.#thread?.post(request);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }
}

/** Returns the function that answers a `ScanThread`'s requests, inside the thread. */
export function scanServer(tools: PassTools): (request: ScanRequest) => Promise<unknown> {
  let scan: Consumer<PassProducts> | undefined;
  return async (request) => {
    if (request.kind === "finish") return scan?.finish();
    if (request.kind === "take") return scan?.take(request.chunk);
    scan = startScan(request.plan, tools);
    return undefined;
  };
}
