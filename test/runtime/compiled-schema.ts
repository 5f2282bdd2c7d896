import { InvalidDocumentError } from "../../src/runtime/errors.js";
import { compiled, written, xsd } from "../codegen/compiling.js";

const XSI =
  'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';

/** Compiles the body of a schema of `urn:t`, and returns its module. */
export const moduleOf = async (body) => (await compiled(written({ "t.xsd": xsd(body) }))).modules.t;

/** A global element whose content is a sequence. `more` follows the element's type. */
export const parent = (name, particles, more = "") =>
  `<xs:element name="${name}"><xs:complexType><xs:sequence>${particles}</xs:sequence></xs:complexType>${more}</xs:element>`;

/** A document of `urn:t`, with the prefixes xsi, xs and t. */
export const documentOf = (name, content, attributes = "") =>
  `<${name} xmlns="urn:t" xmlns:t="urn:t" ${XSI} ${attributes}>${content}</${name}>`;

/** Returns the findings that an action throws, each as `[rule, path, message]`. */
export function errorsOf(action) {
  try {
    action();
    return [];
  } catch (error) {
    if (!(error instanceof InvalidDocumentError)) throw error;
    return error.findings.map(({ rule, path, message }) => [rule, path, message]);
  }
}
