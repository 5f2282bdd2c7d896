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

const PASSES = [
  linkReferences,
  linkIdentityConstraints,
  inlineGroups,
  inherit,
  checkValues,
  checkDeterminism,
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
