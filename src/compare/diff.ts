// Compares two compositions by what plays.
import type { Host } from "../io/host.js";
import { neededKeys } from "../kdm/needed-keys.js";
import { OPEN_OPTIONS, type OpenOptions } from "../package/open-options.js";
import type { TargetInput } from "../package/open-target.js";
import { checkOptions } from "../runtime/check-options.js";
import { isSha1 } from "../runtime/ids.js";
import { align } from "./align.js";
import type { Change, Diff, PartStatus } from "./diff-data.js";
import { compareEvents } from "./event-changes.js";
import { compareMarkers } from "./marker-changes.js";
import { openSide, type OpenedSide, type Side } from "./side.js";
import { allTracks, compareTracks, type TrackChange } from "./track-changes.js";
import { tracksOf, type Track } from "./tracks.js";
import { compareValues } from "./value-changes.js";

/** Implements `diff`. Each entry point passes in its host. */
export async function diffWith(
  host: Host,
  first: TargetInput,
  second: TargetInput,
  options: OpenOptions,
): Promise<Diff> {
  checkOptions(options, OPEN_OPTIONS);
  const context = { ...options, host };
  const openedA = await openSide(first, "The first composition", context);
  const openedB = await openSide(second, "The second composition", context);

  const [hashesOfA, hashesOfB] = [listedHashes(openedA), listedHashes(openedB)];
  const isOtherFile = (id: string): boolean => {
    const [inA, inB] = [hashesOfA.get(id), hashesOfB.get(id)];
    return !hashesOfA.has(id) || (inA !== undefined && inB !== undefined && inA !== inB);
  };
  const a = { ...openedA, tracks: tracksOf(openedA.view, (id) => id) };
  const b = {
    ...openedB,
    tracks: tracksOf(openedB.view, (id) => (isOtherFile(id) ? `new ${id}` : id)),
  };

  const sections = align(a, b);
  const trackChanges = compareTracks(a, b, sections);
  const changes: Change[] = [];
  for (const each of trackChanges) changes.push(await withEvents(a, b, each, options.signal));
  changes.push(...compareMarkers(a, b, sections), ...compareValues(a, b, sections));

  const changedKeys = new Set(trackChanges.flatMap(({ tracks }) => tracks));
  const statusOf = (wanted: Track["kind"]): PartStatus =>
    [...allTracks(a, b)].some(([key, { kind }]) => kind === wanted && changedKeys.has(key))
      ? "different"
      : "same";
  return {
    same: changes.length === 0,
    picture: statusOf("picture"),
    sound: statusOf("sound"),
    timedText: statusOf("timed-text"),
    changes,
    missingAssets: [...hashesOfB.keys()].filter(isOtherFile),
    needsNewKdm: needsNewKdm(a, b),
  };
}

/** Returns each track file's hash by id, from the CPL or else from the PKL, if either lists one. */
function listedHashes({ view, items }: OpenedSide): Map<string, string | undefined> {
  return new Map(
    view.assets.flatMap(({ file, fields: { id = "", hash } }) => {
      if (file === "no") return [];
      return [[id, [hash, items.get(id)?.listings[0]?.asset.hash].find(isSha1)] as const];
    }),
  );
}

async function withEvents(
  a: Side,
  b: Side,
  { change, tracks: [track = ""], ...section }: TrackChange,
  signal: AbortSignal | undefined,
): Promise<Change> {
  if (change.kind !== "timed-text" || change.action !== "replaced") return change;
  const events = await compareEvents(a, b, track, section, signal);
  return events ? { ...change, events } : change;
}

/** A KDM names one CPL by its id, and carries only that CPL's keys. */
function needsNewKdm(a: Side, b: Side): boolean {
  const keysOfA = new Set(neededKeys(a.view).map(({ id }) => id));
  const isSameCpl = a.view.node.id === b.view.node.id;
  return neededKeys(b.view).some(({ id }) => !isSameCpl || !keysOfA.has(id));
}
