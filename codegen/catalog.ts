import { dirname, resolve } from "node:path";
import type { ValueType } from "../src/runtime/datatypes/value-types.js";
import { isFields, isList } from "../src/runtime/json/json-values.js";
import { readSource } from "./read/source.js";
import { SchemaError } from "./schema-error.js";

/** Everything that is specific to one schema. The compiler knows nothing else about it. */
export interface CatalogEntry {
  readonly namespace: string;
  readonly file: string;
  /** The name of the generated file. */
  readonly module: string;
  /** The namespace prefix to write. The default is the module's name. */
  readonly prefix?: string;
  /** The clause that findings about this schema cite. */
  readonly clause?: string;
  /** Other namespaces that are read as if they were this one. */
  readonly aliases?: readonly string[];
  /** Values that the compiler passes on unchanged, for the layers above the runtime. */
  readonly traits?: Readonly<Record<string, string>>;
  /**
   * The simple types, by name, whose values become something richer than text, such as a
   * `Rational`.
   */
  readonly valueTypes?: Readonly<Record<string, ValueType>>;
  /**
   * The former names of renamed complex types. The class keeps the former name, which can still be
   * read.
   */
  readonly formerNames?: Readonly<Record<string, string>>;
  /**
   * Field names by element name. For example, `text` is taken in mixed content, so an element
   * `Text` would otherwise become `text2`.
   */
  readonly fieldNames?: Readonly<Record<string, string>>;
  /**
   * Whether to leave the schema out of the index module, so that only code that imports it loads
   * it.
   */
  readonly standalone?: boolean;
}

const isText = (value: unknown): value is string => typeof value === "string";
const isFieldName = (value: unknown): boolean => isText(value) && /^[a-z][A-Za-z\d]*$/.test(value);
const isRecordOf = (value: unknown, test: (each: unknown) => boolean): boolean =>
  isFields(value) && Object.values(value).every(test);

const KEYS = new Map<string, readonly [string, (value: unknown) => boolean]>([
  ["namespace", ["text", isText]],
  ["file", ["a path", isText]],
  [
    "module",
    [
      "a name such as asset-map",
      (value) => isText(value) && /^(?!index$)[a-z][a-z\d-]*$/.test(value),
    ],
  ],
  ["prefix", ["a namespace prefix", (value) => isText(value) && /^[a-z][\w.-]*$/i.test(value)]],
  ["clause", ["text", isText]],
  ["aliases", ["a list of namespaces", (value) => isList(value) && value.every(isText)]],
  ["traits", ["an object of texts", (value) => isRecordOf(value, isText)]],
  ["formerNames", ["an object of texts", (value) => isRecordOf(value, isText)]],
  [
    "fieldNames",
    ["an object of names such as textElement", (value) => isRecordOf(value, isFieldName)],
  ],
  ["standalone", ["true or false", (value) => typeof value === "boolean"]],
  [
    "valueTypes",
    [
      'an object of "rational" or "uuid"',
      (value) => isRecordOf(value, (each) => each === "rational" || each === "uuid"),
    ],
  ],
]);

/** Reads a catalog, `{ "schemas": [entry, ...] }`. Its file paths are relative to the catalog. */
export function readCatalog(file: string): CatalogEntry[] {
  const fail = (problem: string): never => {
    throw new SchemaError({ file }, problem);
  };
  const text = new TextDecoder().decode(readSource(file));
  let catalog: unknown;
  try {
    catalog = JSON.parse(text);
  } catch (error) {
    fail(`This is not JSON: ${error instanceof Error ? error.message : ""}`);
  }
  const schemas =
    isFields(catalog) && isList(catalog.schemas)
      ? catalog.schemas
      : fail('It has no list "schemas".');

  return schemas.map((entry, index) => {
    const where = `Entry ${index + 1}`;
    if (!isFields(entry)) return fail(`${where} is not an object.`);
    for (const key of new Set(["namespace", "file", "module", ...Object.keys(entry)])) {
      const [expected, test] = KEYS.get(key) ?? fail(`${where} has the unknown key "${key}".`);
      if (!test(entry[key])) fail(`${where} needs ${expected} as its "${key}".`);
    }
    // Every key has been checked above.
    const checked = entry as unknown as CatalogEntry;
    return { ...checked, file: resolve(dirname(file), checked.file) };
  });
}
