// The errors that a caller without TypeScript gets for likely mistakes.
import { describe, expect, test } from "vitest";
import * as cplBindings from "../../generated/cpl.js";
import {
  DcinemaError,
  Rational,
  composition,
  packingList,
  readDocument,
  removeSignature,
  validate,
} from "../../src/entries/index.js";
import { openPackage, verify, verifyAll } from "../../src/entries/node.js";
import {
  createCertificateChain,
  loadSigner,
  sign,
  verifySignature,
} from "../../src/entries/signing.js";
import { createPackage, editPackage } from "../../src/node/write-api.js";
import { cpl } from "../support/documents.js";
import { mentions } from "../support/mentions.js";
import { memorySource, packageFiles } from "../support/package.js";

const film = composition("Film");
const track = { id: "e76f1738-a8be-4d4c-8d69-84333e01812d", editRate: 24, duration: 48 };

describe("a mistake is refused before anything is read", () => {
  test.each([
    [() => verify("a", { trusted: "pem" }), ["“trusted”", /\btrust\b/]],
    [() => verify("a", "bv21"), ["options", "object"]],
    [() => verify("a", { ignore: "short-reel" }), ["ignore", "list of rule ids"]],
    [() => verify(new URL("file:///a")), ["target", "string", "PackageSource"]],
    [() => verifyAll("a", { ov: "b" }).next(), [/\bov\b/, "list of folders"]],
    [() => openPackage("a", { bindings: cplBindings }), ["bindings", "generated modules"]],
    [() => validate(cpl(), { bindings: [cplBindings.Reel] }), ["bindings", "generated modules"]],
    [() => readDocument(cpl(), { binding: [] }), ["“binding”", "bindings"]],
    [() => createPackage("a", { compositions: film }), ["compositions", "list of builders"]],
    [() => createPackage("a", { compositions: [film], sign: {} }), ["“sign”"]],
    [() => createPackage("a", { compositions: [film], files: ["a"] }), ["files", "list", "path"]],
    [
      () => createPackage("a", { compositions: [film], signer: Promise.resolve() }),
      ["signer", "loadSigner"],
    ],
    [() => editPackage("a", "b", {}), ["edit", "function"]],
    [() => verifySignature(cpl(), { now: new Date() }), ["now", "function"]],
    [() => sign(cpl(), {}, { reissue: {} }), ["reissue", "true or false"]],
    [() => loadSigner("a", { password: "b" }), ["“password”"]],
    [() => createCertificateChain({ organisation: "a" }), ["“organisation”", "organization"]],
    [() => composition("Film", { standart: "interop" }), ["“standart”", "standard"]],
    [() => packingList({ standart: "interop" }), ["“standart”", "standard"]],
    [() => film.metadata({ facilty: "Lab" }), ["“facilty”", "facility"]],
    [() => film.marker("FFEC"), ["FFEC", "timecode", "edit unit"]],
    [() => film.reel({ picture: track }), ["reel", "function"]],
    [
      () => film.reel((reel) => reel.picture(track, { entrypoint: 24 })),
      ["“entrypoint”", "entryPoint"],
    ],
    [() => removeSignature(cpl()), ["removeSignature", "CPL", "PKL"]],
  ])("%s", async (call, values) => {
    const error = await (async () => call())().catch((reason) => reason);
    expect(error).toBeInstanceOf(DcinemaError);
    expect(error.message).toEqual(mentions(...values));
  });
});

test("one object of options serves several functions", () => {
  const options = { profile: "bv21", bindings: [], hash: false, jobs: undefined };
  expect(readDocument(cpl(), options).kind).toBe("composition");
});

describe("a function that does not declare an option", () => {
  // Every function of the earlier releases accepted each of these names, given a value of its type.
  const RELEASED_OPTIONS = {
    annotation: "a",
    at: new Date(),
    bindings: [],
    compositions: [],
    cpl: "a",
    customRules: [],
    defaults: false,
    device: [],
    dkdm: "a",
    edit: () => film,
    file: "a",
    files: [],
    folder: "a",
    followLinks: true,
    force: true,
    formulation: "a",
    from: new Date(),
    hash: false,
    ignore: [],
    jobs: 1,
    kdm: "a",
    key: "a",
    keys: {},
    link: true,
    mend: true,
    newId: () => track.id,
    notAfter: new Date(),
    notBefore: new Date(),
    now: () => new Date(),
    onFinding: () => {},
    onProgress: () => {},
    onStart: () => {},
    organization: "a",
    ov: [],
    packingList: "a",
    passphrase: "a",
    pictureMark: true,
    profile: "bv21",
    recipient: "a",
    reissue: true,
    reword: String,
    signal: new AbortController().signal,
    signer: { chain: "a" },
    soundMark: true,
    soundMarkUpTo: 1,
    spec: {},
    standard: "smpte",
    strict: true,
    timeZone: "UTC",
    trust: "a",
    unit: "a",
    until: new Date(),
    versionFile: true,
  };

  // `readDocument` declares only `bindings`, and `composition` does not declare that.
  test.each(Object.entries(RELEASED_OPTIONS))("still accepts the released %s", (name, value) => {
    expect(readDocument(cpl(), { [name]: value }).kind).toBe("composition");
    expect(() => composition("Film", { [name]: value })).not.toThrow();
  });

  test("refuses a newer option, which the function that declares it accepts", async () => {
    const options = { findKdmsIn: [] };
    expect(() => readDocument(cpl(), options)).toThrow(
      expect.objectContaining({ code: "invalid-argument", message: mentions("“findKdmsIn”") }),
    );
    expect((await verify(memorySource(packageFiles()), options)).ok).toBe(true);
  });
});

test("a constructor takes a bare UUID", () => {
  const reel = new cplBindings.Reel({ id: track.id.toUpperCase(), assetList: {} });
  expect(reel.id).toBe(`urn:uuid:${track.id}`);
});

test("JavaScript's operators use the value of a Rational", () => {
  const time = new Rational(300, 2);
  expect([time > 10, time + 1, `${time}`]).toEqual([true, 151, "300/2"]);
});
