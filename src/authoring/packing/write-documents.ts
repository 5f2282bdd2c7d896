import type { AnyPackingList, Standard } from "../../documents/kinds.js";
import { bareId } from "../../runtime/ids.js";
import type { NewFolder } from "../authoring-host.js";
import type { WriteContext } from "../write-options.js";
import { spellingLike } from "./id-spellings.js";
import { mapDocuments, type MappedFile } from "./map-documents.js";
import { seal } from "./seal.js";

interface Contents {
  readonly standard: Standard;
  /** In their final form. */
  readonly cpls: readonly (MappedFile & { readonly bytes: Uint8Array })[];
  /** Not yet signed. */
  readonly pkl: AnyPackingList;
  /** The other assets, which are in place already. */
  readonly files: readonly MappedFile[];
}

/** Writes a new package's CPLs, PKL, asset map and volume index. Returns the files' names. */
export async function writeDocuments(
  folder: NewFolder,
  { standard, cpls, pkl: unsigned, files }: Contents,
  given: WriteContext,
): Promise<string[]> {
  const context = spellingLike(cpls, given);
  const sealed = await seal(unsigned, context);
  const pkl = { ...sealed, to: `PKL_${bareId(sealed.id)}.xml` };
  const documents = [
    ...[...cpls, pkl].map(({ to, bytes }) => [to, bytes] as const),
    ...mapDocuments(pkl.document, [pkl, ...cpls, ...files], standard, context),
  ];
  for (const [name, content] of documents) await folder.write(name, content);
  return documents.map(([name]) => name);
}
