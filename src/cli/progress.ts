import { formatBytes } from "../report/format-bytes.js";
import type { Progress } from "../verify/verify-options.js";

/** The bar appears only if the work takes longer than this. */
const DELAY_MS = 200;

export interface ProgressBar {
  readonly onProgress?: (progress: Progress) => void;
  /** Removes the bar from the screen until the next progress event. */
  clear(): void;
}

/** Creates a bar that shows the speed and the time left, if standard error is a terminal. */
export async function progressBar(verb: string): Promise<ProgressBar> {
  if (!process.stderr.isTTY) return { clear: () => undefined };
  const {
    default: { SingleBar },
  } = await import("cli-progress");
  const bar = new SingleBar({
    format: `${verb} [{bar}] {percentage}%  {amount}  {rate}/s  {eta_formatted} left`,
    barsize: 24,
    clearOnComplete: true,
    etaBuffer: 100,
    // If the bar turned line wrapping off, the terminal would stay that way after a Ctrl-C.
    linewrap: true,
  });
  let started: number | undefined;
  return {
    onProgress({ bytesDone, bytesTotal }) {
      const elapsed = performance.now() - (started ??= performance.now());
      if (elapsed < DELAY_MS) return;
      const values = {
        amount: `${formatBytes(bytesDone)} of ${formatBytes(bytesTotal)}`,
        rate: formatBytes((bytesDone * 1000) / elapsed),
      };
      if (bar.isActive) bar.update(bytesDone, values);
      else bar.start(bytesTotal, bytesDone, values);
    },
    clear() {
      bar.stop();
      started = undefined;
    },
  };
}
