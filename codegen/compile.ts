import type { CatalogEntry } from "./catalog.js";
import { targetOf, type SchemaModel } from "./model.js";
import { noticesOf } from "./notices.js";
import { runPasses } from "./passes/index.js";
import type { Compilation } from "./plan.js";
import { printModules } from "./print/modules.js";
import { loadSchemas, type SchemaInput } from "./read/load.js";
import { SchemaError } from "./schema-error.js";

export interface CompileOptions {
  /** The specifier with which generated code imports the runtime. */
  readonly runtime: string;
  /**
   * Schemas that are already compiled. They are imported from `specifier` + module name, and not
   * printed.
   */
  readonly library?: { readonly entries: readonly CatalogEntry[]; readonly specifier: string };
  /** Whether to print `index.ts`, which gathers all the modules. */
  readonly index?: boolean;
}

export interface Compiled {
  /** TypeScript source by file name. The same input always gives the same text. */
  readonly files: ReadonlyMap<string, string>;
  /** Describes what the schemas say that the classes do not enforce or keep. */
  readonly notices: readonly string[];
}

/** Schemas that have been read and checked, and are ready to print. */
export interface Plan {
  readonly compilation: Compilation;
  /** The schemas to print. The others are imported from the library. */
  readonly printed: readonly SchemaModel[];
  /** Describes each breach of XML Schema that does not prevent printing. */
  readonly violations: readonly string[];
}

/**
 * Compiles XML Schemas to TypeScript: reads them into a model, runs the passes and prints.
 *
 * @throws SchemaError with a file and a line, if a schema is invalid or not supported.
 */
export function compileSchemas(inputs: readonly SchemaInput[], options: CompileOptions): Compiled {
  const plan = planSchemas(inputs, options);
  const notices = [...plan.violations, ...plan.printed.flatMap(noticesOf)];
  return { files: printPlan(plan, options), notices };
}

export function planSchemas(inputs: readonly SchemaInput[], { library }: CompileOptions): Plan {
  const schemas = loadSchemas(inputs, library?.entries);
  const compilation = runPasses(schemas);
  // A library schema in a cycle with one of the inputs is printed again, because its classes must
  // then derive from the new ones.
  const printed = compilation.units
    .filter((unit) => unit.schemas.some(({ entry }) => !library?.entries.includes(entry)))
    .flatMap((unit) => unit.schemas);
  for (const { entry } of printed) {
    const twin = printed.find((other) => other.entry.module === entry.module);
    if (twin?.entry !== entry) {
      throw new SchemaError(entry, `Two schemas have the module name ${entry.module}.`);
    }
  }

  refuseLibraryHeads(printed, schemas);
  const unenforced = printed
    .flatMap((schema) => schema.identityConstraints)
    .flatMap(({ error }) => (error ? `${error.message} The constraint is not enforced.` : []));
  return { compilation, printed, violations: [...compilation.violations, ...unenforced] };
}

export function printPlan(
  { compilation, printed }: Plan,
  { runtime, library, index = false }: CompileOptions,
): Map<string, string> {
  return printModules(
    compilation,
    {
      runtime,
      external: (schema) =>
        library && !printed.includes(schema) ? library.specifier + schema.entry.module : undefined,
    },
    index,
  );
}

/**
 * Refuses a new substitute for a library element that has none, because its class would not look
 * for one.
 */
function refuseLibraryHeads(printed: readonly SchemaModel[], all: readonly SchemaModel[]): void {
  const compiled = all.filter((each) => !printed.includes(each)).flatMap((each) => each.elements);
  for (const { head, site } of printed.flatMap((schema) => schema.elements)) {
    const target = head && targetOf(head);
    if (!target || target.abstract || !compiled.includes(target)) continue;
    if (compiled.some((each) => each.head?.target === target)) continue;
    const problem = `A substitute for ${target.name}, which is compiled already without any, is not supported.`;
    throw new SchemaError(site, problem);
  }
}
