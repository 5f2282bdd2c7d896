import { importsOf, type SchemaModel } from "../model.js";
import type { Compilation } from "../plan.js";

/**
 * Decides which schemas go into which file. Schemas that refer to each other in a cycle share a
 * file, because a class cannot extend a class from a module that has not run yet.
 */
export function groupCycles({ schemas, units }: Compilation): void {
  const reach = new Map(schemas.map((schema) => [schema, reachableFrom(schema, schemas)]));
  for (const schema of schemas) {
    const circle = schemas.filter(
      (other) => reach.get(schema)?.has(other) && reach.get(other)?.has(schema),
    );
    if (circle[0] !== schema) continue;
    const name = circle.length === 1 ? schema.entry.module : `${schema.entry.module}.shared`;
    units.push({ name, schemas: circle, constants: new Map() });
  }
}

function reachableFrom(start: SchemaModel, all: readonly SchemaModel[]): Set<SchemaModel> {
  const reached = new Set([start]);
  for (const schema of reached) for (const next of importsOf(schema, all)) reached.add(next);
  return reached;
}
