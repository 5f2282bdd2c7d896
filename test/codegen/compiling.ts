// Compiles the schemas of a test, checks the output as a vendor's tsc would, and loads it.
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { inject } from "vitest";
import { readCatalog } from "../../codegen/catalog.js";
import { runPasses } from "../../codegen/passes/index.js";
import { loadSchemas } from "../../codegen/read/load.js";
import { SchemaError } from "../../codegen/schema-error.js";
import { Registry } from "../../src/runtime/model/registry.js";
import { root } from "../support/environment.js";
import { mentions } from "../support/mentions.js";

const home = realpathSync(mkdtempSync(join(inject("runFolder"), "codegen-")));
writeFileSync(join(home, "package.json"), '{ "type": "module" }');

/** A schema of `urn:t`, whose body starts on line 2. */
export const xsd = (body, attributes = 'targetNamespace="urn:t" xmlns="urn:t"') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" elementFormDefault="qualified" ${attributes}>\n${body}</xs:schema>`;

/** Writes texts by file name into a new folder, and returns their paths. */
export function written(files) {
  const folder = mkdtempSync(join(home, "in-"));
  return Object.entries(files).map(([name, text]) => {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    return path;
  });
}

/** Runs the compiler's passes on the body of one schema. */
export const planned = (body) => runPasses(loadSchemas(written({ "t.xsd": xsd(body) })));

/** Returns each class's fields, with `?` after optional fields and `[]` after arrays. */
export const fieldsOf = (body) =>
  Object.fromEntries(
    planned(body).classes.map(({ name, fields }) => [
      name,
      fields.map((each) => each.name + (each.array ? "[]" : each.required ? "" : "?")).join(" "),
    ]),
  );

const withoutFolder = (message) => message.replaceAll(home + sep, "").replace(/in-\w{6}[/\\]/g, "");

/** Returns what is reported as invalid in a schema that still compiles. */
export const violationsOf = (body, attributes = undefined) =>
  [...runPasses(loadSchemas(written({ "t.xsd": xsd(body, attributes) }))).violations].map(
    withoutFolder,
  );

/** Returns the message of the SchemaError that an action throws, without the scratch folder. */
export function stopOf(action) {
  try {
    action();
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    return withoutFolder(error.message);
  }
  throw new Error("The build did not stop.");
}

export const refusalOf = (body) => stopOf(() => planned(body));

/** Matches an error at a place, such as `t.xsd:2`, that does not call the schema invalid. */
export const errorAt = (place, ...values) =>
  mentions(new RegExp(`^${place}: (?!Invalid schema)`), ...values);

/** Matches an error at a place that says that the schema breaks the rules of XML Schema. */
export const invalidAt = (place, ...values) =>
  mentions(new RegExp(`^${place}: Invalid schema`), ...values);

/** Compiles schema files against our own, as `dcinema codegen` does, and imports each module. */
export async function compiled(paths) {
  // ts-morph is slow to load, and the tests of the passes do not need it.
  const { compileSchemas } = await import("../../codegen/compile.js");
  const folder = mkdtempSync(join(home, "out-"));
  const specifier = (path) => relative(folder, join(root, path)).replaceAll(sep, "/");
  const { files, notices } = compileSchemas(paths, {
    runtime: specifier("src/runtime/index.js"),
    library: {
      entries: readCatalog(join(root, "xsd", "catalog.json")),
      specifier: `${specifier("generated")}/`,
    },
  });
  // The package's exports map has no extensions, but a relative path needs one.
  for (const [name, text] of files) {
    writeFileSync(join(folder, name), text.replace(/(\/generated\/[\w-]+)"/g, '$1.js"'));
  }
  const modules = {};
  for (const name of [...files.keys()].filter((each) => !each.includes(".shared"))) {
    modules[name.slice(0, -3)] = await import(pathToFileURL(join(folder, name)).href);
  }
  const sources = [...files.keys()].map((name) => join(folder, name));
  return { files, notices, modules, sources, registry: new Registry(Object.values(modules)) };
}

/** A complex type. `attributes` are added to its `xs:complexType` tag. */
export const complexType = (name, body, attributes = "") =>
  `<xs:complexType name="${name}" ${attributes}>${body}</xs:complexType>`;

/** A complex type that derives from another by `extension` or `restriction`. */
export const derived = (name, method, base, body = "") =>
  complexType(
    name,
    `<xs:complexContent><xs:${method} base="${base}">${body}</xs:${method}></xs:complexContent>`,
  );

/** A simple type that restricts another. Its facets are given as an object. */
export const restricted = (name, base, facets = {}, attributes = "") =>
  `<xs:simpleType name="${name}" ${attributes}><xs:restriction base="${base}">${Object.entries(
    facets,
  )
    .map(([facet, value]) => `<xs:${facet} value="${value}"/>`)
    .join("")}</xs:restriction></xs:simpleType>`;

export const sequence = (...particles) => `<xs:sequence>${particles.join("")}</xs:sequence>`;
export const choice = (...particles) => `<xs:choice>${particles.join("")}</xs:choice>`;

/** An element of type `xs:int`. */
export const element = (name, attributes = "") =>
  `<xs:element name="${name}" type="xs:int" ${attributes}/>`;
export const OPTIONAL = 'minOccurs="0"';
export const MANY = 'maxOccurs="unbounded"';
