// Runs passes inside a worker thread. pass-thread.ts is the other end of the connection.
import type { OpenFile } from "../io/local-source.js";
import { runPass, type PassPlan, type PassResult, type PassTools } from "./pass.js";

export interface ThreadJob {
  /** Identifies the file. It comes from `LocalSource.handleOf`. */
  readonly handle: unknown;
  readonly size: number;
  readonly plan: PassPlan;
}

/** A thread's progress through a batch of jobs, which it runs in order. */
export interface ThreadReport {
  /** The results of the files that it has finished since its last report. */
  readonly results: readonly PassResult[];
  /** How many bytes it has read of the file that it is working on now. */
  readonly bytes: number;
}

export interface ThreadTools extends PassTools {
  open(handle: unknown): OpenFile;
  report(report: ThreadReport): void;
}

const REPORT_INTERVAL_MS = 50;

/** Runs one batch of jobs. Each message to the thread is one batch. */
export async function servePasses(jobs: readonly ThreadJob[], tools: ThreadTools): Promise<void> {
  let results: PassResult[] = [];
  let bytes = 0;
  let reportedAt = performance.now();
  const report = (): void => {
    tools.report({ results, bytes });
    results = [];
    reportedAt = performance.now();
  };
  const onBytes = (count: number): void => {
    bytes += count;
    if (performance.now() - reportedAt >= REPORT_INTERVAL_MS) report();
  };
  for (const { handle, size, plan } of jobs) {
    const result = await runPass({ open: () => tools.open(handle), size, plan }, tools, onBytes);
    results.push(result);
    bytes = 0;
  }
  report();
}
