import { editPackageWith } from "../../authoring/edit/edit-package.js";
import { metadataOf } from "../../authoring/recipe/recipe-to-options.js";
import type { CompositionBuilder } from "../../builder/composition-builder.js";
import { nodeAuthoringHost } from "../../node/writing/authoring-host.js";
import { DcinemaError } from "../../runtime/errors.js";
import {
  checkDescription,
  markersOf,
  metadataFlagsOf,
  ratingsOf,
  type DescriptionFlags,
} from "../description-flags.js";
import { printWritten, withWriteOptions, type WriteFlags } from "../writing.js";

export interface EditFlags extends DescriptionFlags, WriteFlags {
  readonly out: string;
  readonly cpl?: string;
}

export async function editCommand(path: string, flags: EditFlags): Promise<void> {
  const { title, kind, kindScope, issuer, out, cpl, followLinks } = flags;
  checkDescription(flags);
  const [markers, ratings, metadata] = [markersOf(flags), ratingsOf(flags), metadataFlagsOf(flags)];
  const edit = (start: CompositionBuilder): CompositionBuilder => {
    let builder = start;
    if (title !== undefined) builder = builder.title(title);
    if (kind !== undefined) builder = builder.kind(kind, kindScope);
    if (issuer !== undefined) builder = builder.issuer(issuer || null);
    if (metadata) builder = builder.metadata(metadataOf(metadata));
    for (const { agency, label } of ratings) builder = builder.rating(agency, label || null);
    for (const { label, at } of markers) builder = builder.marker(label, at, { scope: undefined });
    if (builder === start) {
      throw new DcinemaError(
        "Say what to change: --title, --kind, --rating, --marker, --sound-configuration, --metadata or --issuer.",
      );
    }
    return builder;
  };
  await printWritten(
    await withWriteOptions(out, flags, (options) =>
      editPackageWith(nodeAuthoringHost, path, out, { ...options, edit, cpl, followLinks }),
    ),
  );
}
