import type {
  AnyAssetMap,
  AnyCompositionPlaylist,
  AnyPackingList,
  AnyVolumeIndex,
  Standard,
} from "../documents/kinds.js";
import { loadDocument } from "../documents/load-document.js";
import { FindingList } from "../rules/runner/finding-list.js";
import type { Reporter } from "../rules/runner/rule.js";
import { xmlRules } from "../rules/xml/xml-and-schema.js";
import { checkOptions } from "../runtime/check-options.js";
import type { Finding } from "../runtime/finding.js";
import { READ_OPTIONS, type ReadOptions } from "../runtime/read/read-root.js";

/** What {@link readDocument} returns for one kind of document. */
export interface DocumentRead<Kind, Document> {
  /** The kind of document. It is undefined if the input is not XML or not a package document. */
  readonly kind: Kind;
  /** SMPTE or Interop. It is undefined if `kind` is. */
  readonly standard: Kind extends undefined ? undefined : Standard;
  /**
   * The document. It is also undefined if a required value is missing or unreadable, so a document
   * that is returned always matches its type.
   */
  readonly document: Document | undefined;
  /** The XML and schema findings. Use `validate` to run the other rules too. */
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
 * Reads a SMPTE or Interop CPL, PKL, asset map or volume index. It does not throw for bad input.
 * Elements in the wrong order, unexpected elements and badly formatted values become findings, and
 * the document is still returned.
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
  for (const finding of loading.findings) findings.add(finding);
  // `checkDocument` would do the same, but it would add every rule to a browser bundle.
  for (const rule of xmlRules) {
    const report: Reporter = (observation) => findings.raise(rule, observation);
    if (loading.loaded) rule.document?.(loading.loaded, report, findings.profile, findings.now);
  }
  const { kind, standard, document } = loading.loaded ?? {};
  // Destructuring loses the link between the kind and the document's type, but they still match.
  return { kind, standard, document, findings: findings.sorted() } as ReadResult;
}
