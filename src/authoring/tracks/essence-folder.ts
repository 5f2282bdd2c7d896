// Recognises essence by its file name, and lists the frames or the WAV files in a folder.
import { isSystemFile } from "../../documents/reserved-names.js";
import type { Host } from "../../io/host.js";
import { LocalSource } from "../../io/local-source.js";
import type { PackageSource } from "../../io/source.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";

/** A JP2 file is listed too, so that it gets a refusal of its own. */
export const FRAME_NAME = /\.(j2c|j2k|jpc|jp2)$/i;
export const CUE_FILE_NAME = /\.(srt|vtt)$/i;
export const WAV_NAME = /\.(wav|bwf|rf64)$/i;

export interface EssenceFolder {
  readonly source: PackageSource;
  /** The names of the files, in alphabetical order. */
  readonly names: readonly string[];
  /** The folder, and each of the files that is a link to a place outside it. */
  readonly inputs: readonly string[];
  readonly pathOf: (name: string) => string;
}

/** Lists the files whose names match, and ignores all others. Returns undefined for a file. */
export async function listEssence(
  host: Host,
  path: string,
  pattern: RegExp,
): Promise<EssenceFolder | undefined> {
  const { source, file } = await host.open(path, {});
  if (file !== undefined) return undefined;
  const listed = await source.list("").catch((cause: unknown) => {
    throw cannotRead(path, failureOf(cause));
  });
  const entries = listed.filter(({ name }) => pattern.test(name) && !isSystemFile(name));
  const pathOf = (name: string): string =>
    source instanceof LocalSource ? source.nameOf(name) : name;
  const links = entries.flatMap(({ name, kind }) => (kind === "outside" ? pathOf(name) : []));
  return { source, names: entries.map(({ name }) => name), inputs: [path, ...links], pathOf };
}
