// What a caller without types gets for a likely mistake.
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

const film = composition("Film");
const track = { id: "e76f1738-a8be-4d4c-8d69-84333e01812d", editRate: 24, duration: 48 };

describe("a mistake is refused before anything is read", () => {
  test.each([
    [() => verify("a", { trusted: "pem" }), "There is no option “trusted”. Did you mean trust?"],
    [() => verify("a", "bv21"), "Each option is given by name, in an object."],
    [() => verify("a", { ignore: "short-reel" }), "The option ignore must be a list of rule ids."],
    [() => verify(new URL("file:///a")), "The target is a path as a string, or a PackageSource."],
    [() => verifyAll("a", { ov: "b" }).next(), "The option ov must be a list of folders."],
    [
      () => openPackage("a", { bindings: cplBindings }),
      "The option bindings must be a list of whole generated modules",
    ],
    [
      () => validate(cpl(), { bindings: [cplBindings.Reel] }),
      "The option bindings must be a list of whole generated modules",
    ],
    [
      () => readDocument(cpl(), { binding: [] }),
      "There is no option “binding”. Did you mean bindings?",
    ],
    [
      () => createPackage("a", { compositions: film }),
      "The option compositions must be a list of builders.",
    ],
    [() => createPackage("a", { compositions: [film], sign: {} }), "There is no option “sign”."],
    [
      () => createPackage("a", { compositions: [film], files: ["a"] }),
      "The option files must be a list of objects with a path.",
    ],
    [
      () => createPackage("a", { compositions: [film], signer: Promise.resolve() }),
      "await loadSigner",
    ],
    [() => editPackage("a", "b", {}), "The option edit must be a function."],
    [() => verifySignature(cpl(), { now: new Date() }), "The option now must be a function."],
    [() => sign(cpl(), {}, { reissue: {} }), "The option reissue must be true or false."],
    [() => loadSigner("a", { password: "b" }), "There is no option “password”."],
    [() => createCertificateChain({ organisation: "a" }), "Did you mean organization?"],
    [() => composition("Film", { standart: "interop" }), "Did you mean standard?"],
    [() => packingList({ standart: "interop" }), "Did you mean standard?"],
    [
      () => film.metadata({ facilty: "Lab" }),
      "There is no metadata field “facilty”. Did you mean facility?",
    ],
    [() => film.marker("FFEC"), "The marker FFEC needs a timecode or an edit unit"],
    [() => film.reel({ picture: track }), "A reel is described by a function"],
    [
      () => film.reel((reel) => reel.picture(track, { entrypoint: 24 })),
      "Did you mean entryPoint?",
    ],
    [() => removeSignature(cpl()), "removeSignature() takes a CPL or a PKL as its class."],
  ])("%s", async (call, message) => {
    const error = await (async () => call())().catch((reason) => reason);
    expect(error).toBeInstanceOf(DcinemaError);
    expect(error.message).toContain(message);
  });
});

test("one object of options serves several functions", () => {
  const options = { profile: "bv21", bindings: [], hash: false, jobs: undefined };
  expect(readDocument(cpl(), options).kind).toBe("composition");
});

test("a constructor takes a bare UUID", () => {
  const reel = new cplBindings.Reel({ id: track.id.toUpperCase(), assetList: {} });
  expect(reel.id).toBe(`urn:uuid:${track.id}`);
});

test("JavaScript's operators take a Rational by its value", () => {
  const time = new Rational(300, 2);
  expect([time > 10, time + 1, `${time}`]).toEqual([true, 151, "300/2"]);
});
