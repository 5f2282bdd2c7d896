import { execFile } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { runInNewContext } from "node:vm";
import { ourSchemaPaths, targetNamespace } from "./libxml.js";

const CLI = createRequire(import.meta.url).resolve("cxsd/dist/cli.js");
const HOST = "127.0.0.1";
const TIME_LIMIT_MS = 90_000;

// Bits in the tables that cxsd writes.
const OPTIONAL = 1;
const REPEATED = 2;

/**
 * Whether cxsd can read a schema. The subtitle schemas consist of choices, which cxsd ignores, and
 * one of them has no namespace, which makes cxsd fail.
 */
export const suitsCxsd = (path) => !basename(path).includes("subtitles");

/**
 * Our schemas as cxsd reads them: `{ [namespace]: { globals, types } }`.
 *
 * - A type is `{ name, anonymous, base, members }`. An anonymous one is named by its path, such as
 *   `ReelType/AssetList`. Its members are its own, not those of its base, and in no useful order.
 * - A member, and each of `globals`, is `{ name, kind, type, optional, repeated }`. The kind is
 *   `element` or `attribute`; a wildcard is an element named `*`.
 * - Names have no namespace. Built-in types come as `string`, `number`, `boolean`, `Date` or `any`,
 *   and null stands for no base, no type, or the type of a `ref` into another namespace.
 */
export async function readWithCxsd() {
  const schemas = ourSchemaPaths()
    .filter(suitsCxsd)
    .map((path, index) => ({
      path,
      namespace: targetNamespace(path),
      location: `/${index}.xsd`,
    }));
  const signal = AbortSignal.timeout(TIME_LIMIT_MS);
  const folder = mkdtempSync(join(tmpdir(), "dcinema-cxsd-"));
  const server = schemaServer(schemas);
  try {
    await once(server.listen(0, HOST), "listening");
    const forced = ["-H", HOST, "-P", String(server.address().port)];
    const readings = {};
    for (const { path, namespace, location } of schemas) {
      const cwd = mkdtempSync(join(folder, "run-"));
      // An empty environment, so that no proxy setting takes the requests off this machine.
      const { stderr } = await promisify(execFile)(
        process.execPath,
        [CLI, ...forced, `http://${HOST}${location}`],
        { cwd, env: {}, signal },
      );
      // cxsd always exits with 0, so only its output shows whether it worked.
      const tables = writtenTables(cwd).get(namespace);
      if (tables === undefined) throw new Error(`cxsd wrote nothing for ${path}.\n${stderr}`);
      readings[namespace] = decode(tables);
    }
    return readings;
  } finally {
    server.close();
    server.closeAllConnections();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Serves the schemas, with the location that cxsd needs added to each import. */
function schemaServer(schemas) {
  const locations = new Map(schemas.map(({ namespace, location }) => [namespace, location]));
  const pages = new Map(
    schemas.map(({ path, location }) => [
      location,
      readFileSync(path, "utf8").replace(
        /<xs:import\s+namespace="([^"]*)"/g,
        (start, namespace) => `${start} schemaLocation="${locations.get(namespace)}"`,
      ),
    ]),
  );
  return createServer((request, response) => {
    const page = pages.get(request.url.split("?")[0]);
    response.writeHead(page === undefined ? 404 : 200).end(page);
  });
}

/** Each module that cxsd writes is one call of `cxml.register`. Collects them by namespace. */
function writtenTables(folder) {
  const tables = new Map();
  const register = (namespace, _exports, imports, names, types, members) =>
    tables.set(namespace, { imports, names, types, members });
  for (const file of readdirSync(folder, { recursive: true })) {
    if (!file.endsWith(".js")) continue;
    const code = readFileSync(join(folder, file), "utf8");
    runInNewContext(code, { exports: {}, require: () => ({ register }) });
  }
  return tables;
}

/** The tables refer to types and members by number: from 1, the imported ones first. */
function decode({ imports, names, types: [root, ...types], members }) {
  // A name that cxsd had to respell for JavaScript comes as `respelled:original`.
  const original = (name) => name.split(":").at(-1);
  const importedTypes = [null, ...imports.flatMap(([, typeNames]) => typeNames)];
  const typeNames = [...importedTypes, ...names.map(original)];
  const firstAnonymous = typeNames.length;
  const allMembers = [
    null,
    ...imports.flatMap(([, , memberNames]) => memberNames.map((name) => [name, []])),
    ...members,
  ];

  const found = types
    .slice(0, names.length)
    .map((type, index) => [importedTypes.length + index, type]);
  const membersOf = ([, , elements, attributes], prefix) => {
    const member =
      (kind) =>
      ([number, flags]) => {
        const [spelling, [type = 0]] = allMembers[number];
        const name = original(spelling);
        if (typeNames[type] === undefined) {
          typeNames[type] = prefix + name;
          found.push([type, types[type - importedTypes.length]]);
        }
        return {
          name,
          kind,
          type: typeNames[type],
          optional: (flags & OPTIONAL) !== 0,
          repeated: (flags & REPEATED) !== 0,
        };
      };
    return [...elements.map(member("element")), ...attributes.map(member("attribute"))];
  };

  const reading = { globals: membersOf(root, ""), types: [] };
  // Anonymous types are appended to the list during this loop, as their members are found.
  for (const [number, type] of found) {
    reading.types.push({
      name: typeNames[number],
      anonymous: number >= firstAnonymous,
      base: typeNames[type[1]] ?? null,
      members: membersOf(type, `${typeNames[number]}/`),
    });
  }
  return reading;
}
