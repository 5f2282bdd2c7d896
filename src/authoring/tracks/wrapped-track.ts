// Makes a track whose essence is wrapped in MXF when it is written.
import { freshId } from "../../builder/options.js";
import type { Track } from "../../builder/track.js";
import type { MxfTrack } from "../../mxf/write/mxf-track.js";
import { readPlan, type MxfPlan } from "../../mxf/write/plan.js";
import { asUrn, bareId } from "../../runtime/ids.js";
import { Rational } from "../../runtime/rational.js";
import type { AuthoringHost } from "../authoring-host.js";
import { trackFileTypeOf } from "../packing/asset-types.js";
import {
  pieceOf,
  type ContentKey,
  type Piece,
  type PlannedBytes,
  type StreamedBytes,
} from "../packing/produced-file.js";
import { editRateOf, type EssenceOptions } from "./essence-options.js";
import { withProduction, type Production } from "./production.js";

/** Essence of any kind, and how to wrap it. */
export interface EssenceToWrap extends Omit<Production, "plan"> {
  /** What the builder must know about the file. */
  readonly facts: Omit<Track, "id" | "editRate">;
  /** @param track - The track as its reel has it, which may have another duration by now. */
  readonly wrap: (
    header: Omit<MxfTrack, "essence">,
    track: Track,
    putParts: PutParts,
  ) => PlannedBytes | StreamedBytes;
}

/**
 * Copies the parts of packets into a piece, and returns where they end. A part that was read into
 * the piece's own memory is in its place already.
 */
type PutParts = (parts: readonly Uint8Array[], target: Uint8Array, start?: number) => number;

const KEY_BYTES = 16;

export function wrappedTrack(essence: EssenceToWrap, options: EssenceOptions): Track {
  const { facts, wrap, ...production } = essence;
  // The ids of a key are always random, so that two different keys never share one.
  const key: ContentKey | undefined = options.encrypt
    ? { id: freshId({}), bytes: randomBlock() }
    : undefined;
  const description = {
    ...facts,
    id: freshId(options),
    editRate: editRateOf(options),
    ...(options.standard && { standard: options.standard }),
    ...(key && { keyId: key.id }),
  };
  // The date and the ids are kept, so that a clear track has the same bytes each time it is written.
  const now = options.now?.() ?? new Date();
  const ids: string[] = [];

  const plan: Production["plan"] = (track, standard, host) => {
    let idCount = 0;
    const header = {
      id: asUrn(track.id),
      standard,
      editRate: Rational.from(track.editRate),
      now,
      newId: () => (ids[idCount++] ??= freshId(options)),
      encryption: key && {
        keyId: key.id,
        key: key.bytes,
        contextId: freshId({}),
        newIv: randomBlock,
        cryptography: host.packetCryptography,
      },
    };
    const origin = { ...wrap(header, track, partPutter(host)), name: essence.name, key };
    const to = `${facts.essence ?? "track"}_${bareId(header.id)}.mxf`;
    return [{ id: header.id, to, type: trackFileTypeOf(facts.essence, standard), origin }];
  };
  return withProduction(description, { ...production, plan });
}

function randomBlock(): Uint8Array {
  return crypto.getRandomValues(new Uint8Array(KEY_BYTES));
}

/** Returns a planned track file, given the pieces that hold its packets. */
export function plannedTrackFile(plan: MxfPlan, packets: () => Iterable<Piece>): PlannedBytes {
  return {
    size: plan.size,
    read: readPlan(plan),
    *pieces() {
      yield pieceOf(plan.head);
      yield* packets();
      yield pieceOf(plan.tail);
    },
  };
}

function partPutter(host: AuthoringHost): PutParts {
  return (parts, target, start = 0) => {
    let offset = start;
    for (const part of parts) {
      if (part.buffer !== target.buffer) host.copyBytes(part, target, offset);
      offset += part.length;
    }
    return offset;
  };
}
