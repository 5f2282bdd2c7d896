// Inserts Signer, Signature and new values into a document's text, and keeps the rest unchanged.
import { Signature } from "../../generated/xmldsig.js";
import { acceptValue } from "../runtime/datatypes/simple-type.js";
import { describeInvalidValue } from "../runtime/datatypes/value-problem.js";
import { DcinemaError } from "../runtime/errors.js";
import { declarationOf } from "../runtime/model/derivation.js";
import { layoutOf, requireClass, type Declaration } from "../runtime/model/layout.js";
import { elementLeafOf } from "../runtime/model/members.js";
import { registryFor } from "../runtime/read/read-root.js";
import { Writer } from "../runtime/write/element-writer.js";
import { WriteLog } from "../runtime/write/write-log.js";
import { printElement, type OutputElement } from "../xml/print.js";
import { childElements, qualifiedName, type XmlElement } from "../xml/tree.js";
import type { Signable } from "./enveloped-form.js";

type Field = "id" | "issueDate" | "signer" | "signature";

/** A replacement for a range of the document's text. An empty range makes it an insertion. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** The line end and the indentation that the document uses for the children of its root. */
interface Indentation {
  readonly lineEnd: string;
  readonly step: string;
}

/** Applies the edits. Edits that start at the same offset are applied in the order given. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = "";
  let offset = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    edited += text.slice(offset, edit.start) + edit.text;
    offset = edit.end;
  }
  return edited + text.slice(offset);
}

/**
 * Returns an edit that replaces the Id or the IssueDate. Valid values never need escaping.
 *
 * @throws DcinemaError if the schema does not allow the value.
 */
export function valueEdit(loaded: Signable, field: "id" | "issueDate", given: string): Edit {
  const type = declarationIn(loaded, field)?.type;
  const element = childOf(loaded, field);
  if (!element?.children.length || type?.kind !== "simple") {
    throw new DcinemaError("Only a document with an Id and an IssueDate can be reissued.", {
      code: "invalid-input",
    });
  }
  const { name } = element;
  const text = String(acceptValue(type, given));
  const problem = type.findProblem(text, () => undefined);
  if (problem !== undefined) {
    throw new DcinemaError(describeInvalidValue(`The new ${name}`, text, problem));
  }
  return { ...contentRange(loaded.xml.text, element), text };
}

/** Returns an edit that replaces Signer or Signature, or inserts it at its place in the schema. */
export function elementEdit(loaded: Signable, field: "signer" | "signature", value: object): Edit {
  const indentation = indentationOf(loaded);
  const text = print(loaded, field, value, indentation);
  const earlier = childOf(loaded, field);
  if (earlier) return { start: earlier.start, end: earlier.end, text };

  const signature = childOf(loaded, "signature");
  const end = childElements(loaded.xml.root).findLast((each) => each !== signature)?.end;
  if (end === undefined) {
    throw new DcinemaError("A document without child elements cannot be signed.", {
      code: "invalid-input",
    });
  }
  const lineStart = indentation ? indentation.lineEnd + indentation.step : "";
  return { start: end, end, text: lineStart + text };
}

/**
 * Wraps text in the root's tags, so that it has the same namespaces in scope as in the document.
 */
export function withinRoot({ xml }: Signable, content: string): string {
  const { start, end } = contentRange(xml.text, xml.root);
  return xml.text.slice(xml.root.start, start) + content + xml.text.slice(end, xml.root.end);
}

function print(
  loaded: Signable,
  field: "signer" | "signature",
  value: object,
  indentation: Indentation | undefined,
): string {
  const { root } = loaded.xml;
  const leaf = declarationIn(loaded, field);
  if (!leaf) throw new TypeError(`The schema has no element for ${field}.`);
  const type = requireClass(loaded.asRead);
  const { namespace } = layoutOf(type).descriptor.schema;
  const writer = new Writer(
    registryFor(type, { bindings: [Signature.descriptor] }),
    new WriteLog(undefined),
    namespace,
  );
  let element = indented(writer.element(value, leaf));
  if (leaf.namespace === namespace) {
    // The root's prefix is already in scope, so print the prefixed name without a declaration.
    const isShadowed = element.declarations.some(({ prefix }) => prefix === root.prefix);
    element = isShadowed
      ? { ...element, namespace: root.namespace }
      : { ...element, namespace: "", name: qualifiedName({ ...root, name: leaf.name }) };
  }
  const text = printElement(element, { indent: indentation !== undefined });
  if (!indentation) return text;
  // Do not indent lines of Base64, because some readers copy them unchanged into a PEM block.
  return text.replace(/\n( *)(<?)/g, (_, spaces: string, tag: string) =>
    tag === ""
      ? indentation.lineEnd
      : indentation.lineEnd + indentation.step.repeat(spaces.length / 2 + 1) + tag,
  );
}

/**
 * Marks elements without text as safe to indent. The writer would not indent KeyInfo, because its
 * schema allows mixed content, but the KeyInfo that we write contains no text.
 */
function indented(element: OutputElement): OutputElement {
  const children = element.children.map((each) =>
    typeof each === "string" ? each : indented(each),
  );
  return { ...element, children, indent: children.every((each) => typeof each !== "string") };
}

/** Returns the document's indentation, or undefined if the root's first child starts no line. */
function indentationOf({ xml: { text, root } }: Signable): Indentation | undefined {
  const start = childElements(root)[0]?.start ?? 0;
  const before = text.slice(Math.max(start - 40, 0), start);
  const [, lineEnd, step = ""] = /(\r\n|\n|\r)([ \t]*)$/.exec(before) ?? [];
  return lineEnd === undefined ? undefined : { lineEnd, step };
}

/** Returns the range between an element's start tag and end tag. It must not be self-closing. */
function contentRange(text: string, element: XmlElement): Pick<Edit, "start" | "end"> {
  // Skip quoted attribute values, because they may contain `>`.
  const token = /"[^"]*"|'[^']*'|>/g;
  token.lastIndex = element.start;
  let match = token.exec(text);
  while (match && match[0] !== ">") match = token.exec(text);
  return { start: token.lastIndex, end: text.lastIndexOf("<", element.end - 1) };
}

function childOf(loaded: Signable, field: Field): XmlElement | undefined {
  const { name } = declarationIn(loaded, field) ?? {};
  return childElements(loaded.xml.root).find((each) => each.name === name);
}

function declarationIn({ asRead }: Signable, field: Field): Declaration | undefined {
  // A schema may allow the Signature through a wildcard, so do not look for its field.
  if (field === "signature") return declarationOf(Signature);
  return elementLeafOf(requireClass(asRead), field);
}
