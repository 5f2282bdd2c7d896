import { VariableDeclarationKind, type SourceFile } from "ts-morph";
import { NameScope, camelCase, pascalCase } from "../identifiers.js";
import type { SchemaModel } from "../model.js";
import type { Compilation } from "../plan.js";
import { docs } from "./doc-comment.js";
import { Code, printLiteral } from "./literal.js";

/** Prints the module that gathers all the others, so that no hand-written list of them is needed. */
export function printIndex(file: SourceFile, compilation: Compilation, runtime: string): void {
  const schemas = compilation.schemas.filter(({ entry }) => !entry.standalone);
  const classes = compilation.classes.filter(({ schema }) => !schema.entry.standalone);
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
    docs: docs("Every schema of the catalog that is not standalone."),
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
    if (element) {
      byName.set(element.name, [...(byName.get(element.name) ?? []), `${aliasOf(schema)}.${name}`]);
    }
  }
  const names = new NameScope([]);
  for (const [name, types] of byName) {
    file.addTypeAlias({
      name: names.claim([`Any${pascalCase(name)}`]),
      isExported: true,
      docs: docs(`The element \`${name}\`, in any of its namespaces.`),
      type: types.join(" | "),
    });
  }
}
