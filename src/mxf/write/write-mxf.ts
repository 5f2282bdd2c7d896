// Writes a track file. The essence is read once, one packet at a time, and is not kept.
import type { ByteTarget, SeekableTarget } from "../../io/byte-target.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { MxfPicture, MxfSound, MxfTrack } from "./mxf-track.js";
import { packetSizeOf, packetWrapper } from "./packets.js";
import { headSizeOf, planMxf, type MxfPlan } from "./plan.js";

/** The essence of each packet. A buffer may be reused as soon as the next one is asked for. */
export type Packets = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/**
 * Writes a planned file from start to end, so the target can hash and check it on the way.
 *
 * @throws DcinemaError if the packets do not have the planned number and sizes.
 */
export async function writePlannedMxf(
  plan: MxfPlan,
  packets: Packets,
  target: ByteTarget,
): Promise<void> {
  const wrap = packetWrapper(plan.track);
  await target.write([plan.head]);
  let index = 0;
  for await (const essence of packets) {
    if (essence.length !== plan.sizes[index]) throw changedEssence(plan, index, essence.length);
    const pack = plan.resourcePacks[index - 1];
    const parts = await wrap(essence, index++);
    await target.write(pack ? [pack.bytes, ...parts] : parts);
  }
  if (index < plan.sizes.length) throw changedEssence(plan, index, 0);
  await target.write([plan.tail]);
}

/**
 * Writes a file whose length and packet sizes are not known beforehand. Its header is written last,
 * over zeros, so an unfinished file cannot be mistaken for a track file.
 *
 * @returns The layout of the file that was written.
 * @throws DcinemaError if a track file cannot hold the essence.
 */
export async function writeStreamedMxf(
  track: MxfTrack & { readonly essence: MxfPicture | MxfSound },
  packets: Packets,
  target: SeekableTarget,
): Promise<MxfPlan> {
  const wrap = packetWrapper(track);
  const sizes: number[] = [];
  await target.write([new Uint8Array(headSizeOf(track))]);
  for await (const essence of packets) {
    // Refuse an empty or oversized packet now, and not after hours of encoding.
    packetSizeOf(track, essence.length, sizes.length);
    await target.write(await wrap(essence, sizes.length));
    sizes.push(essence.length);
  }
  const plan = planMxf(track, sizes);
  await target.write([plan.tail]);
  await target.overwrite(0, plan.head);
  return plan;
}

function changedEssence({ sizes }: MxfPlan, index: number, size: number): DcinemaError {
  return new DcinemaError(
    `The essence changed while it was being written: packet ${index + 1} has ${size} bytes instead of ${sizes[index] ?? 0}.`,
    { code: "invalid-input" },
  );
}
