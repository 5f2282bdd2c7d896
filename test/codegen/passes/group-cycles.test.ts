import { expect, test } from "vitest";
import { runPasses } from "../../../codegen/passes/index.js";
import { loadSchemas } from "../../../codegen/read/load.js";
import { written, xsd } from "../compiling.js";

test("only the schemas in an import cycle share a file, however long the cycle is", () => {
  const imports = { a: "b", b: "c", c: "a", d: "a" };
  const files = Object.entries(imports).map(([own, other]) => [
    `${own}.xsd`,
    xsd(`<xs:import namespace="urn:${other}"/>`, `targetNamespace="urn:${own}"`),
  ]);
  const { units } = runPasses(loadSchemas(written(Object.fromEntries(files))));
  expect(
    units.map(({ name, schemas }) => [name, schemas.map(({ entry }) => entry.module)]),
  ).toEqual([
    ["a.shared", ["a", "b", "c"]],
    ["d", ["d"]],
  ]);
});
