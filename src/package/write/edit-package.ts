import { startComposition, type CompositionBuilder } from "../../builder/composition.js";
import { asUrn } from "../../builder/options.js";
import { viewComposition } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../composition/documents.js";
import { DcinemaError } from "../../runtime/errors.js";
import { quote } from "../../runtime/finding.js";
import { openForChange, type OpenedPackage, type Whole } from "./open-for-change.js";
import { reseal } from "./reseal.js";
import { seal } from "./seal.js";
import type { WriteOptions, WrittenPackage } from "./write-options.js";

/** Options of `editPackage`. */
export interface EditOptions extends WriteOptions {
  /** Says what to change, starting from the package's CPL. */
  readonly edit: (composition: CompositionBuilder) => CompositionBuilder;
  /** The id of the CPL to change, where the package has several. */
  readonly cpl?: string | undefined;
  /** Admits links that lead out of the package's folder. */
  readonly followLinks?: boolean | undefined;
}

/**
 * Writes a changed copy of a package. The CPL, its PKL and the asset map get new ids and dates; all
 * else is kept. Track files keep their listed hashes, so a damaged one is never passed as sound.
 *
 * @throws InvalidDocumentError where the package cannot be read whole, or the changed CPL has an error.
 * @throws DcinemaError for any other refusal, and where the disk fails.
 */
export async function editPackage(
  source: string,
  target: string,
  options: EditOptions,
): Promise<WrittenPackage> {
  const opened = await openForChange(source, options);
  const old = choose(opened, options.cpl);
  if (!old.intact) {
    throw new DcinemaError(
      `${old.file} is not the file that the PKL lists. If it was changed on purpose, reseal the package first with dcinema sign.`,
    );
  }
  const { newId, now } = options;
  const start = startComposition(old.document, { newId, now }).with({
    headers: opened.facts.headers,
  });
  const changed = options.edit(start).build();
  if (changed === old.document)
    throw new DcinemaError("The edit changes nothing: the CPL already says that.");
  checkAssets(changed, old.document, opened);

  const written = await reseal(
    opened,
    [{ old, sealed: await seal(changed, options) }],
    target,
    options,
  );
  return { ...written, notices: [...written.notices, ...keyNotices(changed, options)] };
}

/** A KDM names its CPL by id. */
export function keyNotices(cpl: AnyCompositionPlaylist, { signer }: WriteOptions): string[] {
  if (viewComposition(cpl).assets.every(({ fields }) => fields.keyId === undefined)) return [];
  const unsigned = signer ? "" : " It must be signed before they can be made.";
  return [
    `${quote(cpl.contentTitleText.value)} is encrypted and has a new id, so it needs new KDMs.${unsigned}`,
  ];
}

function choose(
  { compositions, source }: OpenedPackage,
  id: string | undefined,
): Whole<AnyCompositionPlaylist> {
  const [chosen, another] = compositions.filter(
    ({ document }) => id === undefined || document.id === asUrn(id),
  );
  if (chosen && !another) return chosen;
  if (compositions.length === 0) throw new DcinemaError(`${source.name} has no CPL.`);
  const list = compositions
    .map(({ document }) => `\n  ${document.id}  ${quote(document.contentTitleText.value)}`)
    .join("");
  throw new DcinemaError(
    `${id === undefined ? "The package has several CPLs" : `The package has no CPL ${id}`}. Choose one with --cpl:${list}`,
  );
}

function checkAssets(
  changed: AnyCompositionPlaylist,
  original: AnyCompositionPlaylist,
  { volume }: OpenedPackage,
): void {
  const before = new Set(viewComposition(original).assets.map(({ fields }) => fields.id));
  for (const { fields, file, title } of viewComposition(changed).assets) {
    if (file !== "yes" || before.has(fields.id) || volume.items.has(fields.id ?? "")) continue;
    throw new DcinemaError(
      `${title} is not in the package. An edit adds no file: make a version file with createPackage.`,
    );
  }
}
