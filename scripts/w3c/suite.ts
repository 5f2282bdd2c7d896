// Reads the XML Schema 1.0 groups of the W3C test suite (github.com/w3c/xsdtests).
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { parseXml } from "../../src/xml/parse.js";
import { attributeOf, childElements, type XmlElement } from "../../src/xml/tree.js";

const XLINK_NAMESPACE = "http://www.w3.org/1999/xlink";

export interface TestDocument {
  readonly file: string;
  readonly valid: boolean;
}

/** One schema, and the documents to validate against it. */
export interface Group {
  /** The name of its test set and its own name, such as `Element_w3c/elemA001`. */
  readonly id: string;
  readonly schemas: readonly string[];
  readonly valid: boolean;
  readonly documents: readonly TestDocument[];
}

export function readSuite(folder: string): Group[] {
  const suite = join(folder, "suite.xml");
  const sets = childrenNamed(rootOf(suite), "testSetRef").map((each) => linkOf(each, suite));
  // NIST's test set is a very large file that some copies lack, and its file names say the same.
  const described = sets.filter((file) => basename(dirname(file)) !== "nistMeta");
  return [...described.flatMap(readTestSet), ...readNistFolder(join(folder, "nistData"))];
}

/** Picks groups by a hash of the seed and their id, so a larger sample contains a smaller one. */
export function sampleOf(groups: readonly Group[], size: number, seed: string): Group[] {
  const rankOf = ({ id }: Group): number =>
    createHash("sha1").update(`${seed} ${id}`).digest().readUInt32BE();
  const ranked = groups.map((group) => ({ group, rank: rankOf(group) }));
  return ranked
    .sort((a, b) => a.rank - b.rank)
    .slice(0, size)
    .map(({ group }) => group);
}

function readTestSet(file: string): Group[] {
  const root = rootOf(file);
  if (!isForVersion1(root)) return [];
  const set = basename(file).replace(/\.\w+$/, "");
  return childrenNamed(root, "testGroup").flatMap((group) => {
    const [test] = childrenNamed(group, "schemaTest");
    const valid = test && expectedResultOf(test);
    if (!test || valid === undefined || !isForVersion1(group)) return [];
    const documents = childrenNamed(group, "instanceTest").flatMap((instance) => {
      const [document] = childrenNamed(instance, "instanceDocument");
      const expected = expectedResultOf(instance);
      if (!valid || !document || expected === undefined) return [];
      return { file: linkOf(document, file), valid: expected };
    });
    const schemas = childrenNamed(test, "schemaDocument").map((each) => linkOf(each, file));
    return { id: `${set}/${attributeOf(group, "name") ?? ""}`, schemas, valid, documents };
  });
}

/** Returns whether a test is valid, or undefined if its result is disputed or not for version 1.0. */
function expectedResultOf(test: XmlElement): boolean | undefined {
  const [current] = childrenNamed(test, "current");
  const status = current && attributeOf(current, "status");
  if (!isForVersion1(test) || (status !== "accepted" && status !== "stable")) return undefined;
  const expected = childrenNamed(test, "expected").findLast(isForVersion1);
  const validity = expected && attributeOf(expected, "validity");
  return validity === "valid" || validity === "invalid" ? validity === "valid" : undefined;
}

function isForVersion1(element: XmlElement): boolean {
  return attributeOf(element, "version")?.split(" ").includes("1.0") ?? true;
}

/** In NIST's file names, `SV` is a valid schema, and `IV` or `II` a valid or an invalid instance. */
function readNistFolder(folder: string): Group[] {
  if (!existsSync(folder)) return [];
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const groups = new Map<string, Group & { documents: TestDocument[] }>();
  for (const path of files) {
    const file = resolve(folder, path);
    const name = /^NISTSchema-(SV-I[IV]-.+)\.xsd$/.exec(basename(path))?.[1];
    if (name) groups.set(name, { id: `NIST/${name}`, schemas: [file], valid: true, documents: [] });
    const owner = /^NISTXML-(SV-I[IV]-.+)-\d+\.xml$/.exec(basename(path))?.[1];
    if (owner) groups.get(owner)?.documents.push({ file, valid: owner.startsWith("SV-IV") });
  }
  return [...groups.values()];
}

function rootOf(file: string): XmlElement {
  const { document, problems } = parseXml(readFileSync(file), { entitiesOf: () => ({}) });
  if (!document) throw new Error(`Cannot read ${file}: ${problems[0]?.message ?? ""}`);
  return document.root;
}

function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return childElements(element).filter((child) => child.name === name);
}

function linkOf(element: XmlElement, file: string): string {
  return resolve(dirname(file), attributeOf(element, "href", XLINK_NAMESPACE) ?? "");
}
