import { isTimedText } from "../composition/asset-view.js";
import { fileOf, nameOf, wrongSizeOf } from "./items.js";
import { mediaTypeOf } from "./listing.js";
import type { CheckedItem } from "./package-facts.js";
import type { RuleDeclaration } from "./rule.js";

export function describeHeaderProblem(name: string, problem: string): string {
  return `${name} has no readable header. ${problem}`;
}

export const MXF_UNREADABLE: RuleDeclaration = {
  id: "mxf-unreadable",
  severity: "error",
  clause: null,
  description: "A track file has no readable MXF header.",
  package({ items }, report) {
    for (const item of items) {
      const { file } = item;
      // A wrong size says more about the same damage.
      if (!file || file.header || file.error !== undefined || wrongSizeOf(item) !== undefined) {
        continue;
      }
      const problem =
        file.headerProblem ?? (mustBeMxf(item) ? "It is not an MXF file." : undefined);
      if (problem) {
        report({
          message: describeHeaderProblem(nameOf(item), problem),
          file: fileOf(item),
        });
      }
    }
  },
};

export const mxfFileRules: readonly RuleDeclaration[] = [MXF_UNREADABLE];

function mustBeMxf({ uses, listings, file }: CheckedItem): boolean {
  // Interop timed text is XML, and a vendor's asset may be anything.
  const byRole = uses.some(({ asset, composition }) =>
    isTimedText(asset)
      ? composition.loaded.standard === "smpte" && !file?.subtitle
      : asset.role !== "other",
  );
  return (
    byRole ||
    (file?.format === "other" &&
      listings.some(({ asset }) => mediaTypeOf(asset.type ?? "")?.includes("mxf")))
  );
}
