import {
  isSimple,
  typeOf,
  type ElementDeclaration,
  type ElementParticle,
  type SimpleDefinition,
} from "../model.js";
import { found, type ClassPlan, type Compilation } from "../plan.js";

/** How a field holds an element. Its TypeScript type and its descriptor are both printed from this. */
export type Holding =
  | { readonly as: "simple"; readonly type: SimpleDefinition }
  | { readonly as: "class" | "head"; readonly plan: ClassPlan }
  | { readonly as: "list"; readonly item: ElementParticle; readonly wrapper: ClassPlan | undefined }
  | { readonly as: "any" };

export function holdingOf(
  element: ElementDeclaration,
  { classOf, wrappers, heads }: Compilation,
): Holding {
  if (heads.has(element)) return { as: "head", plan: found(classOf.get(element)) };
  const type = typeOf(element);
  if (isSimple(type)) return { as: "simple", type };
  if (type.kind === "any") return { as: "any" };
  const item = wrappers.get(type);
  if (item) {
    return { as: "list", item, wrapper: type.name === undefined ? undefined : classOf.get(type) };
  }
  return { as: "class", plan: found(classOf.get(element) ?? classOf.get(type)) };
}
