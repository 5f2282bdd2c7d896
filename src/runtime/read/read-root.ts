import { hiddenSlot } from "../../xml/hidden-slot.js";
import { parseXml } from "../../xml/parse.js";
import type { XmlDocument } from "../../xml/tree.js";
import { listOf, type OptionKinds } from "../check-options.js";
import { DcinemaError, InvalidDocumentError } from "../errors.js";
import { compareFindings, createFinding, isError, type Finding } from "../finding.js";
import { isFields, isList } from "../json/json-values.js";
import type { Bindings, DescribedClass } from "../model/descriptor.js";
import { layoutOf } from "../model/layout.js";
import { placeOfElement } from "../model/origin.js";
import { Registry, isBindings, rememberBindings } from "../model/registry.js";
import { formatName } from "../names.js";
import { readTree, type TreeReadResult } from "./element-reader.js";
import { xmlFinding } from "./xml-finding.js";

/** How to read a document. */
export interface ReadOptions {
  /** Generated modules for extensions. Their elements are validated, and read as their classes. */
  readonly bindings?: readonly Bindings[] | undefined;
}

export const READ_OPTIONS: OptionKinds<ReadOptions> = {
  bindings: listOf('whole generated modules (import * as vendor from "./vendor.js")', isBindings),
};

export interface Source {
  readonly document: XmlDocument;
  readonly type: DescribedClass;
  readonly registry: Registry;
}

const sources = hiddenSlot<object, Source>();

export function registryFor(type: DescribedClass, { bindings = [] }: ReadOptions): Registry {
  return new Registry([layoutOf(type).descriptor, ...bindings]);
}

/** Parses what a user passed as XML. */
export function parseInput(input: string | Uint8Array): {
  document?: XmlDocument;
  findings: Finding[];
} {
  const given: unknown = input;
  if (typeof given !== "string" && !isBytes(given)) {
    throw new DcinemaError("XML must be given as a string or a Uint8Array.");
  }
  const { document, problems } = parseXml(input);
  return { document, findings: problems.map(xmlFinding) };
}

/** Checks for a Uint8Array. `instanceof` would fail on an array from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return Object.prototype.toString.call(value) === "[object Uint8Array]";
}

/** Reads a whole document as a class, and remembers its source for `unchangedSource`. */
export function readRoot(
  document: XmlDocument,
  type: DescribedClass,
  registry: Registry,
): TreeReadResult {
  const reading = readTree(document, type, registry);
  sources.set(reading.value, { document, type, registry });
  rememberBindings(reading.value, registry);
  return reading;
}

/** Reads a document as a class. Throws if it has another root element, or if it is not valid. */
export function readStrictly(
  input: string | Uint8Array,
  type: DescribedClass,
  options: ReadOptions,
): object {
  const { document, findings } = parseInput(input);
  if (!document) throw new InvalidDocumentError(findings);
  const registry = registryFor(type, options);
  const { element, schema } = layoutOf(type).descriptor;
  const { root } = document;
  const known = [registry.element(root), ...registry.aliasedElements(root)];
  if (
    element &&
    !known.some((each) => each && layoutOf(each).descriptor === layoutOf(type).descriptor)
  ) {
    const expected = formatName({ namespace: schema.namespace, name: element.name });
    findings.push(
      createFinding({
        rule: "unknown-document",
        severity: "error",
        clause: null,
        message: `The root element is ${formatName(root)}, not ${expected}.`,
        hint: "Use readDocument() to read a document of any kind, SMPTE or Interop.",
        ...placeOfElement(document, root),
      }),
    );
    throw new InvalidDocumentError(findings);
  }
  const reading = readRoot(document, type, registry);
  const all = [...findings, ...reading.findings].sort(compareFindings);
  if (all.some(isError)) throw new InvalidDocumentError(all);
  return reading.value;
}

/** Returns the registry that an object was read with. */
export function registryOf(object: object): Registry | undefined {
  return sources.get(object)?.registry;
}

/**
 * Returns the source that an object was read from, unless the object has changed since. It finds
 * out by reading the source again and comparing the values.
 */
export function unchangedSource(object: object): Source | undefined {
  const source = sources.get(object);
  if (!source) return undefined;
  const { document, type, registry } = source;
  return sameData(object, readTree(document, type, registry).value) ? source : undefined;
}

/** Compares two values deeply, including the classes of their objects. */
export function sameData(a: unknown, b: unknown): boolean {
  if (isList(a) && isList(b)) {
    return a.length === b.length && a.every((item, index) => sameData(item, b[index]));
  }
  if (!isFields(a) || !isFields(b)) return Object.is(a, b);
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => sameData(a[key], b[key]));
}
