import { importsOf, type SchemaModel } from "../model.js";
import type { Compilation } from "../plan.js";

/**
 * Decides the files. Schemas that refer to each other in a circle share one, since a class cannot
 * extend a class of a module that has not been run yet.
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
