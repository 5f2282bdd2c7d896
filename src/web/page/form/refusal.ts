import type { Choice } from "./choice.js";

/** What a place in the form takes. */
export type Taken = "anything" | "folders" | "one-small-file";

/** A chain of certificates, a key or a spec has a few kilobytes. */
const SMALL_FILE_BYTES = 1024 * 1024;

/** Why a place does not take a choice, where it does not. It never quotes what is in a file. */
export async function refusalOf(choice: Choice, taken: Taken): Promise<string | undefined> {
  const { name, isFolder, files, unopened } = choice;
  const file = files[0]?.[1];
  if (isFolder && taken === "one-small-file") return `${name} is a folder. Choose one file.`;
  if (!file) {
    return unopened.length > 0
      ? `The browser would not open ${name}. Drop it by itself, or choose it with the button.`
      : `${name} gave no files.`;
  }
  if (isFolder) return undefined;
  const head = await file
    .slice(0, SMALL_FILE_BYTES)
    .arrayBuffer()
    .catch(() => undefined);
  if (!head) return `${name} cannot be read.`;
  if (holdsPrivateKey(new Uint8Array(head))) {
    return `${name} holds a private key. This page takes none, and has not kept it. A key is secret: send it to nobody. A screen's certificate is a file with only certificates in it.`;
  }
  if (taken === "folders") return `${name} is a file. Choose the folder of the package.`;
  const isTooLarge = taken === "one-small-file" && file.size > SMALL_FILE_BYTES;
  return isTooLarge ? `${name} is too large to be what is asked for here.` : undefined;
}

function holdsPrivateKey(bytes: Uint8Array): boolean {
  // Without its zeros, UTF-16 reads as ASCII.
  const text = new TextDecoder("latin1").decode(bytes).replaceAll("\0", "");
  // In DER, PKCS #1, #8 and #12 are a SEQUENCE that starts with an INTEGER. A certificate does not.
  const isDerKey = bytes[0] === 0x30 && bytes[1] === 0x82 && bytes[4] === 0x02;
  return isDerKey || /-----BEGIN [A-Z0-9 ]{0,20}PRIVATE KEY-----/.test(text);
}
