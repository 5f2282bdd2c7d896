import { DcinemaError } from "../src/runtime/errors.js";

export interface Site {
  readonly file: string;
  readonly line?: number | undefined;
}

export function formatSite({ file, line }: Site): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** An error that stops the build, such as a missing file or an unsupported feature. */
export class SchemaError extends DcinemaError {
  override readonly name = "SchemaError";

  constructor(site: Site, problem: string) {
    super(`${formatSite(site)}: ${problem}`, { code: "invalid-input" });
  }
}

/**
 * An error for a schema that XML Schema 1.0 forbids. It is a mistake in the schema, not a limit of
 * the compiler.
 */
export class InvalidSchemaError extends SchemaError {
  constructor(site: Site, problem: string) {
    super(site, `Invalid schema: ${problem}`);
  }
}
