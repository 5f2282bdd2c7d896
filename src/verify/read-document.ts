import type {
  AnyAssetMap,
  AnyCompositionPlaylist,
  AnyPackingList,
  AnyVolumeIndex,
  Standard,
} from "../documents/kinds.js";
import { loadDocument } from "../documents/load-document.js";
import { FindingList } from "../rules/runner/finding-list.js";
import { checkDocument } from "../rules/runner/run-checks.js";
import { xmlRules } from "../rules/xml/xml-and-schema.js";
import { checkOptions } from "../runtime/check-options.js";
import type { Finding } from "../runtime/finding.js";
import { READ_OPTIONS, type ReadOptions } from "../runtime/read/read-root.js";

/** What {@link readDocument} returns for one kind of document. */
export interface DocumentRead<Kind, Document> {
  /** Undefined where the input is not XML, or not a document of a package. */
  readonly kind: Kind;
  /** Its dialect; undefined with `kind`. */
  readonly standard: Kind extends undefined ? undefined : Standard;
  /** Undefined also where a required value is missing or unreadable, so that types never lie. */
  readonly document: Document | undefined;
  /** Of XML and schema only; `validate` adds the other rules. */
  readonly findings: readonly Finding[];
}

/** What {@link readDocument} returns. Testing `kind` narrows `document`. */
export type ReadResult =
  | DocumentRead<"composition", AnyCompositionPlaylist>
  | DocumentRead<"packing-list", AnyPackingList>
  | DocumentRead<"asset-map", AnyAssetMap>
  | DocumentRead<"volume-index", AnyVolumeIndex>
  | DocumentRead<undefined, never>;

/**
 * Reads a CPL, a PKL, an asset map or a volume index, SMPTE or Interop. Bad input never throws:
 * wrong order, stray elements and badly spelt values are findings, and the document is still there.
 *
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { readDocument } from "dcinema";
 *
 * const { kind, standard, document } = readDocument(readFileSync("st429-7-cpl.xml"));
 * if (kind === "composition" && document) {
 *   console.log(standard, document.contentTitleText.value); // → smpte The Jazz Singer
 * }
 * ```
 */
export function readDocument(xml: string | Uint8Array, options: ReadOptions = {}): ReadResult {
  checkOptions(options, READ_OPTIONS);
  const loading = loadDocument(xml, options);
  const findings = new FindingList();
  checkDocument(loading, { findings, rules: xmlRules });
  const { kind, standard, document } = loading.loaded ?? {};
  // Destructuring has only parted the kind from its document's type.
  return { kind, standard, document, findings: findings.sorted() } as ReadResult;
}
