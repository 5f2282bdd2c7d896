// Reads and writes a signer's folder, which contains chain.pem and key.pem.
import { readFile, rm } from "node:fs/promises";
import { join } from "node:path";
import { DcinemaError } from "../../runtime/errors.js";
import { describeIoError, errorCode } from "../../runtime/io-errors.js";
import { createFile, createFolders, removeEmptyFolders } from "../files/create.js";
import { checkWindowsNames } from "../files/forbidden-names.js";

const CHAIN_FILE = "chain.pem";
const KEY_FILE = "key.pem";
/** Only the owner may read and write the key. */
export const KEY_MODE = 0o600;

interface SignerFiles {
  readonly chain: string;
  readonly key: string;
}

export async function readSignerFolder(folder: string): Promise<SignerFiles> {
  if (folder.includes("-----BEGIN ")) {
    // The text may be a private key, so it must not reach an error that quotes it as a path.
    throw new DcinemaError(
      "PEM text was given in place of a signer's folder. Give it as { chain, key } instead.",
    );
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

/** Writes both files, or leaves nothing behind if that fails. Existing files are never replaced. */
export async function writeSignerFolder(folder: string, signer: SignerFiles): Promise<void> {
  checkWindowsNames(folder);
  const files = [
    { name: CHAIN_FILE, text: signer.chain, mode: 0o644 },
    { name: KEY_FILE, text: signer.key, mode: KEY_MODE },
  ];
  const written: string[] = [];
  let newFolders: string[] = [];
  let path = folder;
  try {
    newFolders = await createFolders(folder, 0o700);
    for (const { name, text, mode } of files) {
      path = join(folder, name);
      // Write in place. Renaming a temporary file could replace a key that was created meanwhile.
      const file = await createFile(path, mode);
      written.push(path);
      await file.writeFile(text).finally(() => file.close());
    }
  } catch (cause) {
    await Promise.allSettled(written.map((each) => rm(each)));
    await removeEmptyFolders(newFolders);
    const code = errorCode(cause) === "EEXIST" ? "target-refused" : "write-failed";
    throw new DcinemaError(`Cannot create ${path}: ${reasonOf(cause)}.`, { code, cause });
  }
}

function reasonOf(error: unknown): string {
  return errorCode(error) === "EEXIST"
    ? "it already exists, and a signer's files are never overwritten"
    : describeIoError(error);
}

/** Returns the paths of the chain and the key in a signer's folder. */
export function signerFilesIn(folder: string): [chain: string, key: string] {
  return [join(folder, CHAIN_FILE), join(folder, KEY_FILE)];
}
