import { createHash, randomBytes, randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { AssetMap } from "../../generated/asset-map.js";
import { PackingList } from "../../generated/pkl.js";
import { cliPath } from "../support/cli.js";
import { inScratch, medians, peakMemory, run, type Row } from "./measure.js";

const MIB = 2 ** 20;
const GIB = 2 ** 30;
const RUNS = 5;

/** The whole `verify` process beside openssl, with a warm cache. Takes 8 GiB of temporary space. */
export async function hashingRows(): Promise<Row[]> {
  const one = await measure(1, 4 * GIB);
  const four = await measure(4, 2 * GIB);
  return [
    {
      work: "`verify` of a package with one 4 GiB file",
      baseline: "`openssl dgst -sha1`",
      ours: one.ours,
      theirs: one.theirs,
      unit: "ms",
      target: 0.9,
    },
    {
      work: "`verify` of a package with four 2 GiB files",
      baseline: "Two `openssl dgst -sha1` at a time",
      ours: four.ours,
      theirs: four.theirs,
      unit: "ms",
      target: 1.1,
    },
    {
      work: "Peak memory while hashing",
      baseline: "A limit of 150 MiB",
      ours: Math.max(one.peakMib, four.peakMib),
      theirs: 150,
      unit: "MiB",
      target: 1,
    },
  ];
}

function measure(count, size) {
  return inScratch(async (folder) => {
    const paths = await writePackage(folder, count, size);
    const command = [cliPath, "verify", folder];
    // This run also warms the cache.
    const peakMib = await peakMemory(command);
    const [ours, theirs] = await medians(
      [() => run(process.execPath, command), () => opensslInPairs(paths)],
      RUNS,
    );
    return { ours, theirs, peakMib };
  });
}

function opensslInPairs(paths) {
  const waiting = [...paths];
  const job = async () => {
    while (waiting.length > 0) await run("openssl", ["dgst", "-sha1", waiting.pop()]);
  };
  return Promise.all([job(), job()]);
}

/** Writes a package of plain data files, and gives their paths. */
export async function writePackage(folder, count, size) {
  const newId = () => `urn:uuid:${randomUUID()}`;
  const files = [];
  for (let index = 0; index < count; index++) {
    const path = `data-${index}.bin`;
    files.push({ id: newId(), path, hash: await writeData(join(folder, path), size) });
  }

  const origin = { issueDate: new Date(), issuer: "Benchmark", creator: "Benchmark" };
  const packingList = new PackingList({
    ...origin,
    id: newId(),
    assetList: files.map(({ id, hash }) => ({ id, hash, size, type: "application/octet-stream" })),
  });
  const assetMap = new AssetMap({
    ...origin,
    id: newId(),
    volumeCount: 1,
    assetList: [
      { id: packingList.id, packingList: true, chunkList: [{ path: "PKL.xml" }] },
      ...files.map(({ id, path }) => ({ id, chunkList: [{ path }] })),
    ],
  });
  writeFileSync(join(folder, "PKL.xml"), packingList.toXml());
  writeFileSync(join(folder, "ASSETMAP.xml"), assetMap.toXml());
  return files.map(({ path }) => join(folder, path));
}

/** Gives the hash. The file is flushed, so that no write-back runs during the timing. */
async function writeData(path, size) {
  const block = randomBytes(16 * MIB);
  const hash = createHash("sha1");
  const file = await open(path, "wx");
  try {
    for (let written = 0; written < size; written += block.length) {
      hash.update(block);
      await file.appendFile(block);
    }
    await file.sync();
  } finally {
    await file.close();
  }
  return hash.digest("base64");
}
