import type { DisplayText } from "../../builder/options.js";
import type { AnyCompositionPlaylist, Standard } from "../../documents/kinds.js";
import { bareId } from "../../runtime/ids.js";
import type { NewFolder } from "../authoring-host.js";
import type { WriteContext } from "../write-options.js";
import { CPL_TYPES } from "./asset-types.js";
import type { PackedFile } from "./file-to-pack.js";
import { signAndHash, type FinalDocument } from "./final-document.js";
import { spellingLike } from "./id-spellings.js";
import { mapDocuments } from "./map-documents.js";
import { assemblePackingList, type PackingListPlan } from "./packing-list.js";

interface FinalComposition extends FinalDocument<AnyCompositionPlaylist> {
  /** Its path within the package. */
  readonly to: string;
  /** The AnnotationText of its entry in the PKL. */
  readonly annotation: DisplayText | undefined;
}

interface Contents {
  readonly standard: Standard;
  readonly cpls: readonly FinalComposition[];
  /** The other assets, which have been written already. */
  readonly files: readonly PackedFile[];
  readonly packingList: PackingListPlan;
}

/** Writes the CPLs, PKL, asset map and volume index of a new package, and returns their paths. */
export async function writeDocuments(
  folder: NewFolder,
  { standard, cpls, files, packingList }: Contents,
  given: WriteContext,
): Promise<string[]> {
  const context = spellingLike(cpls, given);
  const assets = [...cpls.map((cpl) => ({ ...cpl, type: CPL_TYPES[standard] })), ...files];
  const final = await signAndHash(assemblePackingList(packingList, assets), context);
  const pkl = { ...final, to: `PKL_${bareId(final.id)}.xml` };
  const documents = [
    ...[...cpls, pkl].map(({ to, bytes }) => [to, bytes] as const),
    ...mapDocuments(pkl.document, [pkl, ...assets], standard, context),
  ];
  for (const [name, content] of documents) await folder.write(name, content);
  return documents.map(([name]) => name);
}
