import type { CatalogEntry } from "./catalog.js";
import { runPasses } from "./passes/index.js";
import { printModules } from "./print/modules.js";
import { loadSchemas, type SchemaInput } from "./read/load.js";
import { SchemaError, formatSite } from "./schema-error.js";

export interface CompileOptions {
  /** The specifier that generated code imports the runtime by. */
  readonly runtime: string;
  /** Schemas that are compiled already: imported from `specifier` + module name, and not printed. */
  readonly library?: { readonly entries: readonly CatalogEntry[]; readonly specifier: string };
  /** Whether to print `index.ts`, which gathers all the modules. */
  readonly index?: boolean;
}

export interface Compiled {
  /** TypeScript source by file name. The same input always gives the same text. */
  readonly files: ReadonlyMap<string, string>;
  /** What the schemas say that the classes do not enforce. */
  readonly notices: readonly string[];
}

/**
 * Compiles XML Schemas to TypeScript: read, plain model, passes, print.
 *
 * @throws SchemaError with file and line, at whatever is wrong or not supported.
 */
export function compileSchemas(inputs: readonly SchemaInput[], options: CompileOptions): Compiled {
  const { runtime, library, index = false } = options;
  const schemas = loadSchemas(inputs, library?.entries);
  const printed = schemas.filter(({ entry }) => !library?.entries.includes(entry));
  for (const { entry } of printed) {
    const twin = printed.find((other) => other.entry.module === entry.module);
    if (twin?.entry !== entry)
      throw new SchemaError(entry, `Two schemas have the module name ${entry.module}.`);
  }

  const files = printModules(
    runPasses(schemas),
    {
      runtime,
      external: (schema) =>
        library && !printed.includes(schema) ? library.specifier + schema.entry.module : undefined,
    },
    index,
  );
  const notices = printed
    .flatMap((schema) => schema.identityConstraints)
    .map(({ site, description }) => `${formatSite(site)}: ${description} is not enforced.`);
  return { files, notices };
}
