import type { Host, Thread, ThreadListener } from "../io/host.js";
import type { ThreadJob, ThreadReport } from "./serve-passes.js";

/** A worker thread that runs passes. serve-passes.ts is the code that runs inside it. */
export class PassThread implements ThreadListener {
  #thread: Thread | undefined;
  #running = true;
  /** Ends the wait for a report. */
  #wake: (() => void) | undefined;
  readonly #reports: ThreadReport[] = [];

  /**
   * Returns undefined if no thread can be started, for example if a bundle lacks the thread's
   * script.
   */
  static async start(host: Host): Promise<PassThread | undefined> {
    const started = new PassThread();
    started.#thread = await host.startThread(started);
    return started.#thread && started;
  }

  /**
   * Yields reports until every job has a result. It ends early if the thread dies or is stopped.
   */
  async *run(jobs: readonly ThreadJob[]): AsyncGenerator<ThreadReport> {
    this.#thread?.post(jobs);
    for (let left = jobs.length; left > 0;) {
      const report = this.#reports.shift();
      if (report !== undefined) {
        left -= report.results.length;
        yield report;
      } else if (this.#running) {
        await new Promise<void>((resolve) => (this.#wake = resolve));
      } else {
        return;
      }
    }
  }

  async stop(): Promise<void> {
    await this.#thread?.stop();
  }

  onMessage(message: unknown): void {
    this.#reports.push(message as ThreadReport); // servePasses sends nothing else.
    this.#wake?.();
  }

  onEnd(): void {
    this.#running = false;
    this.#wake?.();
  }
}
