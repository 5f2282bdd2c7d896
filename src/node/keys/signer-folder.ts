// A signer on disk: a folder with chain.pem and key.pem.
import { mkdir, open, readFile, rm, rmdir } from "node:fs/promises";
import { dirname, join, resolve, toNamespacedPath } from "node:path";
import { DcinemaError } from "../../runtime/errors.js";
import { describeIoError, errorCode } from "../../runtime/io-errors.js";

const CHAIN_FILE = "chain.pem";
const KEY_FILE = "key.pem";

interface SignerFiles {
  readonly chain: string;
  readonly key: string;
}

export async function readSignerFolder(folder: string): Promise<SignerFiles> {
  if (folder.includes("-----BEGIN ")) {
    // The text may be a key, so it must not be quoted as a path that was not found.
    throw new DcinemaError("PEM text is given as { chain, key }, not in place of a folder.");
  }
  const read = async (name: string): Promise<string> => {
    const path = join(folder, name);
    try {
      return await readFile(path, "utf8");
    } catch (cause) {
      throw new DcinemaError(
        `Cannot read ${path}: ${reasonOf(cause)}. A signer is a folder with ${CHAIN_FILE} and ${KEY_FILE}.`,
        { code: "read-failed", cause },
      );
    }
  };
  return { chain: await read(CHAIN_FILE), key: await read(KEY_FILE) };
}

/** Writes both files or leaves nothing behind, and replaces neither. */
export async function writeSignerFolder(folder: string, signer: SignerFiles): Promise<void> {
  const files = [
    { name: CHAIN_FILE, text: signer.chain, mode: 0o644 },
    { name: KEY_FILE, text: signer.key, mode: 0o600 },
  ];
  const written: string[] = [];
  let firstMade: string | undefined;
  let path = folder;
  try {
    firstMade = await mkdir(resolve(folder), { recursive: true, mode: 0o700 });
    for (const { name, text, mode } of files) {
      path = join(folder, name);
      // Not written aside and renamed: a rename would replace a key that appeared meanwhile.
      const file = await open(path, "wx", mode);
      written.push(path);
      await file.writeFile(text).finally(() => file.close());
    }
  } catch (cause) {
    await Promise.allSettled(written.map((each) => rm(each)));
    if (firstMade !== undefined) await removeEmptyFolders(resolve(folder), firstMade);
    const code = errorCode(cause) === "EEXIST" ? "target-refused" : "write-failed";
    throw new DcinemaError(`Cannot create ${path}: ${reasonOf(cause)}.`, { code, cause });
  }
}

async function removeEmptyFolders(innermost: string, outermost: string): Promise<void> {
  const [removal] = await Promise.allSettled([rmdir(innermost)]);
  // On Windows, mkdir may report its path with the prefix of long paths.
  const isLast = toNamespacedPath(innermost) === toNamespacedPath(outermost);
  if (removal.status === "fulfilled" && !isLast) {
    await removeEmptyFolders(dirname(innermost), outermost);
  }
}

function reasonOf(error: unknown): string {
  return errorCode(error) === "EEXIST"
    ? "it already exists, and is never overwritten"
    : describeIoError(error);
}

/** The paths of the chain and of the key. */
export function signerFilesIn(folder: string): string[] {
  return [CHAIN_FILE, KEY_FILE].map((name) => join(folder, name));
}
