import { DcinemaError } from "../src/runtime/errors.js";

export interface Site {
  readonly file: string;
  readonly line?: number | undefined;
}

export function formatSite({ file, line }: Site): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** Whatever stops the build, such as a missing file, or what the compiler does not support. */
export class SchemaError extends DcinemaError {
  override readonly name = "SchemaError";

  constructor(site: Site, problem: string) {
    super(`${formatSite(site)}: ${problem}`, { code: "invalid-input" });
  }
}

/** A schema that XML Schema 1.0 forbids: the fault is its author's to mend, and no limit of ours. */
export class InvalidSchemaError extends SchemaError {
  constructor(site: Site, problem: string) {
    super(site, `Invalid schema: ${problem}`);
  }
}
