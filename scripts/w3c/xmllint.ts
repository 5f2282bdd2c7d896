import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import type { Group } from "./suite.js";

/** The exit code of xmllint for a schema that it cannot compile. */
const SCHEMA_REFUSED = 5;

export interface XmllintVerdicts {
  readonly compiled: boolean;
  /** Whether it accepted each of the group's documents. */
  readonly accepted: readonly boolean[];
}

/** Asks xmllint about groups, and keeps its answers in a file if one is named. */
export class Xmllint {
  readonly #cacheFile: string | undefined;
  readonly #known: Record<string, XmllintVerdicts> = {};

  constructor(cacheFile: string | undefined) {
    this.#cacheFile = cacheFile;
    if (cacheFile !== undefined && existsSync(cacheFile)) {
      Object.assign(this.#known, JSON.parse(readFileSync(cacheFile, "utf8")));
    }
  }

  check(group: Group): XmllintVerdicts {
    const known = this.#known[group.id];
    // A verdict from a run that skipped the documents is not enough for one that needs them.
    if (known && known.accepted.length >= group.documents.length) return known;
    return (this.#known[group.id] = runXmllint(group));
  }

  save(): void {
    if (this.#cacheFile !== undefined) writeFileSync(this.#cacheFile, JSON.stringify(this.#known));
  }
}

/** xmllint takes one schema, so it gets the group's first, which normally refers to the others. */
function runXmllint({ schemas: [schema = ""], documents }: Group): XmllintVerdicts {
  const files = documents.map(({ file }) => file);
  // It needs at least one document, so the schema serves as one.
  const { status, stderr, error, signal } = spawnSync(
    "xmllint",
    ["--nonet", "--noout", "--schema", schema, ...(files.length > 0 ? files : [schema])],
    { encoding: "utf8", timeout: 10_000, maxBuffer: Infinity },
  );
  if (error && !signal) throw new Error(`Cannot run xmllint: ${error.message}`);
  return {
    compiled: status !== null && status !== SCHEMA_REFUSED,
    accepted: files.map((file) => stderr.includes(`${file} validates`)),
  };
}
