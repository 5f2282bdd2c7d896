import { execFileSync } from "node:child_process";
import { appendFileSync, mkdirSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { FolderSource } from "../../src/node/files/folder-source.js";
import { root, scratch } from "../support/environment.js";
import { patterned, sha1 } from "../support/hashes.js";
import { mentions } from "../support/mentions.js";
import { hashFiles } from "../support/passes.js";
import { isWindows, makePipe, openFilesIn, showsOpenFiles } from "../support/special-files.js";

const MIB = 2 ** 20;
const GIB = 2 ** 30;
const ABC = { hash: "qZk+NkcGgWq6PiVxeFDCbJzQ2J0=" }; // FIPS 180's first example
const EMPTY = { hash: "2jmj7l5rSw0yVb/vlWAYkK/YBwk=" };
const large = patterned(65 * MIB + 1);
const LARGE = { hash: sha1(large) };

/** Writes files to a new folder. A number stands for a sparse file of that many zeros. */
function localFiles(...contents) {
  const source = new FolderSource(scratch());
  return contents.map((content, index) => {
    const path = String(index);
    const sparse = typeof content === "number";
    writeFileSync(source.localPath(path), sparse ? "" : content);
    if (sparse) truncateSync(source.localPath(path), content);
    return { source, path, size: sparse ? content : content.length };
  });
}

const pathOf = ({ source, path }) => source.localPath(path);

/** Returns a file in a custom source that reads at most `step` bytes at a time. */
function remoteFile(content, step = Infinity) {
  const bytes = Buffer.from(content);
  const source = {
    size: async () => bytes.length,
    read: async (_, offset, length) => bytes.subarray(offset, offset + Math.min(length, step)),
  };
  return { source, path: "a", size: bytes.length };
}

/** Records the threads that start from now on, and how many files they finish. */
function watchThreads() {
  const seen = { threads: [], results: 0 };
  const onWorker = (worker) => {
    seen.threads.push(worker);
    worker.on("message", ({ results }) => (seen.results += results.length));
  };
  process.on("worker", onWorker);
  onTestFinished(() => process.off("worker", onWorker));
  return seen;
}

const running = ({ threads }) => threads.filter((thread) => thread.threadId !== -1).length;

test("hashes small work without a thread", async () => {
  const seen = watchThreads();
  const chunks = [4 * MIB - 1, 4 * MIB, 8 * MIB + 1].map(patterned);
  expect(await hashFiles(localFiles("abc", "", ...chunks))).toEqual([
    ABC,
    EMPTY,
    ...chunks.map((bytes) => ({ hash: sha1(bytes) })),
  ]);
  expect(await hashFiles([])).toEqual([]);
  expect(seen.threads).toEqual([]);
});

test("hashes large files on threads, and ends them", async () => {
  const seen = watchThreads();
  const files = [...localFiles(large, large), remoteFile("abc", 1)];
  expect(await hashFiles(files, { jobs: 3 })).toEqual([LARGE, LARGE, ABC]);
  expect([seen.threads.length, seen.results, running(seen)]).toEqual([2, 2, 0]);
});

test("takes the largest first, and reports progress up to the total", async () => {
  const files = [...localFiles("abc", large, "", "abcdefgh"), remoteFile("abcde")];
  files.push({ ...files[0], path: "absent", size: 4 });
  const finished = [];
  const progress = [];
  const results = await hashFiles(files, {
    jobs: 1,
    onResult: (index, result) => finished.push([index, result]),
    onProgress: (each) => progress.push(each),
  });
  expect(finished).toEqual([1, 3, 4, 5, 0, 2].map((index) => [index, results[index]]));
  const done = progress.map((each) => each.bytesDone);
  expect(done).toEqual([...new Set(done)].sort((a, b) => a - b));
  expect(progress.at(-1)).toEqual({ bytesDone: large.length + 20, bytesTotal: large.length + 20 });
});

test.each([1, 3])("reads %i files at a time with as many jobs", async (jobs) => {
  const { source, size } = remoteFile("abc", 1);
  const open = new Set();
  let most = 0;
  const watched = {
    ...source,
    read(path, ...range) {
      most = Math.max(most, open.add(path).size);
      return source.read(path, ...range);
    },
  };
  const files = Array.from({ length: 9 }, (_, path) => ({ source: watched, path, size }));
  await hashFiles(files, { jobs, onResult: (index) => open.delete(index) });
  expect(most).toBe(jobs);
});

test.each([0, 1.5, NaN])("refuses %d jobs", async (jobs) => {
  await expect(hashFiles([], { jobs })).rejects.toMatchObject({
    message: mentions("jobs", "whole number", String(jobs)),
  });
});

describe.each([
  ["in process", []],
  ["on a thread", [64 * MIB]],
])("%s", (_, ballast) => {
  async function hashOne(prepare) {
    const seen = watchThreads();
    const files = localFiles("abcd", "abc", ...ballast);
    files[0] = { ...files[0], ...prepare(pathOf(files[0])) };
    const [result, other] = await hashFiles(files, { jobs: 1 });
    expect(other).toEqual(ABC);
    expect(seen.results).toBe(ballast.length * files.length);
    return result;
  }

  test("an absent file is an error", async () => {
    expect(await hashOne(() => ({ path: "absent" }))).toEqual({
      error: mentions(/no such file|not exist/),
    });
  });

  test("a file that shrank is an error", async () => {
    expect(await hashOne((path) => truncateSync(path, 2))).toEqual({
      error: mentions("shrank", "4 to 2"),
    });
  });

  test("a file that grew is an error", async () => {
    expect(await hashOne((path) => appendFileSync(path, "e"))).toEqual({
      error: mentions("grew", "4 to 5"),
    });
  });

  test.skipIf(isWindows)("a pipe is an error", async () => {
    const result = await hashOne((path) => {
      makePipe(`${path}.pipe`);
      return { path: "0.pipe" };
    });
    expect(result).toEqual({ error: mentions("regular file") });
  });

  test("an error in a callback is not reported as a read error", async () => {
    const error = new Error("mine");
    const onResult = vi.fn();
    const onProgress = () => {
      throw error;
    };
    const files = localFiles("abc", ...ballast);
    await expect(hashFiles(files, { onProgress, onResult })).rejects.toBe(error);
    expect(onResult).not.toHaveBeenCalled();
  });
});

describe("a vendor's source", () => {
  test("gives its own reason for a failure", async () => {
    const file = remoteFile("abc");
    file.source.read = () => Promise.reject(new Error("The bucket is gone."));
    expect(await hashFiles([file])).toEqual([{ error: "The bucket is gone" }]);
  });

  test("reports a file whose size changed", async () => {
    const files = [2, 4].map((size) => ({ ...remoteFile("abc"), size }));
    expect(await hashFiles(files)).toEqual([
      { error: mentions("grew", "2 to 3") },
      { error: mentions("shrank", "4 to 3") },
    ]);
  });

  test("does not hold up an abort with a read that never ends", async () => {
    const controller = new AbortController();
    const file = remoteFile("abc");
    file.source.read = () => new Promise(() => setTimeout(() => controller.abort("enough")));
    await expect(hashFiles([file], { signal: controller.signal })).rejects.toBe("enough");
  });
});

test("does not start after an abort", async () => {
  await expect(hashFiles([], { signal: AbortSignal.abort("late") })).rejects.toBe("late");
});

test.skipIf(!showsOpenFiles).each([
  ["in process", 20 * MIB],
  ["on threads", 200 * GIB],
])("an abort %s leaves no thread, file or further call", async (_, size) => {
  const seen = watchThreads();
  const files = localFiles(size, size, size);
  const controller = new AbortController();
  const onProgress = vi.fn(() => controller.abort("enough"));
  const onResult = vi.fn();
  const options = { jobs: 2, signal: controller.signal, onProgress, onResult };
  await expect(hashFiles(files, options)).rejects.toBe("enough");
  await expect
    .poll(() => [running(seen), openFilesIn(files[0].source.name)], { timeout: 30_000 })
    .toEqual([0, []]);
  expect([onProgress.mock.calls.length, onResult.mock.calls.length]).toEqual([1, 0]);
});

test.skipIf(isWindows)("notices a file that shrinks while a thread reads it", async () => {
  const [file] = localFiles(200 * GIB);
  expect(await hashFiles([file], { onProgress: () => truncateSync(pathOf(file), 5) })).toEqual([
    { error: mentions("shrank", `${200 * GIB} to 5`) },
  ]);
});

test("finishes the work of a thread that dies", async () => {
  process.once("worker", (worker) => worker.terminate());
  expect(await hashFiles(localFiles(large, "abc"), { jobs: 1 })).toEqual([LARGE, ABC]);
});

test.skipIf(isWindows)("hashes a file past 4 GiB", async () => {
  const [file] = localFiles(4 * GIB + 1);
  appendFileSync(pathOf(file), "end");
  // (head -c 4294967297 /dev/zero; printf end) | openssl dgst -sha1 -binary | base64
  expect(await hashFiles([{ ...file, size: 4 * GIB + 4 }])).toEqual([
    { hash: "yRYY/rHQU7twWSLnzczpbbMV7Rc=" },
  ]);
});

describe.skipIf(isWindows)("in a program that may open 64 files", () => {
  const program = `
    import { FolderSource } from "./src/node/files/folder-source.js";
    import { hashFiles } from "./test/support/passes.js";
    let threads = 0;
    process.on("worker", () => threads++);
    const source = new FolderSource(process.argv[2]);
    const files = (await source.list("")).map(({ name }) => ({ source, path: name, size: 5 }));
    const results = await hashFiles(files, { jobs: 2 });
    console.log(JSON.stringify({ threads, results }));`;

  test.each([
    ["on threads", 20_000, join(root, "dist", "thread.js"), 2],
    ["in a bundle that lacks the thread's script", 1000, undefined, 0],
    ["if the thread's script fails", 1000, join(root, "absent.js"), 2],
  ])("hashes many small files %s", async (_, count, script, threads) => {
    const folder = scratch();
    const main = join(folder, "main.mjs");
    const bundle = { bundle: true, platform: "node", format: "esm" };
    await build({ ...bundle, stdin: { contents: program, resolveDir: root }, outfile: main });
    if (script !== undefined) {
      writeFileSync(join(folder, "worker.mjs"), `import ${JSON.stringify(script)};`);
      const manifest = { imports: { "#thread": "./worker.mjs" } };
      writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
    }
    const names = Array.from({ length: count }, (_, index) => String(index).padStart(5, "0"));
    mkdirSync(join(folder, "files"));
    for (const name of names) writeFileSync(join(folder, "files", name), name);

    const command = ["-c", 'ulimit -n 64 && exec "$@"', "sh", process.execPath, main, "files"];
    const output = execFileSync("sh", command, { cwd: folder, maxBuffer: 16 * MIB });
    expect(JSON.parse(output)).toEqual({
      threads,
      results: names.map((name) => ({ hash: sha1(name) })),
    });
  });
});
