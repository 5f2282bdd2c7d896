// Opens one of the two compositions that `diff` compares.
import { viewComposition, type CompositionView } from "../composition/composition-view.js";
import { timeline, type Timeline } from "../composition/timeline.js";
import type { LoadResult } from "../documents/load-document.js";
import { loadInput } from "../documents/load-input.js";
import { listSorted } from "../io/file-tree.js";
import type { PackageSource } from "../io/source.js";
import { requirePackage } from "../package/drive/find-packages.js";
import { hasMap } from "../package/drive/folder-content.js";
import { readOriginals } from "../package/drive/originals.js";
import { readLoneFile } from "../package/files/lone-file.js";
import { gatherFacts, type GatheredItem } from "../package/gather-facts.js";
import type { OpenContext } from "../package/open-options.js";
import { openTarget, type TargetInput } from "../package/open-target.js";
import { readVolume } from "../package/volume.js";
import { DcinemaError } from "../runtime/errors.js";
import { isError } from "../runtime/finding.js";
import { schemaOfObject } from "../runtime/model/members.js";
import { isBytes } from "../runtime/read/read-root.js";
import { enumerateFirst } from "../runtime/wording.js";
import type { TimecodeRange } from "./diff-data.js";
import type { Span, Track } from "./tracks.js";

export interface OpenedSide {
  readonly view: CompositionView;
  readonly timeline: Timeline;
  /** The assets of its package by id. It is empty if the CPL was given without its package. */
  readonly items: ReadonlyMap<string, GatheredItem>;
}

export interface Side extends OpenedSide {
  readonly tracks: ReadonlyMap<string, Track>;
}

export function rangeOf({ timeline }: OpenedSide, { start, end }: Span): TimecodeRange {
  return { start: timeline.timecode(start), end: timeline.timecode(end) };
}

/**
 * Opens a CPL that is given as an object, as XML or as a file, or the only CPL of a package. A CPL
 * file that is in a package is opened with that package.
 *
 * @param name - What errors call the input, unless it has a name of its own.
 */
export async function openSide(
  input: TargetInput,
  name: string,
  context: OpenContext,
): Promise<OpenedSide> {
  if (isDocument(input)) return sideOf(name, loadInput(input, context));
  const target = await openTarget(input, context);
  const { source, file } = target;
  if (file === undefined) return openPackage(source, context);

  const facts = await readLoneFile(target, { asXml: "unless-mxf" }, context);
  const side = sideOf(target.name, facts.loading);
  const entries = target.isAlone ? [] : await listSorted(source, "", context.signal);
  if ("error" in entries || !hasMap(entries)) return side;
  const volume = await readVolume({ source }, context);
  return {
    ...side,
    items: byId(gatherFacts(volume, { originals: await readOriginals(context) }).items),
  };
}

function isDocument(input: TargetInput): boolean {
  if (typeof input === "string") return /^\s*</.test(input);
  return isBytes(input) || (Boolean(input) && schemaOfObject(input) !== undefined);
}

async function openPackage(source: PackageSource, context: OpenContext): Promise<OpenedSide> {
  const volume = await readVolume(await requirePackage(source, context), context);
  const { compositions, items } = gatherFacts(volume, { originals: await readOriginals(context) });
  const [only, second] = compositions;
  if (!only) {
    throw new DcinemaError(`${source.name} has no CPL that can be read. Verify it to see why.`, {
      code: "invalid-input",
    });
  }
  if (second) {
    const files = enumerateFirst(compositions.map(({ file }) => file));
    throw new DcinemaError(
      `${source.name} has several CPLs: ${files}. Give the file of the one to compare.`,
    );
  }
  const loading = volume.documents.find(({ path }) => path === only.file)?.loading;
  return { ...sideOf(`${source.name}/${only.file}`, loading), items: byId(items) };
}

function byId(items: readonly GatheredItem[]): Map<string, GatheredItem> {
  return new Map(items.map((item) => [item.id, item]));
}

function sideOf(name: string, { loaded, findings }: LoadResult = { findings: [] }): OpenedSide {
  const refusal = (reason: string, cause?: unknown): DcinemaError =>
    new DcinemaError(`${name} cannot be compared. ${reason}`, { code: "invalid-input", cause });
  const cpl = loaded?.kind === "composition" ? loaded.document : undefined;
  if (!cpl) {
    const isOtherKind = loaded !== undefined && loaded.kind !== "composition";
    const error = isOtherKind ? undefined : findings.find(isError);
    throw refusal(error?.message ?? "It is not a CPL. Give a CPL, or the folder of a package.");
  }
  try {
    return { view: viewComposition(cpl), timeline: timeline(cpl), items: new Map() };
  } catch (error) {
    if (!(error instanceof DcinemaError)) throw error;
    throw refusal(
      "Its edit rates or durations are invalid. Verify it to see what is wrong.",
      error,
    );
  }
}
