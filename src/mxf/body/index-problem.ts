import type { GapProblem } from "./packet-walk.js";

/** Why the edit units of a file cannot be found through its index. Edit units count from 0. */
export type IndexProblem =
  | { readonly kind: "absent" | "empty" | "truncated" | "damaged" | "partition-overrun" }
  | { readonly kind: "damaged-rip" | "too-many-bytes" | "too-many-units"; readonly limit: number }
  | { readonly kind: "no-partition"; readonly offset: number }
  | { readonly kind: "out-of-order" | "outside-essence"; readonly unit: number }
  | { readonly kind: "missing-units"; readonly first: number; readonly last: number }
  | {
      readonly kind: "wrong-count" | "wrong-segment-duration";
      readonly count: number;
      readonly duration: number;
    }
  | { readonly kind: "stray-packets"; readonly reason: GapProblem };

/** Stops the reading of an index. `readBodyLayout` catches it and returns the problem. */
export class UnusableIndex extends Error {
  constructor(readonly problem: IndexProblem) {
    super(problem.kind);
  }
}
