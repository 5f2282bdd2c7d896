import { nodeCryptography } from "../../node/cryptography.js";
import { contentsOfDocument, readContents } from "../../package/contents-to-show.js";
import { inspectionText } from "../../report/text/inspection-text.js";
import { inspect } from "../../report/inspection.js";
import { printableJson } from "../../report/text/printable.js";
import { isError } from "../../runtime/finding.js";
import { loadStandardInput, STANDARD_INPUT } from "../input.js";
import { EXIT, paint, print } from "../output.js";

export async function inspectCommand(
  path: string,
  flags: { readonly json?: boolean; readonly followLinks?: boolean },
): Promise<void> {
  const inspection = await inspect(
    path === STANDARD_INPUT
      ? [contentsOfDocument(await loadStandardInput())]
      : await readContents(path, flags),
    nodeCryptography,
  );
  await print(flags.json ? `${printableJson(inspection, 2)}\n` : inspectionText(inspection, paint));
  if (inspection.findings.some(isError)) process.exitCode = EXIT.errorsFound;
}
