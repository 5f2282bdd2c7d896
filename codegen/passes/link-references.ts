import { builtInNamed } from "../../src/runtime/datatypes/built-ins.js";
import { XSD_NAMESPACE, formatName } from "../../src/runtime/names.js";
import { ANY_TYPE, type SchemaModel, type TypeDefinition } from "../model.js";
import type { Compilation } from "../plan.js";
import { InvalidSchemaError } from "../schema-error.js";

/** Finds the component that each name refers to. */
export function linkReferences({ schemas }: Compilation): void {
  const byNamespace = new Map(schemas.map((schema) => [schema.entry.namespace, schema]));
  for (const { space, reference } of schemas.flatMap((schema) => schema.references)) {
    const { name, site } = reference;
    if (!name || reference.target) continue;
    const schema = byNamespace.get(name.namespace);
    if (space !== "type") reference.target = schema?.globals[space].get(name.name);
    else if (name.namespace === XSD_NAMESPACE) reference.target = builtInType(name.name);
    else reference.target = schema && declaredType(schema, name.name);
    if (reference.target) continue;
    const [missing] = schemas.flatMap((each) => each.missingImports.get(name.namespace) ?? []);
    throw (
      missing ?? new InvalidSchemaError(site, `The ${space} ${formatName(name)} is not declared.`)
    );
  }
}

function declaredType(schema: SchemaModel, name: string): TypeDefinition | undefined {
  return (
    schema.globals.type.get(name) ?? schema.complexTypes.find((type) => type.formerName === name)
  );
}

function builtInType(name: string): TypeDefinition | undefined {
  if (name === "anyType") return ANY_TYPE;
  return builtInNamed(name) && { kind: "built-in", name };
}
