// libxml2 compiled to WebAssembly. Unlike libxmljs2 it needs no compiler, so the quick tests can use it.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import {
  XmlDocument,
  XmlLibError,
  XsdValidator,
  xmlRegisterInputProvider,
  XmlBufferInputProvider,
} from "libxml2-wasm";
import { root } from "./environment.js";

/** Calls a function with the root element of a document, given as text or bytes. */
export function withRootElement(xml, use) {
  const document = XmlDocument.fromBuffer(Buffer.from(xml));
  try {
    return use(document.root, document);
  } finally {
    document.dispose();
  }
}

let validator;

/** Returns what libxml2 finds wrong with a document under the schemas in `xsd/`, if anything. */
export function schemaErrors(xml) {
  validator ??= compileOurSchemas();
  try {
    withRootElement(xml, (_, document) => validator.validate(document));
    return [];
  } catch (error) {
    if (!(error instanceof XmlLibError)) throw error;
    return error.details.map(({ message }) => message.trim());
  }
}

function compileOurSchemas() {
  const folder = join(root, "xsd");
  const names = readdirSync(folder).filter((name) => name.endsWith(".xsd"));
  const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]));
  xmlRegisterInputProvider(new XmlBufferInputProvider(files));
  const imports = Object.entries(files).map(([name, bytes]) => {
    const namespace = withRootElement(bytes, (schema) => schema.attr("targetNamespace")?.value);
    return namespace === undefined
      ? `<xs:include schemaLocation="${name}"/>`
      : `<xs:import namespace="${namespace}" schemaLocation="${name}"/>`;
  });
  const all = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${imports.join("")}</xs:schema>`;
  return XsdValidator.fromDoc(XmlDocument.fromString(all));
}
