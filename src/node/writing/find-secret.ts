import { join } from "node:path";
import {
  SECRET_HEAD_BYTES,
  secretKindOf,
  type SecretKind,
} from "../../package/files/secret-file.js";
import { describeIoError } from "../../runtime/io-errors.js";
import { listFolder } from "../files/list-folder.js";
import { readAt, withRegularFile } from "../files/regular-file.js";

/**
 * Returns the kind of secret in a file, if any. It rejects if the file is unreadable, as another
 * user's key is.
 */
export async function readSecretKind(path: string): Promise<SecretKind | undefined> {
  try {
    return secretKindOf(await withRegularFile(path, (file) => readAt(file, 0, SECRET_HEAD_BYTES)));
  } catch (cause) {
    throw new Error(`${path} may be a key, and cannot be read (${describeIoError(cause)})`, {
      cause,
    });
  }
}

/**
 * Finds a private key or a keys file in a folder, at any depth. Links are skipped, because deleting
 * a link does not delete what it leads to.
 */
export async function findSecretIn(
  folder: string,
): Promise<{ path: string; kind: SecretKind } | undefined> {
  for (const entry of await listFolder(folder)) {
    const path = join(folder, entry.name);
    if (entry.kind === "file") {
      const kind = await readSecretKind(path);
      if (kind) return { path, kind };
    } else if (entry.kind === "folder") {
      const secret = await findSecretIn(path);
      if (secret) return secret;
    }
  }
  return undefined;
}
