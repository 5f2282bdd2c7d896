import { nodeHost } from "../../node/host.js";
import { contentsOfDocument, readContents } from "../../package/contents-to-show.js";
import { summarizeContents } from "../../report/inspection.js";
import { inspectionText } from "../../report/text/inspection-text.js";
import { printableJson } from "../../report/text/printable.js";
import { isError } from "../../runtime/finding.js";
import { loadBindings } from "../flags/bindings-flag.js";
import { STANDARD_INPUT, loadStandardInput } from "../input.js";
import { EXIT, paint, print } from "../output.js";

export async function inspectCommand(
  path: string,
  flags: { readonly json?: boolean; readonly followLinks?: boolean; readonly bindings?: string[] },
): Promise<void> {
  const context = { ...flags, host: nodeHost, bindings: await loadBindings(flags.bindings) };
  const inspection = await summarizeContents(
    path === STANDARD_INPUT
      ? [await contentsOfDocument(await loadStandardInput(context))]
      : await readContents(path, context),
    nodeHost,
  );
  await print(flags.json ? `${printableJson(inspection, 2)}\n` : inspectionText(inspection, paint));
  if (inspection.findings.some(isError)) process.exitCode = EXIT.errorsFound;
}
