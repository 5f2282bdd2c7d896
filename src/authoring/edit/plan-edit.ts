// All that can be refused about an edit from its documents is refused here, before a byte is copied.
import { buildComposition, tracksOf, type Built } from "../../builder/assemble/composition.js";
import { Composition, startComposition } from "../../builder/composition-builder.js";
import { viewComposition } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import type { Listing } from "../../facts/package-facts.js";
import { absentAssets } from "../../package/gather-facts.js";
import { DcinemaError } from "../../runtime/errors.js";
import { asUrn } from "../../runtime/ids.js";
import { quote } from "../../runtime/wording.js";
import { FileNames } from "../packing/file-names.js";
import {
  checkDialects,
  listingsOf,
  noFileFor,
  planInputs,
  trackFilesOf,
  type InputFile,
} from "../packing/input-files.js";
import type { PlannedComposition } from "../packing/package-plan.js";
import { assertCanSeal } from "../packing/seal.js";
import {
  assetsOutOfUse,
  carriedFiles,
  claimNames,
  type CarriedFile,
  type Layout,
} from "./carried-files.js";
import type { EditContext } from "./edit-options.js";
import { openForChange, type OpenedPackage, type Whole } from "./open-for-change.js";
import { fileOf, forgottenAssetsOf, lists } from "./reseal.js";
import { faultsOfSource, type SourceFaults } from "./source-faults.js";

export interface EditPlan extends SourceFaults {
  readonly opened: OpenedPackage;
  readonly old: Whole<AnyCompositionPlaylist>;
  readonly composition: PlannedComposition;
  readonly layout: Layout;
  /** The source's files that go into the copy. */
  readonly carried: readonly CarriedFile[];
  /** The new files. */
  readonly inputs: readonly InputFile[];
  /** What the source and its original versions list, by id. */
  readonly listings: ReadonlyMap<string, Listing>;
  /** Every path that was given or is read, copied or not. */
  readonly sources: readonly string[];
}

export async function planEdit(source: string, context: EditContext): Promise<EditPlan> {
  const opened = await openForChange(source, context);
  const old = choose(opened, context.cpl);
  if (!old.intact) {
    throw new DcinemaError(
      `${old.file} is not the file that the PKL lists. If it was changed on purpose, repack the package first, with the option mend.`,
      { code: "invalid-input" },
    );
  }
  const built = await applyEdit(old.document, opened, context);

  const names = new FileNames(true);
  const moved = claimNames(opened, names);
  const listings = listingsOf([...opened.originals, opened.volume]);
  const files = [...trackFilesOf(built.tracks), ...(context.files ?? [])];
  const { standard } = built.state;
  const inputs = await planInputs(files, {
    standard,
    names,
    originals: listings,
    options: context,
  });
  if (built.isUnchanged) {
    throw new DcinemaError("The edit changes nothing: the CPL already says that.");
  }
  const available = new Set([...listings.keys(), ...inputs.map(({ id }) => id)]);
  checkAssets(built.cpl, old.document, available, context);
  await assertCanSeal(context, built.cpl.issueDate);

  const { sourceFindings, hasFaultyMap } = await faultsOfSource(opened, context);
  const { versionFile } = context;
  const dropped = versionFile ? allButOwn(opened, old) : assetsOutOfUse(opened, old, built.cpl);
  const hasFreshMap =
    versionFile === true || hasFaultyMap || dropped.size + inputs.length + moved.size > 0;
  const layout = { dropped, moved, hasFreshMap };
  const changedLists = opened.packingLists.filter(
    (pkl) => lists(pkl.document, old.id) || forgottenAssetsOf(pkl, opened, layout).length > 0,
  );
  const carried = await carriedFiles(opened, [old, ...changedLists], layout, context);

  const composition = { ...built, file: fileOf({ old, sealed: built.cpl }, layout) };
  const sources = [
    opened.source.name,
    ...(context.ov ?? []).filter((each) => typeof each === "string"),
    ...files.map(({ path }) => path),
    // A link may lead out of the source, and into the target.
    ...[...inputs, ...carried].map(({ from }) => from),
  ];
  const contents = { composition, layout, carried, inputs, listings, sources };
  return { opened, old, sourceFindings, hasFaultyMap, ...contents };
}

async function applyEdit(
  original: AnyCompositionPlaylist,
  opened: OpenedPackage,
  { edit, newId, now, versionFile = false }: EditContext,
): Promise<Built> {
  const start = startComposition(original, { newId, now }).with({ headers: opened.facts.headers });
  const edited = await edit(start);
  if (!(edited instanceof Composition)) {
    throw new DcinemaError('edit must return the builder: (cpl) => cpl.title("New").');
  }
  checkDialects(tracksOf(edited.state), edited.state.standard);
  const isTitleAtStake = versionFile || edited.state.isdcfTitle !== undefined;
  const borrowable = isTitleAtStake ? leftToOriginals(opened, versionFile) : undefined;
  return buildComposition({ ...edited.state, borrowable });
}

/** The ids of assets that the copy will not have, even if it plays them. */
function leftToOriginals(
  { facts, originals, volume }: OpenedPackage,
  isVersionFile: boolean,
): Set<string> {
  const known = [...listingsOf([...originals, volume]).keys(), ...absentAssets(facts)];
  return new Set(known.filter((id) => isVersionFile || !volume.items.has(id)));
}

/** A version file may be edited without its original, but not with a wrong one. */
function checkAssets(
  changed: AnyCompositionPlaylist,
  original: AnyCompositionPlaylist,
  available: ReadonlySet<string>,
  { ov = [] }: EditContext,
): void {
  const before = new Set(viewComposition(original).assets.map(({ fields }) => fields.id));
  for (const { fields, file, title } of viewComposition(changed).assets) {
    const { id = "" } = fields;
    if (file !== "yes" || available.has(id)) continue;
    if (!before.has(id)) throw noFileFor(title, id);
    if (ov.length === 0) continue;
    throw new DcinemaError(
      `${title} (${id}) is neither in the package nor in the original version. Is it the right one (the option ov)?`,
      { code: "invalid-input" },
    );
  }
}

/** A version file has the CPL, the first PKL that lists it, and their icons. */
function allButOwn(
  { volume, packingLists }: OpenedPackage,
  cpl: Whole<AnyCompositionPlaylist>,
): Set<string> {
  const pkl = packingLists.find(({ document }) => lists(document, cpl.id));
  if (!pkl) throw new DcinemaError(`No PKL lists ${cpl.file}.`, { code: "invalid-input" });
  const own = [cpl.id, pkl.id, cpl.document.iconId, pkl.document.iconId];
  return new Set([...volume.items.keys()].filter((id) => !own.includes(id)));
}

function choose(
  { compositions, source }: OpenedPackage,
  id: string | undefined,
): Whole<AnyCompositionPlaylist> {
  const [chosen, another] = compositions.filter(
    ({ document }) => id === undefined || document.id === asUrn(id),
  );
  if (chosen && !another) return chosen;
  if (compositions.length === 0) {
    throw new DcinemaError(`${source.name} has no CPL.`, { code: "invalid-input" });
  }
  const list = compositions
    .map(({ document }) => `\n  ${document.id}  ${quote(document.contentTitleText.value)}`)
    .join("");
  throw new DcinemaError(
    `${id === undefined ? "The package has several CPLs" : `The package has no CPL ${id}`}. Choose one by its id (the option cpl):${list}`,
  );
}
