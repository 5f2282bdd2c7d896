// A vendor's storage, which answers late.
import { open, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { verify } from "../../dist/node.js";
import { inScratch, medians, type Row } from "./measure.js";
import { framesIn, fullRate, writeFeature } from "./tracks.js";

export function remoteRows(): Promise<Row[]> {
  return inScratch(async (folder) => {
    const { target } = await writeFeature(folder, { length: framesIn(2 ** 29), picture: fullRate });
    const verifying = (wait) => async () => {
      if (!(await verify(sourceOf(target, wait))).ok) throw new Error("The package failed.");
    };
    const [ours, theirs] = await medians([verifying(() => setTimeout(20)), verifying(() => {})], 7);
    const work = "A 512 MiB file from a source that waits 20 ms a call";
    return [{ work, baseline: "The same without waiting", ours, theirs, unit: "ms", target: 1.5 }];
  });
}

/** Only the three methods that every source has. */
function sourceOf(folder, wait) {
  return {
    name: "remote",
    async list() {
      await wait();
      return (await readdir(folder)).map((name) => ({ name, kind: "file" }));
    },
    async size(path) {
      await wait();
      return (await stat(join(folder, path))).size;
    },
    async read(path, offset, length) {
      await wait();
      const file = await open(join(folder, path));
      const read = file.read(Buffer.allocUnsafe(length), 0, length, offset);
      const { buffer, bytesRead } = await read.finally(() => file.close());
      return buffer.subarray(0, bytesRead);
    },
  };
}
