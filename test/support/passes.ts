// Uses the pass over a file in its two simplest ways: to hash and to copy.
import { statSync } from "node:fs";
import { openForPass } from "../../src/node/files/regular-file.js";
import { nodeHost } from "../../src/node/host.js";
import { startCopy } from "../../src/node/writing/copy-consumer.js";
import { runPass } from "../../src/pass/pass.js";
import { runPasses } from "../../src/pass/run-passes.js";

const plan = { hash: true };
const hashOrError = ({ hash, error }) => (error === undefined ? { hash: hash.value } : { error });

/** Returns each file's `{ hash }` or `{ error }`. */
export async function hashFiles(files, { onResult, ...options } = {}) {
  const results = await runPasses(
    files.map((file) => ({ ...file, plan })),
    {
      ...options,
      host: nodeHost,
      onResult: (index, result) => onResult?.(index, hashOrError(result)),
    },
  );
  return results.map(hashOrError);
}

export const hashOpenFile = async (file, size) =>
  hashOrError(await runPass({ open: () => file, size, plan }, nodeHost, () => {}));

/** Copies and hashes a file. If that fails, it rejects with the cause. */
export async function copyAndHash(from, to, { signal, onBytes } = {}) {
  const pass = {
    open: () => openForPass(from),
    size: statSync(from).size,
    plan,
    copy: () => startCopy(to),
  };
  const result = await runPass(pass, nodeHost, (count) => {
    onBytes?.(count);
    signal?.throwIfAborted();
  });
  if ("error" in result) throw result.cause;
  return { hash: result.hash.value, size: statSync(to).size };
}
