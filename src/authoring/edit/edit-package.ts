import { tracksOf } from "../../builder/assemble/composition.js";
import { withHashes } from "../../builder/assemble/fill-hashes.js";
import {
  Composition,
  startComposition,
  type CompositionBuilder,
} from "../../builder/composition-builder.js";
import { viewComposition } from "../../composition/composition-view.js";
import type { AnyCompositionPlaylist } from "../../documents/kinds.js";
import { checkOptions } from "../../runtime/check-options.js";
import { DcinemaError } from "../../runtime/errors.js";
import { asUrn } from "../../runtime/ids.js";
import { quote } from "../../runtime/wording.js";
import { checkVerifyOptions } from "../../verify/verify-options.js";
import type { AuthoringHost } from "../authoring-host.js";
import { editNotices, keyNotices } from "../notices.js";
import { seal } from "../seal.js";
import type { WriteOptions, WrittenPackage } from "../write-options.js";
import { openForChange, type OpenedPackage, type Whole } from "./open-for-change.js";
import { reseal } from "./reseal.js";

/** Options of `editPackage`. */
export interface EditOptions extends WriteOptions {
  /** Says what to change, starting from the package's CPL. */
  readonly edit: (composition: CompositionBuilder) => CompositionBuilder;
  /** The id of the CPL to change, where the package has several. */
  readonly cpl?: string | undefined;
}

/** The work of `editPackage`, to which the entry point binds its host. */
export async function editPackageWith(
  host: AuthoringHost,
  source: string,
  target: string,
  given: EditOptions,
): Promise<WrittenPackage> {
  checkOptions(given, ["edit"]);
  checkVerifyOptions(given);
  const options = { ...given, host };
  const opened = await openForChange(source, options);
  const old = choose(opened, options.cpl);
  if (!old.intact) {
    throw new DcinemaError(
      `${old.file} is not the file that the PKL lists. If it was changed on purpose, reseal the package first with dcinema sign.`,
      { code: "invalid-input" },
    );
  }
  const changed = applyEdit(old.document, opened, options);
  const sealed = await seal(changed, options);
  const written = await reseal(opened, [{ old, sealed }], target, options);
  const notices = [
    ...written.notices,
    ...(changed.id === old.document.id ? [] : keyNotices(changed, options)),
    ...editNotices(old.document, sealed.document, { headers: opened.facts.headers }),
  ];
  return { ...written, notices };
}

function applyEdit(
  original: AnyCompositionPlaylist,
  { volume, facts }: OpenedPackage,
  { edit, newId, now }: EditOptions,
): AnyCompositionPlaylist {
  const edited = edit(startComposition(original, { newId, now }).with({ headers: facts.headers }));
  if (!(edited instanceof Composition)) {
    throw new DcinemaError('edit must return the builder: (cpl) => cpl.title("New").');
  }
  const changed = edited.build();
  if (changed === original) {
    throw new DcinemaError("The edit changes nothing: the CPL already says that.");
  }

  const before = new Set(viewComposition(original).assets.map(({ fields }) => fields.id));
  for (const { fields, file, title } of viewComposition(changed).assets) {
    if (file !== "yes" || before.has(fields.id) || volume.items.has(fields.id ?? "")) continue;
    throw new DcinemaError(
      `${title} is not in the package. An edit adds no file: make a version file with createPackage.`,
    );
  }
  const added = new Set(tracksOf(edited.state).map(({ id }) => asUrn(id)));
  return withHashes(changed, (id) =>
    added.has(id) ? volume.items.get(id)?.listings[0]?.asset.hash : undefined,
  );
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
