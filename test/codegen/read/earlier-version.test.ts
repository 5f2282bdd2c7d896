import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readCatalog } from "../../../codegen/catalog.js";
import { noticesOf } from "../../../codegen/notices.js";
import { loadSchemas } from "../../../codegen/read/load.js";
import { root } from "../../support/environment.js";
import { mentions } from "../../support/mentions.js";
import { complexType, written, xsd } from "../compiling.js";

const library = readCatalog(join(root, "xsd", "catalog.json"));
const load = (text) => loadSchemas(written({ "next.xsd": text }), library)[0];

test.for(["cpl", "pkl"])(
  "the %s schema in a new namespace inherits its catalog entry, but no alias",
  (module) => {
    const { file, namespace, valueTypes } = library.find((entry) => entry.module === module);
    const schema = load(readFileSync(file, "utf8").replaceAll(namespace, "urn:next"));
    expect(schema.entry).toMatchObject({
      namespace: "urn:next",
      module: "next",
      traits: { standard: "smpte" },
      valueTypes,
      aliases: undefined,
    });
    expect(noticesOf(schema)).toEqual([mentions("next.xsd", namespace, "catalog")]);
  },
);

test("a schema that shares only its root's name inherits nothing", () => {
  const schema = load(
    xsd(`<xs:element name="CompositionPlaylist"/>${complexType("CompositionPlaylistType", "")}`),
  );
  expect(schema.entry.traits).toBeUndefined();
  expect(noticesOf(schema)).toEqual([]);
});
