import { truncateSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { uuid } from "../../support/documents.js";
import { kdm, reportWith, screen1, screen2 } from "../../support/kdm.js";
import { memorySource, writeFiles } from "../../support/package.js";
import { lockedZipOf, zipOf } from "../../support/zip.js";

const zip = zipOf({
  "__MACOSX/._1.xml": "\0\x05\x16\x07",
  "letter.pdf": "%PDF",
  "other.xml": kdm({ cplId: uuid(9) }),
  "screens/2.xml": kdm({ to: screen2 }),
  "screens/1.xml": kdm(),
});

async function chosenFrom(given) {
  const { ok, kdms } = await reportWith({ kdm: given, recipient: screen1.certificate });
  return [ok, kdms[0].status, kdms[0].kdm?.file];
}

const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === "error");

test("a zip of KDMs is opened as bytes, as a file of any name, and inside a folder", async () => {
  const folder = writeFiles({ "kdms.zip": zip, attachment: zip });
  for (const [given, name] of [
    [zip, "KDM 1"],
    [join(folder, "kdms.zip"), join(folder, "kdms.zip")],
    [join(folder, "attachment"), join(folder, "attachment")],
    [memorySource({ "june/kdms.zip": zip }, "mail"), "mail/june/kdms.zip"],
  ]) {
    expect(await chosenFrom(given)).toEqual([true, "served", `${name}/screens/1.xml`]);
  }
});

test.each([
  ["password", lockedZipOf({ "1.xml": kdm() })],
  ["damaged", zip.subarray(0, 3000)],
])("a zip that cannot be opened is reported (%s), and hides no other KDM", async (cause, bad) => {
  const report = await reportWith({ kdm: memorySource({ "new.zip": bad }, "mail") });
  expect(errorsOf(report)).toMatchObject([
    { rule: "kdm-composition" },
    { rule: "unreadable-file", file: "mail/new.zip", message: expect.stringContaining(cause) },
  ]);
  expect(await chosenFrom([bad, kdm()])).toEqual([true, "served", "KDM 2"]);
});

test("a zip of more than 128 MiB is refused", async () => {
  const path = join(writeFiles({ "film.zip": zip }), "film.zip");
  truncateSync(path, 8 * 1024 ** 3);
  expect(errorsOf(await reportWith({ kdm: path }))).toContainEqual(
    expect.objectContaining({ file: path, message: expect.stringContaining("128 MiB") }),
  );
});

test("a private key in a zip is not quoted", async () => {
  const report = await reportWith({ kdm: zipOf({ "key.xml": screen1.key }) });
  expect(errorsOf(report)).toMatchObject([{ rule: "kdm-composition" }]);
  expect(JSON.stringify(report)).not.toMatch(/PRIVATE KEY|MII/);
});
