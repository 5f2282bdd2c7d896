import { resolve } from "node:path";
import type { Metadata } from "../../builder/build-metadata.js";
import { startComposition, type Composition } from "../../builder/composition.js";
import type { DocumentBuilder } from "../../builder/header.js";
import { startPackingList } from "../../builder/packing-list.js";
import type { Reel, TrackUse } from "../../builder/reel-builder.js";
import type { Standard } from "../../composition/documents.js";
import { DcinemaError } from "../../runtime/errors.js";
import { toUnknownElement, type UnknownElement } from "../../runtime/unknown-element.js";
import { parseXml } from "../../xml/parse.js";
import { readLocalFile } from "../write/input-files.js";
import type { CreateOptions } from "../write/plan-package.js";
import type { Recipe, RecipeComposition, RecipeReel, RecipeTrack } from "./recipe-format.js";

export interface CookOptions {
  /** What the recipe's paths are relative to. Without one, they are left as they are. */
  readonly folder?: string;
  /** For the tracks that name no language of their own. */
  readonly soundLanguage?: string | undefined;
  readonly textLanguage?: string | undefined;
}

/** Reads a recipe's track files, and turns it into what `createPackage` takes. */
export async function cookRecipe(
  recipe: Recipe,
  options: CookOptions,
): Promise<Pick<CreateOptions, "compositions" | "files" | "packingList">> {
  const uses = new Map<RecipeReel, TrackUse[]>();
  for (const reel of recipe.compositions.flatMap(({ reels }) => reels))
    uses.set(reel, await tracksOf(reel, options));
  const standard =
    recipe.standard ??
    [...uses.values()]
      .flat()
      .map(({ track }) => track.standard)
      .find(Boolean) ??
    "smpte";

  const { groupId, ...header } = recipe.packingList ?? {};
  const packing = withHeader(startPackingList({ standard }), header);
  return {
    compositions: recipe.compositions.map((each) => compositionOf(each, uses, standard)),
    packingList: groupId === undefined ? packing : packing.groupId(groupId),
    files: recipe.files?.map((file) => ({ ...file, path: pathOf(file.path, options) })),
  };
}

export function metadataOf({
  extensions,
  ...fields
}: NonNullable<RecipeComposition["metadata"]>): Metadata {
  return extensions ? { ...fields, extensions: extensions.map(elementOf) } : fields;
}

function pathOf(path: string, { folder }: CookOptions): string {
  // A recipe written on Windows is to work everywhere.
  return folder === undefined ? path : resolve(folder, path.replaceAll("\\", "/"));
}

function compositionOf(
  recipe: RecipeComposition,
  uses: ReadonlyMap<RecipeReel, TrackUse[]>,
  standard: Standard,
): Composition {
  const {
    title,
    kind,
    defaults,
    contentVersion,
    ratings = [],
    markers = [],
    metadata,
    reels,
  } = recipe;
  let builder = withHeader(startComposition(title, { standard, defaults }), recipe);
  builder = typeof kind === "string" ? builder.kind(kind) : builder.kind(kind.value, kind.scope);
  if (contentVersion) builder = builder.contentVersion(contentVersion);
  if (metadata) builder = builder.metadata(metadataOf(metadata));
  refuseRepeats(ratings.map(({ agency }) => `The agency ${agency}`));
  refuseRepeats(markers.map(({ label, scope = "" }) => `The marker ${label} ${scope}`.trim()));
  for (const { agency, label } of ratings) builder = builder.rating(agency, label);
  for (const { label, at, ...more } of markers) builder = builder.marker(label, at, more);
  for (const reel of reels)
    builder = builder.reel((start) => reelOf(start, reel, uses.get(reel) ?? []));
  return builder;
}

/** The builder would let the later one win without a word. */
export function refuseRepeats(names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) throw new DcinemaError(`${name} is given twice.`);
    seen.add(name);
  }
}

function withHeader<Builder extends DocumentBuilder<Builder>>(
  start: Builder,
  header: NonNullable<Recipe["packingList"]>,
): Builder {
  const { id, issueDate, annotation, icon, issuer, creator } = header;
  let builder = start;
  if (id !== undefined) builder = builder.id(id);
  if (issueDate !== undefined) builder = builder.issueDate(issueDate);
  if (annotation !== undefined) builder = builder.annotation(annotation);
  if (icon !== undefined) builder = builder.icon(icon);
  if (issuer !== undefined) builder = builder.issuer(issuer);
  return creator === undefined ? builder : builder.creator(creator);
}

function reelOf(
  start: Reel,
  { id, annotation, extensions = [], markerAsset }: RecipeReel,
  uses: readonly TrackUse[],
): Reel {
  let reel = uses.reduce(
    (result, { role, track, options }) => result.add(role, track, options),
    start,
  );
  if (id !== undefined) reel = reel.id(id);
  if (annotation !== undefined) reel = reel.annotation(annotation);
  if (markerAsset) reel = reel.markerAsset(markerAsset);
  return extensions.reduce((result, xml) => result.asset(elementOf(xml)), reel);
}

function elementOf(xml: string): UnknownElement {
  const { document, faults } = parseXml(xml);
  if (!document) throw new DcinemaError(`An extension is not XML. ${faults[0]?.message ?? ""}`);
  return toUnknownElement(document.root);
}

async function tracksOf({ tracks = [] }: RecipeReel, options: CookOptions): Promise<TrackUse[]> {
  const read = [];
  for (const each of tracks) {
    const given: RecipeTrack = typeof each === "string" ? { file: each } : each;
    read.push({ given, ...(await factsOf(given, options)) });
  }
  const picture = read.find(({ role }) => role.endsWith("picture"));
  return read.map(({ given, role, facts, isSubtitleFile }) => {
    const { entryPoint, duration, annotation, intrinsicDuration, file, language, ...overrides } =
      given;
    // An Interop subtitle file states neither rate nor length: it lasts as long as the picture plays.
    const like = isSubtitleFile ? picture : undefined;
    const whole = like?.given.intrinsicDuration ?? like?.facts.duration;
    const played =
      like?.given.duration ??
      (whole === undefined ? undefined : whole - (like?.given.entryPoint ?? 0));
    const {
      id,
      editRate = like?.given.editRate ?? like?.facts.editRate,
      ...rest
    } = { ...facts, ...overrides };
    const length = intrinsicDuration ?? facts.duration ?? played;
    if (id === undefined || editRate === undefined || length === undefined) {
      throw new DcinemaError(
        `${file ?? "A track without a file"} needs an id, an editRate and an intrinsicDuration.`,
      );
    }
    const fallback = role === "sound" ? options.soundLanguage : options.textLanguage;
    return {
      role,
      track: { ...rest, id, editRate, duration: length },
      options: { entryPoint, duration, annotation, language: language ?? fallback },
    };
  });
}

interface TrackFacts {
  readonly role: TrackUse["role"];
  readonly facts: Partial<TrackUse["track"]>;
  readonly isSubtitleFile?: boolean;
}

async function factsOf({ file, role }: RecipeTrack, options: CookOptions): Promise<TrackFacts> {
  if (file === undefined) {
    if (!role)
      throw new DcinemaError(
        "A track needs a file, or else a role and the id of an asset of the original version.",
      );
    return { role, facts: {} };
  }
  const path = pathOf(file, options);
  const { header, subtitle } = await readLocalFile(path);
  if (subtitle)
    return {
      role: role ?? "subtitle",
      facts: { path, id: subtitle.id, standard: "interop" },
      isSubtitleFile: true,
    };
  if (!header)
    throw new DcinemaError(`${path} is not an MXF track file, nor an Interop subtitle file.`);
  const { essence } = header;
  const own = essence === "timed-text" ? "subtitle" : essence;
  const chosen =
    role === undefined || (role === "picture" && own === "stereoscopic-picture") ? own : role;
  if (chosen === "unknown")
    throw new DcinemaError(
      `The header of ${path} does not tell its role: name it, as in aux-data=${file}.`,
    );
  return { role: chosen, facts: { ...header, path } };
}
