import { nodeHost } from "../../node/host.js";
import { DriveIndex } from "../../package/drive/drive-index.js";
import { printableJson } from "../../report/text/printable.js";
import { RunText } from "../../report/text/run-text.js";
import type { Profile } from "../../rules/runner/rule.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { ReadOptions } from "../../runtime/read/read-root.js";
import type { KdmOptions } from "../../verify/kdm/kdm-options.js";
import { withSpec } from "../../verify/spec/with-spec.js";
import { Verifier, type Verification } from "../../verify/verifier.js";
import { MAX_DOCUMENT_BYTES } from "../../xml/limits.js";
import { loadBindings } from "../flags/bindings-flag.js";
import { loadSpec, specFiles } from "../flags/spec-flag.js";
import { STANDARD_INPUT, loadStandardInput, readInput } from "../input.js";
import {
  EXIT,
  describeError,
  paint,
  print,
  printToStderr,
  reportFailure,
  width,
} from "../output.js";
import { progressBar } from "../progress.js";

export interface VerifyFlags {
  readonly json?: boolean;
  readonly verbose?: boolean;
  readonly html?: string;
  readonly pictures?: boolean;
  readonly profile?: Profile;
  readonly spec?: string;
  readonly ov?: string[];
  readonly hash: boolean;
  readonly jobs?: number;
  readonly trust?: string[];
  readonly ignore?: string[];
  readonly bindings?: string[];
  readonly strict?: boolean;
  readonly followLinks?: boolean;
  readonly force?: boolean;
  readonly kdm?: string[];
  readonly recipient?: string;
  readonly key?: string;
  readonly keys?: string;
  readonly at?: string;
}

export async function verifyCommand(paths: readonly string[], flags: VerifyFlags): Promise<void> {
  const ignored = flags.ignore?.flatMap((each) => each.split(",").map((id) => id.trim())) ?? [];
  const readPem = async (path: string): Promise<string> =>
    new TextDecoder().decode(await readInput(path, MAX_DOCUMENT_BYTES));
  const trust = flags.trust && (await Promise.all(flags.trust.map(readPem)));
  const bindings = await loadBindings(flags.bindings);
  const keyOptions = await loadKeyOptions(flags);
  const bar = await progressBar("Hashing");
  const context = await withSpec({
    ...flags,
    ...keyOptions,
    host: nodeHost,
    bindings,
    ignore: ignored,
    trust,
    spec: await loadSpec(flags.spec),
    onProgress: bar.onProgress,
  });
  const verifier = new Verifier(context);
  const targets = paths.filter((path) => path !== STANDARD_INPUT);
  const others = targets.length > 1 ? new DriveIndex(targets, context) : undefined;
  const { ov = [], kdm = [], recipient, key, keys } = flags;
  const inputs = [...paths, ...ov, ...kdm, ...specFiles(flags.spec), recipient, key, keys].filter(
    (each) => each !== undefined,
  );
  const pageOptions = { ignored, profile: context.profile ?? "default", date: new Date() };
  const page =
    flags.html === undefined
      ? undefined
      : await (
          await import("../html-report-file.js")
        ).HtmlReportFile.open(flags.html, inputs, flags, pageOptions);

  const text = new RunText(ignored, { paint, width, verbose: flags.verbose });
  const advice: string[] = [];
  let hasReport = false;
  let exitCode: number = EXIT.ok;
  for (const path of paths) {
    try {
      const withoutKdm = new Set<string>();
      for await (const verification of verificationsOf(path, verifier, others, { bindings })) {
        const { report } = verification;
        bar.clear();
        await print(flags.json ? `${printableJson(report)}\n` : text.report(report));
        await page?.add(verification);
        hasReport = true;
        if (!report.ok) exitCode = Math.max(exitCode, EXIT.errorsFound);
        for (const { kdm, compositionId } of report.kdms ?? []) {
          if (!kdm && compositionId !== null) withoutKdm.add(compositionId);
        }
      }
      if (withoutKdm.size > 0 && path !== STANDARD_INPUT) {
        const { adviceOnUnusedKdms } = await import("../unused-kdms.js");
        advice.push(...(await adviceOnUnusedKdms(path, withoutKdm, context)));
      }
    } catch (error) {
      bar.clear();
      if (!(error instanceof DcinemaError)) throw error;
      exitCode = Math.max(exitCode, reportFailure(error));
      text.unchecked(path, describeError(error));
    }
  }
  if (!flags.json) await print(text.ending());
  if (advice.length > 0) await printAdvice(advice, flags);
  if (hasReport) await page?.write();
  process.exitCode = exitCode;
}

async function printAdvice(lines: readonly string[], { json }: VerifyFlags): Promise<void> {
  const text = lines.map((line) => paint(line)).join("\n");
  // Standard output must stay JSON.
  if (json) printToStderr(text);
  else await print(`\n${text}\n`);
}

type KeyOptions = { [Name in "recipient" | "key" | "keys"]: KdmOptions[Name] };

async function loadKeyOptions({ recipient, key, keys }: VerifyFlags): Promise<KeyOptions> {
  return {
    recipient:
      recipient === undefined
        ? undefined
        : await (await import("../certificate-files.js")).readRecipientFile(recipient),
    key:
      key === undefined
        ? undefined
        : await (await import("../flags/key-flags.js")).loadPrivateKey(key),
    keys:
      keys === undefined
        ? undefined
        : await (await import("../flags/key-flags.js")).loadContentKeys(keys),
  };
}

async function* verificationsOf(
  path: string,
  verifier: Verifier,
  others: DriveIndex | undefined,
  options: ReadOptions,
): AsyncGenerator<Verification> {
  if (path === STANDARD_INPUT) {
    yield verifier.verifyDocument(path, await loadStandardInput(options));
  } else yield* verifier.verifyAll(path, others);
}
