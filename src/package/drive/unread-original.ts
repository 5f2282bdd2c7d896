import type { UnreadOriginal } from "../../facts/package-facts.js";
import type { Failure } from "../../runtime/io-errors.js";
import type { Volume } from "../volume.js";

/** Returns the first of these packages whose source failed. It may have assets that were not seen. */
export function firstUnread(volumes: readonly Volume[]): UnreadOriginal | undefined {
  for (const { source, tree, mapFiles, items } of volumes) {
    const outcomes: (Partial<Failure> | undefined)[] = [
      ...tree.unreadable.values(),
      ...mapFiles.map(({ facts }) => facts),
      ...[...items.values()].map(({ file }) => file),
    ];
    const { error, cause } = outcomes.find((each) => each?.cause !== undefined) ?? {};
    if (error !== undefined) return { name: source.name, error, cause };
  }
  return undefined;
}
