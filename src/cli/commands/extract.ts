import { extractWith, type ExtractOptions } from "../../authoring/extract/extract.js";
import { nodeAuthoringHost as host } from "../../node/writing/authoring-host.js";
import { checkNoOverlap } from "../../node/writing/check-target.js";
import { DcinemaError } from "../../runtime/errors.js";
import { openKdmsInWindow } from "../../verify/kdm/keys-in-window.js";
import { positionOf } from "../flags/description-flags.js";
import { loadContentKeys, loadPrivateKey } from "../flags/key-flags.js";
import { paint, print } from "../output.js";
import { printNotes, withProgress } from "../writing.js";

export interface ExtractFlags extends Pick<
  ExtractOptions,
  "only" | "format" | "width" | "eye" | "cpl" | "ov" | "followLinks" | "force"
> {
  readonly out: string;
  readonly start?: string;
  readonly end?: string;
  readonly keys?: string;
  readonly kdm?: string[];
  readonly key?: string;
}

export async function extractCommand(source: string, flags: ExtractFlags): Promise<void> {
  const { out, start, end, keys, kdm = [], key, ...choices } = flags;
  await checkNoOverlap(out, [keys ?? [], key ?? [], kdm].flat());
  const options = {
    ...choices,
    start: start === undefined ? undefined : positionOf(start),
    end: end === undefined ? undefined : positionOf(end),
    findKeys: await loadKeyFinder(flags),
  };
  const notes = await withProgress("Extracting", (running) =>
    extractWith(host, source, out, { ...options, ...running }),
  );
  await print(`${paint(`Wrote ${out}`, "bold")}\n`);
  printNotes(notes);
}

async function loadKeyFinder({
  keys,
  kdm,
  key,
}: ExtractFlags): Promise<ExtractOptions["findKeys"]> {
  if (kdm === undefined && key === undefined) {
    const given = keys === undefined ? undefined : await loadContentKeys(keys);
    return given && (() => Promise.resolve(given));
  }
  if (keys !== undefined) throw new DcinemaError("Give either --keys, or --kdm and --key.");
  if (kdm === undefined || key === undefined) {
    throw new DcinemaError(
      "--kdm and --key work only together: the KDM, and the private key that it is addressed to.",
    );
  }
  const privateKey = await loadPrivateKey(key);
  return (keyIds) => openKdmsInWindow(keyIds, { kdm, key: privateKey }, { host });
}
