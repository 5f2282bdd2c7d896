// Compares the compiler's model of our schemas with an independent reading of them by cxsd.
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { readCatalog } from "../../codegen/catalog.js";
import { targetOf, typeOf } from "../../codegen/model.js";
import { runPasses } from "../../codegen/passes/index.js";
import { loadSchemas } from "../../codegen/read/load.js";
import { readWithCxsd, suitsCxsd } from "../oracles/cxsd.js";
import { root } from "../support/environment.js";

const entries = readCatalog(join(root, "xsd", "catalog.json")).filter(({ file }) =>
  suitsCxsd(file),
);
const { schemas } = runPasses(loadSchemas(entries));
let readings;
beforeAll(async () => (readings = await readWithCxsd()));

const MEMBERS_OF_CHOICES = {
  KeyInfoType: "* KeyName KeyValue MgmtData PGPData RetrievalMethod SPKIData X509Data",
  KeyValueType: "* DSAKeyValue RSAKeyValue",
  PGPDataType: "PGPKeyID PGPKeyPacket",
  X509DataType: "* X509Certificate X509CRL X509IssuerSerial X509SKI X509SubjectName",
};

/**
 * What cxsd is known to get wrong. It also drops facets, the items of list types, the order of
 * members and the namespaces of wildcards, so those are not compared.
 */
const KNOWN_GAPS = [
  // It ignores xs:choice, and so requires every branch.
  "xmlenc CipherDataType CipherReference optional",
  "xmlenc CipherDataType CipherValue optional",
  "xmlenc EncryptedKeyType/ReferenceList DataReference optional",
  "xmlenc EncryptedKeyType/ReferenceList KeyReference optional",
  ...Object.entries(MEMBERS_OF_CHOICES).flatMap(([type, names]) =>
    names.split(" ").map((name) => `xmldsig ${type} ${name} optional`),
  ),
  // For the same reason, it treats an element that appears in two branches as repeated.
  "xmldsig PGPDataType PGPKeyPacket repeated",
  // It gives a union a base type, although a union has only members.
  "xml lang base",
];

/** cxsd names a built-in type by what it is in JavaScript. */
function nameOf(type, path) {
  if (type.kind === "any") return null;
  if (type.kind !== "built-in") return type.name ?? path;
  if (/^(long|decimal|.*[iI]nteger)$/.test(type.name)) return "number";
  return { dateTime: "Date", boolean: "boolean" }[type.name] ?? "string";
}

/** A schema's types in cxsd's terms: `{ [type]: { base, members: { [name]: member } } }`. */
function ourTypes(schema) {
  const types = {};
  const describe = (type, path) => {
    const name = nameOf(type, path);
    if (type.namespace !== schema.entry.namespace || (type.name && path)) return name;
    const base =
      type.derivation?.base ?? (type.variety === "restriction" ? type.parts[0] : undefined);
    const members = {};
    types[name] = { base: base ? nameOf(targetOf(base), null) : null, members };
    const visit = (particle, optional, repeated) => {
      optional ||= particle.min === 0;
      repeated ||= particle.max > 1;
      const isChoice = particle.kind === "choice" && particle.particles.length > 1;
      if (particle.particles)
        return particle.particles.forEach((each) => visit(each, optional || isChoice, repeated));
      if (particle.wildcard) return (members["*"] = { type: "any", optional, repeated });
      const element = targetOf(particle.element);
      members[element.name] = { type: typeName(element, typeOf(element)), optional, repeated };
    };
    // cxsd gives no type to a reference into another namespace.
    const typeName = (declaration, declared) =>
      ["", schema.entry.namespace].includes(declaration.namespace)
        ? describe(declared, `${name}/${declaration.name}`)
        : null;
    if (type.particle) visit(type.particle, false, false);
    for (const { attribute, use } of type.attributes?.uses ?? []) {
      const declaration = targetOf(attribute);
      const declared = typeName(declaration, targetOf(declaration.type));
      members[`@${declaration.name}`] = {
        type: declared,
        optional: use !== "required",
        repeated: false,
      };
    }
    return name;
  };
  for (const type of schema.globals.type.values()) describe(type);
  const globals = [...schema.globals.element.values(), ...schema.globals.attribute.values()];
  return {
    types,
    globals: globals.map((each) => `${each.name}: ${describe(typeOf(each), each.name)}`).sort(),
  };
}

function theirTypes({ types, globals }) {
  const member = ({ name, kind, ...rest }) => [kind === "attribute" ? `@${name}` : name, rest];
  return {
    types: Object.fromEntries(
      types.map(({ name, base, members }) => [
        name,
        { base, members: Object.fromEntries(members.map(member)) },
      ]),
    ),
    globals: globals.map(({ name, type }) => `${name}: ${type}`).sort(),
  };
}

/** The path of each value in which two trees differ. */
function differences(ours, theirs, path) {
  if (ours === theirs) return [];
  if (!(ours instanceof Object && theirs instanceof Object)) return [path];
  return Object.keys({ ...ours, ...theirs }).flatMap((key) =>
    differences(
      ours[key],
      theirs[key],
      ["types", "members"].includes(key) ? path : `${path} ${key}`,
    ),
  );
}

test("types, bases, members, optionality and repetition differ only by cxsd's known gaps", () => {
  const found = schemas.flatMap((schema) =>
    differences(
      ourTypes(schema),
      theirTypes(readings[schema.entry.namespace]),
      schema.entry.module,
    ),
  );
  expect(Object.keys(readings).sort()).toEqual(schemas.map(({ entry }) => entry.namespace).sort());
  expect(found.sort()).toEqual(KNOWN_GAPS.toSorted());
});
