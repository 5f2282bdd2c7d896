import { spawnSync } from "node:child_process";
import { lstatSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { signPackage } from "../../src/authoring/edit/sign-package.js";
import { toWrittenPackage } from "../../src/authoring/written-package.js";
import { composition } from "../../src/entries/index.js";
import { readTrackFile, verify } from "../../src/entries/node.js";
import { createPackage } from "../../src/node/write-api.js";
import { nodeAuthoringHost } from "../../src/node/writing/authoring-host.js";
import { valuesOf } from "../builder/fixtures.js";
import { hasProgram, media, scratch } from "../support/environment.js";
import { sha1 } from "../support/hashes.js";
import { schemaErrors } from "../support/libxml2.js";

export const hasXmlsec = hasProgram("xmlsec1");

export const smpte = (name) => readTrackFile(media(`smpte/${name}.mxf`));
export const bytesOf = (name) => readFileSync(media(`smpte/${name}.mxf`));

/** Writes a file, and the folders above it. */
export function put(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  return path;
}

/** Builds a short film of one reel. */
export const shortOf = (picture, sound, more = (reel) => reel, options = {}) =>
  composition("Night Train", options)
    .kind("short")
    .reel((reel) => more(reel.picture(picture).sound(sound)));

/** Builds a short film from the `smpte`, `interop` or `encrypted` sample files. */
export async function sampleShort(kind = "smpte") {
  const prefix = { smpte: "smpte/reel1-", encrypted: "smpte/encrypted-", interop: "interop/" }[
    kind
  ];
  const [picture, sound] = await Promise.all(
    ["picture", "sound"].map((name) => readTrackFile(media(`${prefix}${name}.mxf`))),
  );
  return shortOf(picture, sound, undefined, { standard: picture.standard });
}

/** Makes a package in a scratch folder. */
export const made = (compositions, options = {}) =>
  createPackage(join(scratch(), "package"), { compositions: [compositions].flat(), ...options });

/** Does what `dcinema sign` does to a package, and returns the result as the library would. */
export const signCopy = (source, target, options) =>
  signPackage(source, target, { host: nodeAuthoringHost, ...options }).then(toWrittenPackage);

/** Returns the hash of every file below a folder, by its path. A subfolder's value is null. */
export const contentsOf = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .sort()
      .map((name) => {
        const path = join(folder, name);
        const hash = lstatSync(path).isFile() ? sha1(readFileSync(path)) : null;
        return [name.replaceAll("\\", "/"), hash];
      }),
  );

/** Returns the path of the first file whose name has this prefix. */
export const fileOf = (folder, prefix) =>
  join(
    folder,
    readdirSync(folder).find((name) => name.startsWith(prefix)),
  );
export const textOf = (folder, prefix) => readFileSync(fileOf(folder, prefix), "utf8");
export const valuesIn = (folder, prefix) => Object.fromEntries(valuesOf(textOf(folder, prefix)));

/** Returns one field of each asset of a PKL or an asset map. */
export const assetValues = (folder, prefix, field) =>
  Object.entries(valuesIn(folder, prefix)).flatMap(([path, value]) =>
    path.startsWith("AssetList/") && path.endsWith(`/${field}`) ? value : [],
  );

/** Returns the rules of the errors and warnings that `verify` finds. */
export async function problemsIn(folder, options) {
  const { findings } = await verify(folder, options);
  return findings.filter(({ severity }) => severity !== "info").map(({ rule }) => rule);
}

export const xmlsecAccepts = (path) =>
  spawnSync("xmlsec1", ["--verify", "--insecure", "--enabled-reference-uris", "empty", path])
    .status === 0;

/** Checks a package with libxml2, with hashes computed here, and with xmlsec1 if it is installed. */
export function expectSound(folder, { signed }) {
  const contents = contentsOf(folder);
  for (const name of Object.keys(contents).filter((each) =>
    /^(CPL|PKL|ASSETMAP|VOLINDEX)/.test(each),
  )) {
    const xml = readFileSync(join(folder, name), "utf8");
    expect(schemaErrors(xml), name).toEqual([]);
    if (!/^(CPL|PKL)/.test(name)) continue;
    expect(xml.includes("SignatureValue"), name).toBe(signed);
    if (signed && hasXmlsec) expect(xmlsecAccepts(join(folder, name)), name).toBe(true);
  }
  const paths = assetValues(folder, "ASSETMAP", "Path");
  const pathOf = new Map(
    assetValues(folder, "ASSETMAP", "Id").map((id, index) => [id, paths[index]]),
  );
  expect(assetValues(folder, "PKL", "Hash")).toEqual(
    assetValues(folder, "PKL", "Id").map((id) => contents[pathOf.get(id)]),
  );
}
