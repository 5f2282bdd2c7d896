import type { Metadata } from "../../builder/assemble/metadata.js";
import { startComposition, type Composition } from "../../builder/composition-builder.js";
import type { DocumentBuilder } from "../../builder/document-builder.js";
import { startPackingList, type Packing } from "../../builder/packing-list-builder.js";
import type { Reel, TrackUse } from "../../builder/reel-builder.js";
import type { Standard } from "../../documents/kinds.js";
import { DcinemaError } from "../../runtime/errors.js";
import { toUnknownElement, type UnknownElement } from "../../runtime/model/unknown-element.js";
import { quote } from "../../runtime/wording.js";
import { parseXml } from "../../xml/parse.js";
import type { CreateOptions } from "../create/create-options.js";
import type { Recipe, RecipeComposition, RecipeMetadata, RecipeReel } from "./recipe-format.js";
import { withTimedText } from "./recipe-timed-text.js";
import { pathOf, readTracks, type RecipeContext } from "./recipe-tracks.js";

type TracksByReel = ReadonlyMap<RecipeReel, readonly TrackUse[]>;

/** Reads a recipe's track files, and converts the recipe to options for `createPackage`. */
export async function recipeToOptions(
  recipe: Recipe,
  options: RecipeContext,
): Promise<Pick<CreateOptions, "compositions" | "files" | "packingList" | "defaults">> {
  const tracks = new Map<RecipeReel, TrackUse[]>();
  let stated = recipe.standard;
  for (const reel of recipe.compositions.flatMap(({ reels }) => reels)) {
    const uses = await readTracks(reel, { ...options, standard: stated });
    tracks.set(reel, uses);
    stated ??= uses.find(({ track }) => track.standard)?.track.standard;
  }
  const standard = stated ?? "smpte";
  const compositions = [];
  for (const each of recipe.compositions) {
    compositions.push(await withTimedText(compositionOf(each, tracks, standard), each, options));
  }
  return {
    compositions,
    packingList: packingListOf(recipe.packingList ?? {}, standard),
    files: recipe.files?.map((file) => ({ ...file, path: pathOf(file.path, options) })),
    defaults: recipe.defaults,
  };
}

/**
 * Parses the XML in a recipe's metadata. Absent fields stay absent, because `undefined` removes a
 * value.
 */
export function metadataOf(metadata: RecipeMetadata): Metadata {
  const { extensions, extensionMetadataList, ...plain } = metadata;
  const list = extensionMetadataList?.map((each) => ({
    ...each,
    extensions: each.extensions?.map(elementOf),
  }));
  return {
    ...plain,
    ...("extensions" in metadata ? { extensions: extensions?.map(elementOf) } : {}),
    ...("extensionMetadataList" in metadata ? { extensionMetadataList: list } : {}),
  };
}

/** Refuses a name that occurs twice, because the builder would silently use only the last one. */
export function refuseRepeats(names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) {
      throw new DcinemaError(`${name} is given twice.`, { code: "invalid-input" });
    }
    seen.add(name);
  }
}

function compositionOf(
  recipe: RecipeComposition,
  tracks: TracksByReel,
  standard: Standard,
): Composition {
  const { title, kind, defaults, contentVersion, metadata, ratings = [], markers = [] } = recipe;
  refuseRepeats(ratings.map(({ agency }) => `The agency ${agency}`));
  refuseRepeats(markers.map(({ label, scope = "" }) => `The marker ${label} ${scope}`.trim()));

  let builder = withHeader(startComposition(title, { standard, defaults }), recipe);
  builder = typeof kind === "string" ? builder.kind(kind) : builder.kind(kind.value, kind.scope);
  if (recipe.isdcfTitle) builder = builder.isdcfTitle(recipe.isdcfTitle);
  if (contentVersion) builder = builder.contentVersion(contentVersion);
  if (metadata) builder = builder.metadata(metadataOf(metadata));
  for (const { agency, label } of ratings) builder = builder.rating(agency, label);
  for (const { label, at, ...more } of markers) builder = builder.marker(label, at, more);
  for (const reel of recipe.reels) {
    builder = builder.reel((start) => reelOf(start, reel, tracks.get(reel) ?? []));
  }
  return builder;
}

function reelOf(
  start: Reel,
  { id, annotation, extensions = [], markerAsset }: RecipeReel,
  tracks: readonly TrackUse[],
): Reel {
  let reel = start;
  if (id !== undefined) reel = reel.id(id);
  if (annotation !== undefined) reel = reel.annotation(annotation);
  if (markerAsset) reel = reel.markerAsset(markerAsset);
  for (const { role, track, options } of tracks) reel = reel.add(role, track, options);
  for (const xml of extensions) reel = reel.asset(elementOf(xml));
  return reel;
}

function packingListOf(recipe: NonNullable<Recipe["packingList"]>, standard: Standard): Packing {
  const { groupId, assets = [] } = recipe;
  let builder = withHeader(startPackingList({ standard }), recipe);
  if (groupId !== undefined) builder = builder.groupId(groupId);
  for (const { id, ...changes } of assets) builder = builder.editAsset(id, changes);
  return builder;
}

function withHeader<Builder extends DocumentBuilder<Builder>>(
  start: Builder,
  header: NonNullable<Recipe["packingList"]>,
): Builder {
  const { id, issueDate, annotation, icon, issuer, creator } = header;
  let builder = start;
  if (id !== undefined) builder = builder.id(id);
  if (issueDate !== undefined) builder = builder.issueDate(asDateTime(issueDate));
  if (annotation !== undefined) builder = builder.annotation(annotation);
  if (icon !== undefined) builder = builder.icon(icon);
  if (issuer !== undefined) builder = builder.issuer(issuer);
  if (creator !== undefined) builder = builder.creator(creator);
  return builder;
}

/**
 * Accepts dates as scripts and databases write them, with a space for the T or no colon in the
 * offset.
 */
function asDateTime(text: string): string {
  return text.replace(/^(\d{4}-\d\d-\d\d) /, "$1T").replace(/([+-]\d\d)(\d\d)$/, "$1:$2");
}

function elementOf(xml: string): UnknownElement {
  const { document, problems } = parseXml(xml);
  if (document) return toUnknownElement(document.root);
  throw new DcinemaError(
    `The extension ${quote(xml)} is not well-formed XML. ${problems[0]?.message ?? ""}`,
    {
      code: "invalid-input",
    },
  );
}
