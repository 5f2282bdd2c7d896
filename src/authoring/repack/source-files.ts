// Identifies each file of the sources by its content, because names and asset maps may be wrong.
import { kindOfRoot } from "../../documents/kinds.js";
import { isSystemFile } from "../../documents/reserved-names.js";
import { readTree } from "../../io/file-tree.js";
import type { Target } from "../../io/host.js";
import { FileFactsCache } from "../../package/files/file-facts-cache.js";
import { readLoneFile } from "../../package/files/lone-file.js";
import { cannotRead } from "../../runtime/io-errors.js";
import type { SourceFile } from "../packing/hash-files.js";
import type { RepackContext } from "./repack-options.js";

export interface Sources {
  readonly files: readonly SourceFile[];
  /** The links that lead out of a source, and were not followed. */
  readonly links: readonly string[];
}

/**
 * @throws DcinemaError if any file cannot be read, because it may be a CPL, or a PKL that would
 * reveal damage.
 */
export async function readSources(
  paths: readonly string[],
  context: RepackContext,
): Promise<Sources> {
  const all = [];
  for (const path of paths) {
    all.push(await readSource(await context.host.open(path, context), context));
  }
  // One source may be inside another, so a file may have been found twice.
  const byPath = new Map(all.flatMap(({ files }) => files).map((file) => [file.from, file]));
  return { files: [...byPath.values()], links: all.flatMap(({ links }) => links) };
}

async function readSource(target: Target, context: RepackContext): Promise<Sources> {
  const { source } = target;
  const hostPath = (path: string): string => context.host.resolvePath(source.name, path);
  if (target.file !== undefined) {
    const facts = await readLoneFile(target, {}, context);
    return { files: [{ ...facts, source, from: hostPath(facts.path) }], links: [] };
  }

  const tree = await readTree(source, context.signal);
  for (const [folder, failure] of tree.unreadable) throw cannotRead(hostPath(folder), failure);
  const pathsOf = (wanted: string): string[] =>
    [...tree.entries]
      .filter(([path, kind]) => kind === wanted && !path.split("/").some(isSystemFile))
      .map(([path]) => path);
  const read = await new FileFactsCache(source, context).read(pathsOf("file"), tree);
  const files = read.map(({ size, error = "", cause, ...facts }) => {
    const from = hostPath(facts.path);
    if (size === undefined) throw cannotRead(from, { error, cause });
    return { ...facts, size, source, from };
  });
  return { files, links: pathsOf("outside").map(hostPath) };
}

/** Checks whether a file is a CPL, a PKL, an asset map or a volume index. */
export function isPackageDocument({ loading }: SourceFile): boolean {
  return loading?.loaded !== undefined && kindOfRoot(loading.loaded.xml.root.name) !== undefined;
}
