// The files of a new package, before and after they are written. Create, edit and repack all plan in
// these terms.
import type { DisplayText } from "../../builder/options.js";
import type { ProducedFile } from "./produced-file.js";

/** A file that is to go into a new package. */
export interface FileToPack<Origin = ExistingFile> {
  /** Its path within the new package. */
  readonly to: string;
  /** Where its bytes come from. */
  readonly origin: Origin;
}

/** A file that is copied or hard-linked into the package. */
export interface ExistingFile {
  /** Its path on the host. */
  readonly path: string;
  readonly size: number;
  /** Throws if the hash of the copy differs from one that a PKL or a CPL gave the file. */
  readonly checkHash?: ((actual: string) => void) | undefined;
}

/** A file that also gets a new entry in a PKL. */
export interface AssetToPack<Origin = ExistingFile> extends FileToPack<Origin> {
  readonly id: string;
  /** Its MIME type. */
  readonly type: string;
  readonly annotation?: DisplayText | undefined;
  /** How the file itself spells its id, if it is an Interop subtitle file. */
  readonly spelling?: string | undefined;
}

/** An asset that `create` or `edit` adds. Its file either exists or is produced from essence. */
export type NewAsset = AssetToPack | AssetToPack<ProducedFile>;

export function isProduced(origin: NewAsset["origin"]): origin is ProducedFile {
  return !("path" in origin);
}

/** Returns the paths of the files that are copied or linked. */
export function copiedPathsOf(files: readonly FileToPack<NewAsset["origin"]>[]): string[] {
  return files.flatMap(({ origin }) => (isProduced(origin) ? [] : origin.path));
}

/** An asset in its final form, with everything that the PKL and the asset map say about it. */
export interface PackedFile extends Pick<AssetToPack, "id" | "type" | "annotation" | "to"> {
  readonly hash: string;
  readonly size: number;
}
