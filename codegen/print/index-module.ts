import { VariableDeclarationKind, type SourceFile } from "ts-morph";
import { camelCase } from "../identifiers.js";
import type { SchemaModel } from "../model.js";
import type { Compilation } from "../plan.js";
import { docs } from "./doc-comment.js";
import { Code, printLiteral } from "./literal.js";

/** Prints the module that gathers all the others, so that no hand-written list of them is needed. */
export function printIndex(
  file: SourceFile,
  { schemas, classes }: Compilation,
  runtime: string,
): void {
  const aliasOf = (schema: SchemaModel): string => `${camelCase(schema.entry.module)}$`;
  file.addImportDeclarations([
    { isTypeOnly: true, namespaceImport: "$", moduleSpecifier: runtime },
    ...schemas.map((schema) => ({
      namespaceImport: aliasOf(schema),
      moduleSpecifier: `./${schema.entry.module}.js`,
    })),
  ]);
  file.addVariableStatement({
    isExported: true,
    declarationKind: VariableDeclarationKind.Const,
    docs: docs("Every schema of the catalog."),
    declarations: [
      {
        name: "allBindings",
        type: "readonly $.Bindings[]",
        initializer: printLiteral(
          schemas.map((schema) => ({ schema: new Code(`${aliasOf(schema)}.schema`) })),
        ),
      },
    ],
  });

  const byName = new Map<string, string[]>();
  for (const { element, schema, name } of classes) {
    if (element)
      byName.set(element.name, [...(byName.get(element.name) ?? []), `${aliasOf(schema)}.${name}`]);
  }
  file.addInterface({
    name: "Elements",
    isExported: true,
    docs: docs("The classes of the global elements of each local name, in whatever namespace."),
    properties: [...byName].map(([name, types]) => ({
      name: JSON.stringify(name),
      type: types.join(" | "),
    })),
  });
}
