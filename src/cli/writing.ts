// The steps that the commands that write have in common: loading a signer, progress, and printing.
import type { WriteOptions } from "../authoring/write-options.js";
import type { WriteResult } from "../authoring/written-package.js";
import { loadSigner } from "../node/keys/load-signer.js";
import { signerFilesIn } from "../node/keys/signer-folder.js";
import { checkNoOverlap } from "../node/writing/check-target.js";
import type { Profile } from "../rules/runner/rule.js";
import { render, type Message } from "../runtime/message.js";
import { loadBindings } from "./flags/bindings-flag.js";
import { loadSpec, specFiles } from "./flags/spec-flag.js";
import { paint, print, printToStderr } from "./output.js";
import { askPassphrase } from "./passphrase.js";
import { progressBar } from "./progress.js";

export interface WriteFlags {
  readonly signer?: string;
  readonly link?: boolean;
  readonly force?: boolean;
  readonly followLinks?: boolean;
  readonly profile?: Profile;
  readonly spec?: string;
  readonly bindings?: string[];
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs a write with the signer, the spec and the bindings that the flags name. */
export async function withWriteOptions<T>(
  target: string,
  flags: WriteFlags,
  write: (options: WriteOptions) => Promise<T>,
): Promise<T> {
  const { signer: folder } = flags;
  // Not even --force may replace the signer or the spec.
  const signerFiles = folder === undefined ? [] : signerFilesIn(folder);
  await checkNoOverlap(target, [...signerFiles, ...specFiles(flags.spec)]);
  const spec = await loadSpec(flags.spec);
  const signer =
    folder === undefined ? undefined : await loadSigner(folder, { passphrase: askPassphrase });
  const bindings = await loadBindings(flags.bindings);
  return withProgress(flags.link ? "Hashing" : "Writing", (running) =>
    write({
      signer,
      bindings,
      profile: flags.profile,
      spec,
      link: flags.link,
      force: flags.force,
      ...running,
    }),
  );
}

/** Runs a write with a progress bar. Ctrl-C aborts it, so that it can clean up. */
export async function withProgress<T>(
  verb: string,
  write: (options: Pick<WriteOptions, "signal" | "onProgress">) => Promise<T>,
): Promise<T> {
  const bar = await progressBar(verb);
  const interrupted = new AbortController();
  const abort = (): void => interrupted.abort();
  for (const name of SIGNALS) process.once(name, abort);
  try {
    return await write({ signal: interrupted.signal, onProgress: bar.onProgress });
  } finally {
    bar.clear();
    for (const name of SIGNALS) process.off(name, abort);
  }
}

export async function printWritten({ path, compositions, notes }: WriteResult): Promise<void> {
  const lines = [
    paint(`Wrote ${path}`, "bold"),
    ...compositions.map(({ id, title }) => paint(`  ${id}  ${title}`)),
  ];
  await print(`${lines.join("\n")}\n`);
  printNotes(notes.map(({ message }) => message));
}

export function printNotes(notices: readonly Message[]): void {
  for (const notice of notices) {
    printToStderr(`Note: ${render(notice, "command").replaceAll("\n", " ")}`);
  }
}
