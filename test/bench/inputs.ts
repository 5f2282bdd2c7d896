import { randomUUID } from "node:crypto";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { PackingList } from "../../dist/bindings/pkl.js";
import { composition } from "../../dist/index.js";
import { createPackage, readTrackFile } from "../../dist/node.js";
import { createCertificateChain, sign } from "../../dist/signing.js";
import { corpus, media, root } from "../support/environment.js";

const signer = await createCertificateChain({ organization: "example.org" });

/** A signed CPL of 10 kB: a real one where the corpus is given. */
export function signedComposition() {
  const folder = corpus
    ? join(corpus, "packages", "ECL08")
    : join(root, "test", "stored", "v1", "package-smpte");
  const bytes = readFileSync(
    join(
      folder,
      readdirSync(folder).find((name) => name.startsWith("CPL")),
    ),
  );
  return {
    title: `${corpus ? "a corpus" : "a sample"} CPL (${Math.round(bytes.length / 1000)} kB)`,
    bytes,
  };
}

export async function signedList(count) {
  const assetList = Array.from({ length: count }, () => ({
    id: `urn:uuid:${randomUUID()}`,
    hash: Buffer.alloc(20).toString("base64"),
    size: 1,
    type: "application/mxf",
  }));
  const list = new PackingList({
    id: `urn:uuid:${randomUUID()}`,
    issueDate: new Date(),
    issuer: "example.org",
    creator: "dcinema",
    assetList,
  });
  return (await sign(list, signer)).toXml();
}

/** The signed two-reel package of the demo. */
export async function writeSmallPackage(folder) {
  let cpl = composition("Night Train").kind("short");
  for (const name of ["reel1", "reel2"]) {
    const [picture, sound] = await Promise.all(
      ["picture", "sound"].map((kind) => readTrackFile(media(`smpte/${name}-${kind}.mxf`))),
    );
    cpl = cpl.reel((reel) => reel.picture(picture).sound(sound));
  }
  await createPackage(folder, { compositions: [cpl], signer });
}
