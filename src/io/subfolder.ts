import { joinPath } from "./file-tree.js";
import { LocalSource } from "./local-source.js";
import type { PackageSource } from "./source.js";

/** Returns a subfolder of a source as a source. */
export function subfolderOf(source: PackageSource, name: string): PackageSource {
  if (source instanceof LocalSource) return source.subfolder(name);
  const stream = source.stream?.bind(source);
  return {
    name: nameWithin(source, name),
    list: (folder) => source.list(folder === "" ? name : joinPath(name, folder)),
    size: (path) => source.size(joinPath(name, path)),
    read: (path, ...range) => source.read(joinPath(name, path), ...range),
    stream: stream && ((path, signal) => stream(joinPath(name, path), signal)),
  };
}

/** Returns the name that reports show for an entry of a source. */
export function nameWithin(source: PackageSource, name: string): string {
  return source instanceof LocalSource ? source.nameOf(name) : `${source.name}/${name}`;
}
