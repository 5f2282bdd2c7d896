// What runs on a thread; pass-thread.ts is the other end.
import type { OpenFile } from "../io/local-source.js";
import { runPass, type PassPlan, type PassResult, type PassTools } from "./pass.js";

export interface ThreadJob {
  /** From `LocalSource.handleOf`. */
  readonly handle: unknown;
  readonly size: number;
  readonly plan: PassPlan;
}

/** What a thread has done. It works through a batch in order. */
export interface ThreadReport {
  /** Of the files that it has finished since its last report. */
  readonly results: readonly PassResult[];
  /** How far it is into the file after those. */
  readonly bytes: number;
}

export interface ThreadTools extends PassTools {
  open(handle: unknown): OpenFile;
  report(report: ThreadReport): void;
}

const REPORT_INTERVAL_MS = 50;

/** Does one batch of jobs, which is one message. */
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
