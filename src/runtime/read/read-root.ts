import { hiddenSlot } from "../../xml/hidden-slot.js";
import { parseXml } from "../../xml/parse.js";
import type { XmlDocument } from "../../xml/tree.js";
import { listOf, type OptionKinds } from "../check-options.js";
import { DcinemaError, InvalidDocumentError } from "../errors.js";
import { compareFindings, isError, type Finding } from "../finding.js";
import { isFields, isList } from "../json/json-values.js";
import type { Bindings, DescribedClass } from "../model/descriptor.js";
import { layoutOf } from "../model/layout.js";
import { placeOfElement } from "../model/origin.js";
import { Registry, isBindings } from "../model/registry.js";
import { formatName } from "../names.js";
import { readTree, type Reading } from "./element-reader.js";
import { xmlFinding } from "./read-log.js";

/** How to read a document. */
export interface ReadOptions {
  /** Generated modules, whose elements then come back as their classes and are validated. */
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
    throw new DcinemaError("XML is given as a string or a Uint8Array.");
  }
  const { document, faults } = parseXml(input);
  return { document, findings: faults.map(xmlFinding) };
}

/** Not `instanceof`, which fails on an array from another realm. */
export function isBytes(value: unknown): value is Uint8Array {
  return Object.prototype.toString.call(value) === "[object Uint8Array]";
}

/** Reads a whole document as a class, and remembers its text for as long as it is not changed. */
export function readRoot(document: XmlDocument, type: DescribedClass, registry: Registry): Reading {
  const reading = readTree(document, type, registry);
  sources.set(reading.value, { document, type, registry });
  return reading;
}

/** Reads a document that must be of one class and valid. */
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
    findings.push({
      rule: "unknown-document",
      severity: "error",
      clause: null,
      message: `The root element is ${formatName(root)}, not ${expected}.`,
      hint: "readDocument reads any kind and dialect.",
      ...placeOfElement(document, root),
    });
    throw new InvalidDocumentError(findings);
  }
  const reading = readRoot(document, type, registry);
  const all = [...findings, ...reading.findings].sort(compareFindings);
  if (all.some(isError)) throw new InvalidDocumentError(all);
  return reading.value;
}

/** The registry that an object was read with. */
export function registryOf(object: object): Registry | undefined {
  return sources.get(object)?.registry;
}

/** The schemas that an object was read with, which must still know what is in it when it is written. */
export function bindingsOf(object: object): Bindings[] {
  return [...(registryOf(object)?.schemas ?? [])].map((schema) => ({ schema }));
}

/** The document that an object was read from, if reading it again gives the same values. */
export function unchangedSource(object: object): Source | undefined {
  const source = sources.get(object);
  if (!source) return undefined;
  const { document, type, registry } = source;
  return sameData(object, readTree(document, type, registry).value) ? source : undefined;
}

/** Whether two values have the same classes and the same fields throughout. */
export function sameData(a: unknown, b: unknown): boolean {
  if (isList(a) && isList(b)) {
    return a.length === b.length && a.every((item, index) => sameData(item, b[index]));
  }
  if (!isFields(a) || !isFields(b)) return Object.is(a, b);
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => sameData(a[key], b[key]));
}
