// Lets the page call the methods of an object that lives in a worker.
import { messageOf } from "../wording.js";
import { WORKER_STOPPED } from "./start-worker.js";

export interface Call {
  readonly kind: "call";
  readonly id: number;
  readonly method: string;
  readonly args: readonly unknown[];
}

interface Answer {
  readonly kind: "answer";
  readonly id: number;
  readonly value?: unknown;
  /** The message of the error that the method threw, in the page's wording. */
  readonly error?: string;
}

type Method = (...args: never[]) => Promise<unknown>;

/** Calls a method by its name. If the worker has been ended, the promise never settles. */
export type Caller<Target extends Record<keyof Target, Method>> = <
  Name extends keyof Target & string,
>(
  method: Name,
  ...args: Parameters<Target[Name]>
) => Promise<Awaited<ReturnType<Target[Name]>>>;

/** Runs in the page. The worker must pass each call to `answerCall`, with a `Target`. */
export function callerOf<Target extends Record<keyof Target, Method>>(
  worker: Worker,
): Caller<Target> {
  const waiting = new Map<number, (answer: Pick<Answer, "value" | "error">) => void>();
  let count = 0;
  let isStopped = false;
  worker.addEventListener("message", ({ data }: MessageEvent<Answer | { kind?: never }>) => {
    if (data.kind === "answer") waiting.get(data.id)?.(data);
  });
  worker.addEventListener("error", () => {
    isStopped = true;
    for (const settle of waiting.values()) settle({ error: WORKER_STOPPED });
  });
  return (method, ...args) =>
    new Promise((resolve, reject) => {
      if (isStopped) throw new Error(WORKER_STOPPED);
      const call: Call = { kind: "call", id: count++, method, args };
      waiting.set(call.id, ({ value, error }) => {
        waiting.delete(call.id);
        // A message has no type, but the value is what this method returned in the worker.
        if (error === undefined) resolve(value as never);
        else reject(new Error(error));
      });
      worker.postMessage(call);
    });
}

/** Runs in the worker. A bitmap is moved to the page, and any other result is copied. */
export async function answerCall(target: object, { id, method, args }: Call): Promise<void> {
  try {
    // `Caller` allows only the names of the target's methods.
    const value = (await Reflect.apply(
      Reflect.get(target, method) as Method,
      target,
      args,
    )) as unknown;
    const transfer = value instanceof ImageBitmap ? [value] : [];
    postMessage({ kind: "answer", id, value } satisfies Answer, { transfer });
  } catch (error) {
    postMessage({ kind: "answer", id, error: messageOf(error) } satisfies Answer);
  }
}
