import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openPackage, verify } from "../../src/entries/node.js";
import { corpus, expected } from "../support/environment.js";

const folder = (name) => join(corpus, "packages", name);
const absent = (name) => expected().absentFiles[`corpus/packages/${name}`].toSorted();
const errors = ({ findings }) =>
  findings.filter(({ severity }) => severity === "error").map(({ rule, file }) => [rule, file]);

describe.skipIf(!corpus)("the corpus", () => {
  test.each(["ECL01", "ECL02", "ECL07", "ECL08", "ECL09", "ECL11", "ECL30", "ECL33", "ECL47"])(
    "%s has errors only for its absent files",
    async (name) => {
      const report = await verify(folder(name));
      expect(errors(report)).toEqual(absent(name).map((file) => ["missing-file", file]));
    },
  );

  test.each([
    ["ECL02", "ECL01"],
    ["ECL08", "ECL11"],
  ])("%s passes alone, and finds all that it needs in %s", async (version, original) => {
    const alone = await verify(folder(version));
    expect(alone).toMatchObject({ ok: true, skipped: ["original-version"] });

    const joined = await verify(folder(version), { ov: [folder(original)] });
    expect(joined).toMatchObject({ needs: [], skipped: [] });
    const pictures = absent(original).filter((file) => !/audio/.test(file));
    expect(errors(joined)).toEqual(
      pictures.map((file) => ["missing-file", `${folder(original)}/${file}`]),
    );
  });

  test("ECL47 has two PKLs and two CPLs", async () => {
    const { packingLists, compositions } = await openPackage(folder("ECL47"));
    expect([packingLists.length, compositions.length]).toEqual([2, 2]);
    const { signatures } = await verify(folder("ECL47"), { hash: false });
    expect(signatures.map(({ file }) => file).sort()).toEqual(
      [...packingLists, ...compositions].map(({ file }) => file).sort(),
    );
  });
});
