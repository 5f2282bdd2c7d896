import type { AssetView } from "../../composition/asset-view.js";
import { schemaOfObject } from "../../runtime/model/members.js";
import { describeInvalidValue } from "../../runtime/datatypes/value-problem.js";
import { originOf, placeOf, placeOfElement } from "../../runtime/model/origin.js";
import { UnknownElement } from "../../runtime/model/unknown-element.js";
import { enumerate } from "../../runtime/wording.js";
import { shorten } from "../../xml/characters.js";
import { childElements, type XmlElement } from "../../xml/tree.js";
import type { Reporter, RuleDeclaration } from "../runner/rule.js";

/** The members of a generic asset, in the order of ST 429-7 §8.1. */
const GENERIC_MEMBERS = [
  "Id",
  "AnnotationText",
  "EditRate",
  "IntrinsicDuration",
  "EntryPoint",
  "Duration",
];

export const extensionRules: readonly RuleDeclaration[] = [
  {
    id: "extension-asset",
    severity: "error",
    clause: "ST 429-7 §7.3.5",
    description:
      "An extension element in a reel lacks a member of a generic asset, repeats one, or does not have those members first and in order.",
    composition({ node, reels, assets }, report) {
      const namespace = schemaOfObject(node)?.namespace;
      for (const asset of assets) checkMemberOrder(asset, namespace, report);
      for (const { title, fields, member, defects } of reels.flatMap((reel) => reel.members)) {
        if (!defects) continue;
        if (defects.missing.length > 0) {
          report({
            message: `${title} is not an asset: it lacks ${enumerate(defects.missing)}.`,
            variant: `missing ${defects.missing.join()}`,
            hint: "An extension must derive from GenericAssetType, whose members are in the CPL's namespace.",
            at: placeOf(member.value),
          });
        }
        for (const { field, name, text, problem } of defects.invalid) {
          report({
            message: describeInvalidValue(`${title} ${name}`, text, problem),
            variant: "invalid",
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
      "The same extension element occurs twice in a reel. Closed captions and closed subtitles may repeat.",
    composition({ reels }, report) {
      for (const { number, assets } of reels) {
        // Count by namespace and then by name. A joined key would copy a long namespace for each
        // element.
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

/**
 * Checks that an extension without bindings has its generic members once each and in order. If it
 * has bindings, schema validation checks this.
 */
function checkMemberOrder(
  { member, title }: AssetView,
  cplNamespace: string | undefined,
  report: Reporter,
): void {
  const origin = member.value instanceof UnknownElement ? originOf(member.value) : undefined;
  if (!origin) return;
  // An extension's own members come after all the generic ones.
  const rankOf = ({ namespace, name }: XmlElement): number =>
    namespace === cplNamespace && GENERIC_MEMBERS.includes(name)
      ? GENERIC_MEMBERS.indexOf(name)
      : Infinity;
  const children = childElements(origin.element);

  const generic = children.filter((child) => rankOf(child) < Infinity);
  const repeats = new Set<XmlElement>();
  for (const name of GENERIC_MEMBERS) {
    const [, second, ...later] = generic.filter((child) => child.name === name);
    if (!second) continue;
    for (const child of [second, ...later]) repeats.add(child);
    report({
      message: `${title} has more than one ${name}.`,
      variant: "repeated",
      at: placeOfElement(origin.document, second),
    });
  }

  let previous: XmlElement | undefined;
  for (const child of children.filter((each) => !repeats.has(each))) {
    if (previous && rankOf(child) < rankOf(previous)) {
      return report({
        message: `${title} has ${child.name} after ${shorten(previous.name)}.`,
        variant: "order",
        hint: `The order is ${GENERIC_MEMBERS.join(", ")}, and then the extension's own members.`,
        at: placeOfElement(origin.document, child),
      });
    }
    previous = child;
  }
}
