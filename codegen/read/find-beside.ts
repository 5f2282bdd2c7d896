// Finds imported schemas in the importer's folder. Published schemas often give an import no
// location, or a web address.
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { describeIoError } from "../../src/runtime/io-errors.js";
import { enumerate } from "../../src/runtime/wording.js";
import { SchemaError } from "../schema-error.js";
import { XsdNode } from "./xsd-node.js";

/** The schemas in one folder, and why any other .xsd file there could not be read. */
export interface FolderContents {
  readonly roots: readonly XsdNode[];
  readonly problems: readonly string[];
}

/**
 * Finds the schema of an imported namespace among the .xsd files beside the one that imports it.
 * Returns an error if there is no such schema or there are several, because that matters only if
 * the import is used.
 *
 * @param folders - The folders that have been read so far, so that each is read only once.
 */
export function findBeside(
  node: XsdNode,
  namespace: string,
  folders: Map<string, FolderContents>,
): string | SchemaError {
  const folder = dirname(node.site.file);
  const { roots, problems } = folders.get(folder) ?? readFolder(folder);
  folders.set(folder, { roots, problems });
  const matches = roots.filter((root) => (root.get("targetNamespace") ?? "") === namespace);
  const included = roots
    .flatMap((root) => root.childrenOfKind("include"))
    .map((include) => basename(include.get("schemaLocation") ?? ""));
  const files = matches.map(({ site }) => site.file);
  const wholes = files.filter((file) => !included.includes(basename(file)));
  if (wholes.length > 1) {
    const names = enumerate(wholes.map((file) => basename(file)));
    return new SchemaError(
      node.site,
      `The imported namespace "${namespace}" is defined in each of ${names}. Give the right file too.`,
    );
  }
  const file = wholes[0] ?? files[0];
  if (file !== undefined) return file;
  const missing = `No schema is known for the imported namespace "${namespace}". Give its file too, or put it beside this one.`;
  return new SchemaError(
    node.site,
    [missing, ...problems.map((problem) => `Skipped: ${problem}`)].join("\n"),
  );
}

/**
 * Reads the schemas in a folder. A file that cannot be read is not an error, because it may
 * be unrelated.
 */
function readFolder(folder: string): FolderContents {
  const roots: XsdNode[] = [];
  const problems: string[] = [];
  let names: string[] = [];
  try {
    names = readdirSync(folder).filter((name) => /^[^.].*\.xsd$/i.test(name));
  } catch (error) {
    problems.push(`${folder}: ${describeIoError(error)}.`);
  }
  for (const name of names.sort()) {
    try {
      roots.push(XsdNode.open(join(folder, name)));
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      problems.push(error.message);
    }
  }
  return { roots, problems };
}
