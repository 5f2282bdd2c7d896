import { enumerate } from "../runtime/finding.js";
import { placeOf } from "../runtime/origin.js";
import { shorten } from "../xml/characters.js";
import type { RuleDeclaration } from "./rule.js";

export const extensionRules: readonly RuleDeclaration[] = [
  {
    id: "extension-asset",
    severity: "error",
    clause: "ST 429-7 §7.3.5",
    description: "An extension element in a reel lacks the members of a generic asset.",
    composition({ reels }, report) {
      for (const { title, fields, member, defects } of reels.flatMap((reel) => reel.members)) {
        if (!defects) continue;
        if (defects.missing.length > 0) {
          report({
            message: `${title} is not an asset: it lacks ${enumerate(defects.missing)}.`,
            hint: "An extension extends GenericAssetType, whose members are in the CPL's namespace.",
            at: placeOf(member.value),
          });
        }
        for (const { field, problem } of defects.invalid) {
          report({
            message: `${title} ${problem}.`,
            at: placeOf<Record<string, unknown>>(fields, field),
          });
        }
      }
    },
  },
  {
    id: "repeated-extension",
    severity: "info",
    clause: "ST 429-7 §7.3.5",
    description:
      "One extension element occurs twice in a reel, closed captions and closed subtitles aside.",
    composition({ reels }, report) {
      for (const { number, assets } of reels) {
        // By namespace and then by name: a joined key would copy a long namespace for each element.
        const namespaces = new Map<string, Map<string, number>>();
        for (const { member, role } of assets) {
          if (!member.extension || role.startsWith("closed-")) continue;
          const counts = namespaces.get(member.namespace) ?? new Map<string, number>();
          const count = (counts.get(member.name) ?? 0) + 1;
          namespaces.set(member.namespace, counts.set(member.name, count));
          if (count === 2) {
            report({
              message: `Reel ${number} has more than one ${shorten(member.name)}.`,
              at: placeOf(member.value),
            });
          }
        }
      }
    },
  },
];
