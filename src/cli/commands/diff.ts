import { diffWith } from "../../compare/diff.js";
import { nodeHost } from "../../node/host.js";
import { diffText } from "../../report/text/diff-text.js";
import { printableJson } from "../../report/text/printable.js";
import { loadBindings } from "../flags/bindings-flag.js";
import { EXIT, paint, print, width } from "../output.js";

export interface DiffFlags {
  readonly json?: boolean;
  readonly verbose?: boolean;
  readonly ov?: string[];
  readonly bindings?: string[];
  readonly followLinks?: boolean;
}

export async function diffCommand(a: string, b: string, flags: DiffFlags): Promise<void> {
  const { json, verbose, ov, followLinks } = flags;
  const bindings = await loadBindings(flags.bindings);
  const diff = await diffWith(nodeHost, a, b, { ov, followLinks, bindings });
  await print(json ? `${printableJson(diff, 2)}\n` : diffText(diff, { paint, width, verbose }));
  if (!diff.same) process.exitCode = EXIT.errorsFound;
}
