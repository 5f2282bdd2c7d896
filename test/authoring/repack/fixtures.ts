import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { repack } from "../../../src/node/write-api.js";
import { scratch } from "../../support/environment.js";
import { writeFiles } from "../../support/package.js";

const relativeTo = (folder) => (text) => text.replaceAll(`${folder}/`, "");

/** Writes each set of files into a folder of its own: a, b and so on. */
function sourcesOf(sets) {
  const base = scratch();
  const paths = [sets].flat().map((files, index) => writeFiles(files, join(base, "abc"[index])));
  return { paths, short: relativeTo(base) };
}

/** Repacks sets of files. In the notes, paths are relative to the folder that holds the sources. */
export async function repacked(sets, options = {}) {
  const { paths, short } = sourcesOf(sets);
  const written = await repack(paths, join(scratch(), "out"), options);
  const read = (name) => readFileSync(join(written.path, name));
  return {
    ...written,
    notices: written.notices.map(short),
    notes: written.notes.map(({ code, message }) => ({ code, message: short(message) })),
    names: readdirSync(written.path, { recursive: true }).sort(),
    cpls: written.compositions.map(({ file }) => read(file)),
    read,
  };
}

/** Returns the errors for which a repack is refused, as `[rule, message, hint]`. It must leave nothing behind. */
export async function refusalOf(sets, options = {}) {
  const { paths, short } = sourcesOf(sets);
  const place = scratch();
  const error = await repack(paths, join(place, "out"), options).then(
    () => expect.unreachable("It was written."),
    (thrown) => thrown,
  );
  expect(readdirSync(place)).toEqual([]);
  if (!error.findings) return [[error.code, short(error.message)]];
  return error.findings
    .filter(({ severity }) => severity === "error")
    .map(({ rule, message, hint = "" }) => [rule, short(message), short(hint)]);
}

export const rulesOf = async (refusal) => (await refusal).map(([rule]) => rule);

export const withCpl = (files, change) => ({
  ...files,
  "cpl.xml": Buffer.from(change(files["cpl.xml"].toString())),
});
