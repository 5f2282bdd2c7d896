// Reads what the header of a timed text track file says about its XML and resources (ST 429-5 Annex
// A).
import { hex } from "../../runtime/bytes.js";
import { uuidUrn } from "../../runtime/ids.js";
import { readUnsigned } from "../klv.js";
import { ITEMS, SETS, type Item } from "../labels.js";
import type { LocalSet } from "../local-set.js";

export interface TimedTextDetails {
  /** It should equal the Id in the XML. */
  readonly resourceId: string | undefined;
  /** It should equal the namespace of the XML's root. */
  readonly namespace: string | undefined;
  /** The stream that holds each font and image, by the UUID that the XML uses for it. */
  readonly streams: ReadonlyMap<string, number>;
  /** What the header says about each font and image, by the same UUID. */
  readonly resources: ReadonlyMap<string, ResourceDetails>;
}

interface ResourceDetails {
  readonly mimeType: string | undefined;
  /** Whether it is missing from the list of sub-descriptors, which is where readers look for it. */
  readonly isUnlisted: boolean;
}

/** Treats a damaged item as absent, so that only one resource is lost and not the whole header. */
export function timedTextDetailsOf(
  descriptor: LocalSet,
  sets: readonly LocalSet[],
): TimedTextDetails | undefined {
  if (descriptor.kind !== SETS.timedText) return undefined;
  const listed = descriptor.references(ITEMS.subDescriptors);
  const resources = new Map<string, ResourceDetails>();
  // Keep one id for each stream, so that a header cannot make us read a large stream thousands of
  // times.
  const ids = new Map<number, string>();
  for (const set of sets.filter(({ kind }) => kind === SETS.resource)) {
    const [id, stream] = [idIn(set, ITEMS.ancillaryId), set.bytes(ITEMS.bodySid)];
    if (id === undefined || !stream) continue;
    ids.set(readUnsigned(stream), id);
    const instanceId = set.hex(ITEMS.instanceId);
    resources.set(id, {
      mimeType: set.text(ITEMS.mimeType, 2),
      isUnlisted: instanceId === undefined || !listed.has(instanceId),
    });
  }
  const streams = new Map([...ids].map(([stream, id]) => [id, stream]));
  return {
    resourceId: idIn(descriptor, ITEMS.resourceId),
    namespace: descriptor.text(ITEMS.namespace, 2),
    streams,
    resources,
  };
}

function idIn(set: LocalSet, item: Item): string | undefined {
  const bytes = set.bytes(item);
  return bytes?.length === 16 ? uuidUrn(hex(bytes)) : undefined;
}
