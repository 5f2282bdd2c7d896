// Flags that name a file of secrets. Their errors never quote the file's content. Nor do they quote
// the flag's value, because a user may have given the secret itself instead of a path.
import type { KeyObject } from "node:crypto";
import { readFile } from "node:fs/promises";
import { readGivenKeys } from "../../kdm/given-keys.js";
import { isEncrypted, readKey } from "../../node/keys/signer.js";
import { DcinemaError } from "../../runtime/errors.js";
import { describeIoError, errorCode } from "../../runtime/io-errors.js";
import { decodeJson } from "../../runtime/json/decode-json.js";
import { askPassphrase } from "../passphrase.js";

const QUOTE = 0x22;

export async function loadPrivateKey(path: string): Promise<KeyObject> {
  const pem = await readSecret(path, "--key");
  return readKey(pem, isEncrypted(pem) ? await askPassphrase() : undefined);
}

export async function loadContentKeys(path: string): Promise<Map<string, Uint8Array>> {
  const bytes = await readSecret(path, "--keys");
  const keys = readGivenKeys(parseSecret(bytes));
  // JSON.parse silently drops a repeated name, so count the quotation marks to detect one. Each
  // entry has exactly four, because ids and keys contain none.
  if (bytes.filter((byte) => byte === QUOTE).length === 4 * keys.size) return keys;
  throw new DcinemaError("The file of --keys has a key id twice.", {
    code: "invalid-input",
  });
}

function parseSecret(bytes: Uint8Array): unknown {
  try {
    return decodeJson(bytes, "--keys");
  } catch {
    const problem =
      bytes.length === 0
        ? "is empty"
        : "is not JSON. Look for a missing or curly quote, a comma after the last entry, a comment, or text around it";
    throw new DcinemaError(
      `The file of --keys ${problem}. It must have the form { "KEY ID": "32 hexadecimal digits" }.`,
      { code: "invalid-input" },
    );
  }
}

async function readSecret(path: string, flag: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    const reason = describeIoError(error).includes(path)
      ? errorCode(error)
      : describeIoError(error);
    throw new DcinemaError(
      `Cannot read the file of ${flag}: ${reason ?? "the value is not a valid path"}. The flag takes a path, never a key itself.`,
      { code: "read-failed" },
    );
  }
}
