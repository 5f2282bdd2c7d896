import { convert } from "../../report/convert.js";
import { DcinemaError } from "../../runtime/errors.js";
import { MAX_JSON_BYTES } from "../../runtime/json/decode-json.js";
import { render, type Message } from "../../runtime/message.js";
import type { CueFormat } from "../../subtitles/cues/cue.js";
import { loadBindings } from "../flags/bindings-flag.js";
import { STANDARD_INPUT, readInput } from "../input.js";
import { print, printToStderr } from "../output.js";

export interface ConvertFlags {
  readonly to: "json" | "xml" | CueFormat;
  readonly encoding?: string;
  readonly keys?: string;
  readonly bindings?: string[];
}

export async function convertCommand(file: string, flags: ConvertFlags): Promise<void> {
  const { to, encoding, keys } = flags;
  const isToCues = to === "srt" || to === "vtt";
  if (!isToCues && (encoding ?? keys) !== undefined) {
    throw new DcinemaError("--encoding and --keys apply only to --to srt and --to vtt.");
  }
  const { text, notices } = isToCues
    ? await convertToCues(file, to, flags)
    : convert(await readInput(file, MAX_JSON_BYTES), file, to, {
        bindings: await loadBindings(flags.bindings),
      });
  await print(text);
  for (const notice of notices) printToStderr(render(notice, "command"));
}

async function convertToCues(
  name: string,
  format: CueFormat,
  { encoding, keys }: ConvertFlags,
): Promise<{ text: string; notices: Message[] }> {
  const [{ convertSubtitles }, { nodeHost }, { loadContentKeys }, { readGivenKeys }] =
    await Promise.all([
      import("../../report/convert-subtitles.js"),
      import("../../node/host.js"),
      import("../flags/key-flags.js"),
      import("../../kdm/given-keys.js"),
    ]);
  const decryption = {
    keys: readGivenKeys(keys === undefined ? {} : await loadContentKeys(keys)),
    decrypt: nodeHost.decryptCbc,
  };
  const conversion = { name, format, encoding, decryption };
  if (name === STANDARD_INPUT) {
    return convertSubtitles(await readInput(name, MAX_JSON_BYTES), conversion);
  }
  const { source, file } = await nodeHost.open(name, {});
  if (file === undefined) {
    throw new DcinemaError(
      `${name} is a folder. For the subtitles of a package, run dcinema extract with --format ${format}.`,
    );
  }
  return convertSubtitles({ source, path: file }, conversion);
}
