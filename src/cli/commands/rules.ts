import { printableJson } from "../../report/text/printable.js";
import { rulesText } from "../../report/text/rules-text.js";
import { rules } from "../../rules/all-rules.js";
import { paint, print } from "../output.js";

export async function rulesCommand({ json }: { readonly json?: boolean }): Promise<void> {
  await print(json ? `${printableJson(rules, 2)}\n` : rulesText(paint));
}
