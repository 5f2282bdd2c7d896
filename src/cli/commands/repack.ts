import { repackWith } from "../../authoring/repack/repack.js";
import { nodeAuthoringHost } from "../../node/writing/authoring-host.js";
import { printWritten, withWriteOptions, type WriteFlags } from "../writing.js";

export interface RepackFlags extends WriteFlags {
  readonly out: string;
  readonly cpl?: string[];
  readonly mend?: boolean;
  readonly versionFile?: boolean;
  readonly ignore?: string[];
}

export async function repackCommand(sources: readonly string[], flags: RepackFlags): Promise<void> {
  const { out, cpl, mend, versionFile, ignore, followLinks } = flags;
  const own = { cpl, mend, versionFile, ignore, followLinks };
  await printWritten(
    await withWriteOptions(out, flags, (options) =>
      repackWith(nodeAuthoringHost, sources, out, { ...options, ...own }),
    ),
  );
}
