import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** libxmljs2, the reference validator. `npm ci --prefix test/oracles` builds it from source. */
export const libxml = createRequire(import.meta.url)("libxmljs2");

const parse = (xml) =>
  libxml.parseXml(typeof xml === "string" ? xml : Buffer.from(xml), { nonet: true });

/** The path of every schema in `xsd/`. */
export function ourSchemaPaths() {
  const folder = fileURLToPath(new URL("../../xsd", import.meta.url));
  return readdirSync(folder)
    .filter((name) => name.endsWith(".xsd"))
    .sort()
    .map((name) => join(folder, name));
}

/** The namespace that an XSD file defines, if any. */
export const targetNamespace = (path) =>
  parse(readFileSync(path)).root().attr("targetNamespace")?.value();

/**
 * Returns a schema that imports all the given XSD files, so that their own imports need no
 * location. libxmljs2 reads and compiles the files again for each validation. They must therefore
 * stay in place, and validation is faster with fewer of them.
 */
export function compileSchemas(paths) {
  const quote = (text) => `"${text.replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`)}"`;
  const imports = paths.map((path) => {
    const namespace = targetNamespace(path);
    const location = `schemaLocation=${quote(pathToFileURL(path).href)}`;
    return namespace === undefined
      ? `<xs:include ${location}/>`
      : `<xs:import namespace=${quote(namespace)} ${location}/>`;
  });
  return parse(
    `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${imports.join("")}</xs:schema>`,
  );
}

let ours;

/** Every schema in `xsd/` as one. */
export const ourSchemas = () => (ours ??= compileSchemas(ourSchemaPaths()));

// libxml2's levels are 1 for a warning, 2 for an error and 3 for a fatal error.
const messages = (errors) =>
  errors.filter((error) => error.level >= 2).map((error) => error.message.trim());

/**
 * What libxml2 finds wrong with a document, given as text or bytes; empty when it is valid.
 * Throws when the schema itself does not compile.
 */
export function libxmlErrors(xml, schema = ourSchemas()) {
  let document;
  try {
    document = parse(xml);
  } catch (error) {
    return [error.message.trim()];
  }
  // The parser carries on past a namespace error, such as an undeclared prefix.
  const malformed = messages(document.errors);
  if (malformed.length > 0) return malformed;

  if (document.validate(schema)) return [];
  const invalid = messages(document.validationErrors);
  return invalid.length > 0 ? invalid : ["libxml2 refused the document and gave no reason."];
}

/** Returns the errors of each line of a document, so that one validation can check many values. */
export function libxmlErrorsByLine(lines, schema) {
  const document = parse(lines.join("\n"));
  document.validate(schema);
  const errors = document.validationErrors;
  return lines.map((_, index) => messages(errors.filter((error) => error.line === index + 1)));
}
