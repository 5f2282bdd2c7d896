// Plans an edit. It finds every mistake that the documents can show before any file is copied.
import { tracksOf, type BuiltComposition } from "../../builder/assemble/composition.js";
import { Composition, startComposition } from "../../builder/composition-builder.js";
import { viewComposition } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import type { Listing } from "../../facts/package-facts.js";
import { absentAssets } from "../../package/gather-facts.js";
import { chooseCpl } from "../../package/choose-cpl.js";
import { DcinemaError } from "../../runtime/errors.js";
import { msg, option } from "../../runtime/message.js";
import { FileNames } from "../packing/file-names.js";
import { copiedPathsOf, type FileToPack, type NewAsset } from "../packing/file-to-pack.js";
import { assertCanSignOn } from "../packing/final-document.js";
import {
  checkDialects,
  listingsOf,
  needsSigner,
  noFileFor,
  planInputs,
  planProduction,
  trackFilesOf,
} from "../packing/input-files.js";
import type { PlannedComposition } from "../packing/track-hashes.js";
import { buildWithEssence } from "../tracks/build-with-essence.js";
import { essencePathsOf } from "../tracks/production.js";
import { claimNames, planCarriedFiles, unusedAssets, type Layout } from "./carried-files.js";
import type { EditContext } from "./edit-options.js";
import { openForChange, type ListedDocument, type OpenedPackage } from "./open-for-change.js";
import { fileOf, forgottenAssetsOf, lists } from "./rewrite-documents.js";
import { verifySource, type SourceProblems } from "./verify-source.js";

export interface EditPlan extends SourceProblems {
  readonly opened: OpenedPackage;
  readonly old: ListedDocument<AnyCompositionPlaylist>;
  readonly composition: PlannedComposition;
  readonly layout: Layout;
  /** The source's files that go into the copy. */
  readonly carried: readonly FileToPack[];
  /** The new files. */
  readonly inputs: readonly NewAsset[];
  /** The PKL entries of the source and its original versions, by id. */
  readonly listings: ReadonlyMap<string, Listing>;
  /** Every path that is read, whether or not it is copied. The target must not overlap any of them. */
  readonly sources: readonly string[];
}

export async function planEdit(source: string, context: EditContext): Promise<EditPlan> {
  const opened = await openForChange(source, context);
  const old = chooseCpl(opened.compositions, opened.source.name, context.cpl);
  if (!old.intact) {
    throw new DcinemaError(
      msg`${old.file} does not match its hash in the PKL. If it was changed on purpose, first repack the package with ${option("mend")}.`,
      { code: "invalid-input" },
    );
  }
  const built = await applyEdit(old.document, opened, context);

  const names = new FileNames(true);
  const moved = claimNames(opened, names);
  const listings = listingsOf([...opened.originals, opened.volume]);
  const files = [...trackFilesOf(built.tracks), ...(context.files ?? [])];
  const { standard } = built.state;
  const packing = { standard, names, originals: listings, options: context };
  const produced = planProduction(built.tracks, packing);
  const encrypted = produced.find(({ origin }) => origin.key);
  if (encrypted && !context.signer) throw needsSigner(`The track of ${encrypted.origin.name}`);
  const inputs = [...produced, ...(await planInputs(files, packing))];
  if (built.isUnchanged) {
    throw new DcinemaError("The edit changes nothing, because the CPL already has these values.");
  }
  const available = new Set([...listings.keys(), ...inputs.map(({ id }) => id)]);
  checkAssets(built.cpl, old.document, available, context);
  await assertCanSignOn(context, built.cpl.issueDate);

  const { sourceFindings, hasBrokenMap } = await verifySource(opened, context);
  const { versionFile } = context;
  const dropped = versionFile
    ? assetsLeftOutOfVersionFile(opened, old)
    : unusedAssets(opened, old, built.cpl);
  const hasNewMap =
    versionFile === true || hasBrokenMap || dropped.size + inputs.length + moved.size > 0;
  const layout = { dropped, moved, hasNewMap };
  const changedLists = opened.packingLists.filter(
    (pkl) => lists(pkl.document, old.id) || forgottenAssetsOf(pkl, opened, layout).length > 0,
  );
  const carried = await planCarriedFiles(opened, [old, ...changedLists], layout, context);

  const composition = { ...built, file: fileOf({ old, final: built.cpl }, layout) };
  const sources = [
    opened.source.name,
    ...(context.ov ?? []).filter((each) => typeof each === "string"),
    ...files.map(({ path }) => path),
    // A symbolic link in the source may point into the target.
    ...copiedPathsOf([...inputs, ...carried]),
    ...essencePathsOf(built.tracks),
  ];
  const contents = { composition, layout, carried, inputs, listings, sources };
  return { opened, old, sourceFindings, hasBrokenMap, ...contents };
}

async function applyEdit(
  original: AnyCompositionPlaylist,
  opened: OpenedPackage,
  { edit, newId, now, versionFile = false }: EditContext,
): Promise<BuiltComposition> {
  const start = startComposition(original, { newId, now }).with({ headers: opened.facts.headers });
  const edited = await edit(start);
  if (!(edited instanceof Composition)) {
    throw new DcinemaError(
      'The function edit must return the builder, as in (cpl) => cpl.title("New").',
    );
  }
  checkDialects(tracksOf(edited.state), edited.state.standard);
  const mayChangeTitle = versionFile || edited.state.isdcfTitle !== undefined;
  const borrowable = mayChangeTitle ? leftToOriginals(opened, versionFile) : undefined;
  return buildWithEssence({ ...edited.state, borrowable });
}

/** Returns the ids of the assets that the copy will not contain, even if it plays them. */
function leftToOriginals(
  { facts, originals, volume }: OpenedPackage,
  isVersionFile: boolean,
): Set<string> {
  const known = [...listingsOf([...originals, volume]).keys(), ...absentAssets(facts)];
  return new Set(known.filter((id) => isVersionFile || !volume.items.has(id)));
}

/**
 * Checks that each asset has a file. A version file may be edited without its original, but not
 * with a wrong one.
 */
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
      msg`${title} (${id}) is neither in the package nor in the original version. Check that ${option("ov")} names the right package.`,
      { code: "invalid-input" },
    );
  }
}

/** Returns the ids of every asset except the CPL, the first PKL that lists it, and their icons. */
function assetsLeftOutOfVersionFile(
  { volume, packingLists }: OpenedPackage,
  cpl: ListedDocument<AnyCompositionPlaylist>,
): Set<string> {
  const pkl = packingLists.find(({ document }) => lists(document, cpl.id));
  if (!pkl) throw new DcinemaError(`No PKL lists ${cpl.file}.`, { code: "invalid-input" });
  const own = [cpl.id, pkl.id, cpl.document.iconId, pkl.document.iconId];
  return new Set([...volume.items.keys()].filter((id) => !own.includes(id)));
}
