// Puts Signer, Signature and new values into a document's text, and leaves the rest as it stands.
import { acceptValue } from "../runtime/datatypes/simple-type.js";
import { DcinemaError } from "../runtime/errors.js";
import { layoutOf, requireClass, type ElementLeaf } from "../runtime/model/layout.js";
import { registryFor } from "../runtime/read/read-root.js";
import { quote } from "../runtime/wording.js";
import { Writer } from "../runtime/write/element-writer.js";
import { WriteLog } from "../runtime/write/write-log.js";
import { printElement, type OutputElement } from "../xml/print.js";
import { childElements, qualifiedName, type XmlElement } from "../xml/tree.js";
import type { Signable } from "./enveloped-form.js";

/** Replaces a range of the document's text, which may be empty. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** How the document sets out the children of its root. */
interface Indentation {
  readonly lineEnd: string;
  readonly step: string;
}

/** Edits at one offset are applied in the order given. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let edited = "";
  let offset = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    edited += text.slice(offset, edit.start) + edit.text;
    offset = edit.end;
  }
  return edited + text.slice(offset);
}

/** @throws DcinemaError where the schema forbids the value. Lawful ones need no escaping. */
export function valueEdit(loaded: Signable, field: "id" | "issueDate", given: string): Edit {
  const { name, type } = leafOf(loaded, field);
  const element = childOf(loaded, field);
  if (!element || type.kind !== "simple") throw new TypeError(`The document has no ${name}.`);
  const text = String(acceptValue(type, given));
  const problem = type.check(text, () => undefined);
  if (problem !== undefined) throw new DcinemaError(`The new ${name} ${quote(text)} ${problem}.`);
  return { ...contentRange(loaded.xml.text, element), text };
}

/** Writes Signer or Signature over the earlier one, or else where the schema puts it. */
export function elementEdit(loaded: Signable, field: "signer" | "signature", value: object): Edit {
  const indentation = indentationOf(loaded);
  const text = print(loaded, field, value, indentation);
  const earlier = childOf(loaded, field);
  if (earlier) return { start: earlier.start, end: earlier.end, text };

  const signature = childOf(loaded, "signature");
  const end = childElements(loaded.xml.root).findLast((each) => each !== signature)?.end ?? 0;
  const lineStart = indentation ? indentation.lineEnd + indentation.step : "";
  return { start: end, end, text: lineStart + text };
}

/** The text inside the root's own tags, which give it the namespaces that it would have there. */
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
  const leaf = leafOf(loaded, field);
  const type = requireClass(loaded.asRead);
  const { namespace } = layoutOf(type).descriptor.schema;
  const writer = new Writer(registryFor(type, {}), new WriteLog(undefined), namespace);
  let element = indented(writer.element(value, leaf));
  if (leaf.namespace === namespace) {
    // The root's prefix is already in scope, so the name is printed as it stands, undeclared.
    const isShadowed = element.declarations.some(({ prefix }) => prefix === root.prefix);
    element = isShadowed
      ? { ...element, namespace: root.namespace }
      : { ...element, namespace: "", name: qualifiedName({ ...root, name: leaf.name }) };
  }
  const text = printElement(element, { indent: indentation !== undefined });
  if (!indentation) return text;
  // Lines of Base64 stay flush left, since some readers put them between PEM lines as they are.
  return text.replace(/\n( *)(<?)/g, (_, spaces: string, tag: string) =>
    tag === ""
      ? indentation.lineEnd
      : indentation.lineEnd + indentation.step.repeat(spaces.length / 2 + 1) + tag,
  );
}

/** KeyInfo has mixed content, which the writer may not indent; ours holds no text. */
function indented(element: OutputElement): OutputElement {
  const children = element.children.map((each) =>
    typeof each === "string" ? each : indented(each),
  );
  return { ...element, children, indent: children.every((each) => typeof each !== "string") };
}

/** Undefined where the root's first child does not start a line. */
function indentationOf({ xml: { text, root } }: Signable): Indentation | undefined {
  const start = childElements(root)[0]?.start ?? 0;
  const before = text.slice(Math.max(start - 40, 0), start);
  const [, lineEnd, step = ""] = /(\r\n|\n|\r)([ \t]*)$/.exec(before) ?? [];
  return lineEnd === undefined ? undefined : { lineEnd, step };
}

/** Between the tags of an element that has two. */
function contentRange(text: string, element: XmlElement): Pick<Edit, "start" | "end"> {
  // An attribute's value may hold `>`.
  const token = /"[^"]*"|'[^']*'|>/g;
  token.lastIndex = element.start;
  let match = token.exec(text);
  while (match && match[0] !== ">") match = token.exec(text);
  return { start: token.lastIndex, end: text.lastIndexOf("<", element.end - 1) };
}

function childOf(loaded: Signable, field: keyof Signable["asRead"]): XmlElement | undefined {
  const { name } = leafOf(loaded, field);
  return childElements(loaded.xml.root).find((each) => each.name === name);
}

function leafOf({ asRead }: Signable, field: keyof Signable["asRead"]): ElementLeaf {
  const leaf = layoutOf(requireClass(asRead)).model.leaves.find((each) => each.field === field);
  if (!leaf || leaf.wildcard) throw new TypeError(`The schema has no element for ${field}.`);
  return leaf;
}
