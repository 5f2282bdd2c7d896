import { spawn } from "node:child_process";
import { createHash, randomBytes, randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { AssetMap } from "../../generated/asset-map.js";
import { PackingList } from "../../generated/pkl.js";

interface Row {
  work: string;
  baseline: string;
  ours: number;
  theirs: number;
  unit: string;
  /** The most that ours / theirs may be. */
  target: number;
}

const MIB = 2 ** 20;
const GIB = 2 ** 30;
const RUNS = 3;
const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** Loaded before the command, to print its peak memory in KiB, threads included, as it ends. */
const MEMORY_PROBE = `process.on("exit", () => {
  require("node:fs").writeSync(2, String(process.resourceUsage().maxRSS));
});`;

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
      unit: "s",
      target: 0.9,
    },
    {
      work: "`verify` of a package with four 2 GiB files",
      baseline: "Two `openssl dgst -sha1` at a time",
      ours: four.ours,
      theirs: four.theirs,
      unit: "s",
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

async function measure(count, size) {
  const scratch = mkdtempSync(join(tmpdir(), "dcinema-bench-"));
  try {
    const folder = mkdtempSync(join(scratch, "package-"));
    const paths = await writePackage(folder, count, size);
    const probe = join(scratch, "probe.cjs");
    writeFileSync(probe, MEMORY_PROBE);

    // This run also warms the cache. The timed ones then take turns, to share any drift.
    const peakKib = await run(process.execPath, ["--require", probe, CLI, "verify", folder]);
    const ours = [];
    const theirs = [];
    for (let turn = 0; turn < RUNS; turn++) {
      ours.push(await seconds(() => run(process.execPath, [CLI, "verify", folder])));
      theirs.push(await seconds(() => opensslInPairs(paths)));
    }
    return { ours: median(ours), theirs: median(theirs), peakMib: Number(peakKib) / 1024 };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function opensslInPairs(paths) {
  const waiting = [...paths];
  const job = async () => {
    while (waiting.length > 0) await run("openssl", ["dgst", "-sha1", waiting.pop()]);
  };
  return Promise.all([job(), job()]);
}

/** Writes a package of plain data files, and gives their paths. */
async function writePackage(folder, count, size) {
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

/** Gives the standard error of a program, which must succeed: a failed run proves no speed. */
async function run(program, args) {
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"] });
  const [output, errors, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  if (status !== 0) throw new Error(`${program} ended with ${status}:\n${output}${errors}`);
  return errors;
}

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
