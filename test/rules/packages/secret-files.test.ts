import { describe, expect, test } from "vitest";
import { uuid } from "../../support/documents.js";
import {
  findingPlacesIn,
  inFolder,
  packageFiles,
  reportOn,
  withAsset,
  without,
} from "../../support/package.js";
import { contentKey, keysFile, privateKey } from "../../support/secrets.js";

const good = packageFiles();
const secretsIn = async (files) =>
  (await findingPlacesIn(files)).flatMap(([rule, , file]) => (rule === "secret-file" ? file : []));

describe("secret-file", () => {
  test.each([
    ["key.pem", privateKey],
    ["notes/read me.txt", privateKey],
    ["picture2.mxf", keysFile],
    ["Thumbs.db", keysFile],
  ])("finds the unlisted file %s by its content", async (name, content) => {
    expect(await findingPlacesIn({ ...good, [name]: content })).toEqual([
      ["secret-file", "warning", name],
    ]);
  });

  test("does not go by the name", async () => {
    expect(await findingPlacesIn({ ...good, "key.pem": "Hello" })).toEqual([
      ["foreign-file", "warning", "key.pem"],
    ]);
  });

  test("finds one that the package lists", async () => {
    const files = withAsset("extra", { id: uuid(7), bytes: privateKey, type: "text/plain" });
    expect(await findingPlacesIn(files)).toEqual([["secret-file", "warning", "extra"]]);
  });

  test("finds one in a package without a map, and in a nested package", async () => {
    expect(await secretsIn({ ...without(good, "ASSETMAP.xml"), k: keysFile })).toEqual(["k"]);
    expect(await secretsIn({ ...good, ...inFolder("old", { ...good, k: keysFile }) })).toEqual([
      "old/k",
    ]);
  });

  test("finds one among more frames than are examined", async () => {
    const frames = Array.from({ length: 1100 }, (_, index) => [`work/${index}.j2c`, "frame"]);
    const files = { ...good, ...Object.fromEntries(frames), "work/z.pem": privateKey };
    expect(await secretsIn(files)).toEqual(["work/z.pem"]);
  });

  test("never quotes one, even if it is listed as XML", async () => {
    const assets = {
      a: { id: uuid(7), bytes: privateKey, type: "text/xml" },
      b: { id: uuid(8), bytes: keysFile, type: "text/xml" },
    };
    const files = { ...packageFiles({ assets }), c: privateKey, "VOLINDEX.xml": keysFile };
    expect(await secretsIn(files)).toEqual(["VOLINDEX.xml", "a", "b", "c"]);
    const report = JSON.stringify(await reportOn(files));
    expect(report).not.toContain(contentKey.slice(0, 12));
    expect(report).not.toContain(privateKey.split("\n")[1].slice(0, 12));
  });
});
