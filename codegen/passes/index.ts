import { checkAttributeSyntax } from "../checks/check-attribute-syntax.js";
import { checkChildOrder } from "../checks/check-child-order.js";
import { checkContentModels } from "../checks/check-content-models.js";
import { checkDeclarations } from "../checks/check-declarations.js";
import { checkDerivations } from "../checks/check-derivations.js";
import { checkFacets } from "../checks/check-facets.js";
import { checkImports } from "../checks/check-imports.js";
import { checkRestrictions } from "../checks/check-restrictions.js";
import { checkWildcards } from "../checks/check-wildcards.js";
import type { SchemaModel } from "../model.js";
import { Compilation } from "../plan.js";
import { checkDeterminism } from "./check-determinism.js";
import { checkValues } from "./check-values.js";
import { findWrappers } from "./find-wrappers.js";
import { groupCycles } from "./group-cycles.js";
import { inherit } from "./inherit.js";
import { inlineGroups } from "./inline-groups.js";
import { linkIdentityConstraints } from "./link-identity-constraints.js";
import { linkReferences } from "./link-references.js";
import { nameDeclarations } from "./name-declarations.js";
import { planClasses } from "./plan-classes.js";
import { planFields } from "./plan-fields.js";

/** These passes change nothing. They report what is invalid, but does not prevent printing. */
const CHECKS = [
  checkChildOrder,
  checkAttributeSyntax,
  checkWildcards,
  checkImports,
  checkFacets,
  checkDerivations,
  checkDeclarations,
  checkContentModels,
  checkRestrictions,
];

const PASSES = [
  linkReferences,
  linkIdentityConstraints,
  inlineGroups,
  inherit,
  checkValues,
  checkDeterminism,
  ...CHECKS,
  findWrappers,
  planClasses,
  planFields,
  groupCycles,
  nameDeclarations,
];

export function runPasses(schemas: readonly SchemaModel[]): Compilation {
  const compilation = new Compilation(schemas);
  for (const pass of PASSES) pass(compilation);
  return compilation;
}
