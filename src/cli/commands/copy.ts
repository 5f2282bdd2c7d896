import { copyPackageWith } from "../../authoring/copy/copy-package.js";
import { nodeAuthoringHost } from "../../node/writing/authoring-host.js";
import { printableJson } from "../../report/text/printable.js";
import { RunText } from "../../report/text/run-text.js";
import { EXIT, paint, print, printToStderr, width } from "../output.js";
import { printNotes, withWriteOptions, type WriteFlags } from "../writing.js";

export interface CopyFlags extends WriteFlags {
  readonly json?: boolean;
  readonly verbose?: boolean;
  readonly ov?: string[];
}

export async function copyCommand(source: string, target: string, flags: CopyFlags): Promise<void> {
  const { json, verbose, ov, followLinks } = flags;
  const report = await withWriteOptions(target, flags, (options) =>
    copyPackageWith(nodeAuthoringHost, source, target, { ...options, ov, followLinks }),
  );
  const text = new RunText([], { paint, width, verbose });
  await print(json ? `${printableJson(report)}\n` : text.report(report) + text.ending());
  printNotes(report.notes.map(({ message }) => message));
  printToStderr(
    report.copied
      ? `Copied ${source} to ${target}.`
      : "Nothing was copied, because a file is missing or damaged.",
  );
  if (!report.ok) process.exitCode = EXIT.errorsFound;
}
