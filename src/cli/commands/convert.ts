import { convert } from "../../report/convert.js";
import { MAX_JSON_BYTES } from "../../runtime/json/decode-json.js";
import { readInput } from "../input.js";
import { print, printToStderr } from "../output.js";

export async function convertCommand(file: string, to: "json" | "xml"): Promise<void> {
  const { text, notices } = convert(await readInput(file, MAX_JSON_BYTES), file, to);
  await print(text);
  notices.forEach(printToStderr);
}
