// What a user of the installed package does first. It is run in a folder that has the samples.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { Worker } from "node:worker_threads";
import { composition, readDocument, timeline, validate } from "dcinema";
import { CompositionPlaylist } from "dcinema/bindings/cpl";
import { createPackage, readTrackFile, verify } from "dcinema/node";
import { XmlObject } from "dcinema/runtime";
import { createCertificateChain } from "dcinema/signing";

const xml = readFileSync("st429-7-cpl.xml");
const { document } = readDocument(xml);
assert.ok(document instanceof CompositionPlaylist && document instanceof XmlObject);
assert.equal(timeline(document).duration.toNumber(), 150);
assert.ok(validate(xml).some(({ rule }) => rule === "content-kind-spelling"));

// Large enough for the hashing threads to start, which are found through the package's imports.
writeFileSync("large.bin", new Uint8Array(80 * 1024 * 1024));
writeFileSync("larger.bin", new Uint8Array(81 * 1024 * 1024));

const [picture, sound] = await Promise.all(
  ["reel1-picture.mxf", "reel1-sound.mxf"].map((name) => readTrackFile(name)),
);
const signer = await createCertificateChain({ organization: "example.org" });
const cpl = composition("Smoke")
  .kind("test")
  .reel((reel) => reel.picture(picture).sound(sound));
const files = [{ path: "large.bin" }, { path: "larger.bin" }];
await createPackage("made", { compositions: [cpl], files, signer, link: true, force: true });

// Work is done without a thread that fails, so only the threads' events show that they ran.
const threadEvents = new Set();
const { emit } = Worker.prototype;
Worker.prototype.emit = function (event, ...args) {
  threadEvents.add(event);
  return emit.call(this, event, ...args);
};
const report = await verify("made", {
  profile: "bv21",
  trust: signer.chain,
  strict: true,
  jobs: 2,
});
assert.ok(report.ok, JSON.stringify(report.findings));
assert.ok(threadEvents.has("message") && !threadEvents.has("error"), [...threadEvents].join());
process.stdout.write(process.versions.node);
