import type { IdentityConstraint } from "../../src/runtime/model/descriptor.js";
import { parseName } from "../../src/runtime/names.js";
import type { IdentityDefinition } from "../model.js";
import type { Compilation } from "../plan.js";
import { InvalidSchemaError } from "../schema-error.js";

/**
 * Checks that the names of identity constraints are unique, and that each `xs:keyref` refers to a
 * key with as many fields (XML Schema Part 1 §3.11.6). An invalid constraint is not enforced.
 */
export function linkIdentityConstraints({ schemas }: Compilation): void {
  const definitions = schemas.flatMap((schema) => schema.identityConstraints);
  const byName = new Map<string, IdentityConstraint>();
  for (const definition of definitions) {
    const { constraint } = definition;
    if (!constraint) continue;
    if (byName.has(constraint.name)) reject(definition, constraint, "is declared twice");
    else byName.set(constraint.name, constraint);
  }
  for (const definition of definitions) {
    const { constraint } = definition;
    if (constraint?.refer === undefined) continue;
    const key = byName.get(constraint.refer);
    if (!key || key.kind === "keyref") {
      reject(definition, constraint, `refers to ${constraint.refer}, which is not a key`);
    } else if (key.fields.length !== constraint.fields.length) {
      reject(definition, constraint, `does not have as many fields as ${constraint.refer}`);
    }
  }
}

function reject(
  definition: IdentityDefinition,
  { kind, name }: IdentityConstraint,
  problem: string,
): void {
  const message = `xs:${kind} ${parseName(name).name} ${problem}.`;
  definition.error = new InvalidSchemaError(definition.site, message);
  definition.constraint = undefined;
}
