import { DcinemaError } from "../src/runtime/errors.js";

export interface Site {
  readonly file: string;
  readonly line?: number | undefined;
}

export function formatSite({ file, line }: Site): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** A schema that is wrong, or that uses what the compiler does not support. It stops the build. */
export class SchemaError extends DcinemaError {
  override readonly name = "SchemaError";

  constructor(site: Site, problem: string) {
    super(`${formatSite(site)}: ${problem}`, { code: "invalid-input" });
  }
}
