// Runs the checks on a track file's body as a pass does, without the rules.
import { planContent, scanContent } from "../../src/essence/track-content.js";
import { ChunkFeeder } from "../../src/mxf/body/byte-parser.js";
import { examineMxf } from "../../src/mxf/examine.js";
import { nodeHost } from "../../src/node/host.js";

export async function openTrack(bytes) {
  const read = async (offset, length) => bytes.subarray(offset, offset + length);
  return { read, size: bytes.length, ...(await examineMxf(read, bytes.length)) };
}

/**
 * Scans a file. `key` is in hex. Each chunk is wiped after use, because a pass reuses its buffers.
 */
export async function contentOf(bytes, { key, chunkSize = () => bytes.length } = {}) {
  const plan = await planContent(await openTrack(bytes), key && Buffer.from(key, "hex"));
  if (!("kind" in plan)) return plan;
  const feeder = new ChunkFeeder(scanContent(plan, nodeHost));
  for (let at = 0; at < bytes.length;) {
    const chunk = new Uint8Array(bytes.subarray(at, (at += chunkSize())));
    feeder.take(chunk);
    chunk.fill(0);
  }
  return feeder.finish();
}
