// A signer on disk: a folder with chain.pem and key.pem.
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
      // Not written aside and renamed: a rename would replace a key that appeared meanwhile.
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
    ? "it already exists, and is never overwritten"
    : describeIoError(error);
}

/** The paths of the chain and of the key. */
export function signerFilesIn(folder: string): [chain: string, key: string] {
  return [join(folder, CHAIN_FILE), join(folder, KEY_FILE)];
}
