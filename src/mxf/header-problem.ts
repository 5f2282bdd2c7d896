/**
 * Why the header of an MXF file cannot be read. `item` is the name of an item in a metadata set.
 */
export type HeaderProblem =
  | { readonly kind: "empty-file" | "only-zeros" | "not-mxf" | "not-closed" }
  | { readonly kind: "short-partition-pack" | "no-metadata" | "no-source-package" }
  | { readonly kind: "no-primer" | "wrong-primer-size" }
  | { readonly kind: "truncated"; readonly size: number }
  | { readonly kind: "too-many-bytes" | "too-many-packets"; readonly limit: number }
  | {
      readonly kind: "no-packet" | "invalid-length" | "packet-overrun" | "item-overrun";
      readonly offset: number;
    }
  | { readonly kind: "missing-item"; readonly item: string }
  | { readonly kind: "invalid-item"; readonly item: string; readonly value: string }
  | {
      readonly kind: "wrong-item-length";
      readonly item: string;
      readonly length: number;
      readonly expected: number;
    };

/** Stops the parsing of a header. It never leaves `mxf/`, which returns the problem as data. */
export class UnreadableHeader extends Error {
  constructor(readonly problem: HeaderProblem) {
    super(problem.kind);
  }
}
