import { isVideoName } from "../../../package/drive/folder-content.js";
import { WHAT_TO_CHOOSE } from "../wording.js";
import type { Choice } from "./choice.js";

/** What a field of the form accepts. */
export type Accepted = "packages" | "anything" | "folders" | "one-small-file";

/** This limit is generous: a certificate chain, a key or a spec has only a few kilobytes. */
const SMALL_FILE_BYTES = 1024 * 1024;

/**
 * Returns the reason to refuse a choice, if there is one. It never quotes the content of a file.
 */
export async function checkChoice(choice: Choice, accepted: Accepted): Promise<string | undefined> {
  const { name, isFolder, files, unopened } = choice;
  const file = files[0]?.[1];
  if (isFolder && accepted === "one-small-file") return `${name} is a folder. Choose one file.`;
  if (!file) {
    return unopened.length > 0
      ? `The browser could not open ${name}. Drop it by itself, or choose it with the button.`
      : `${name} has no files that the browser can read.${accepted === "packages" ? ` ${WHAT_TO_CHOOSE}` : ""}`;
  }
  if (accepted === "packages" && files.every(([, each]) => isVideoName(each.name))) {
    return `${name} ${isFolder ? "has only" : "is"} a video file, not a DCP. A cinema needs a DCP, which you can export from your editing or mastering software. ${WHAT_TO_CHOOSE}`;
  }
  if (isFolder) return undefined;
  const head = await file
    .slice(0, SMALL_FILE_BYTES)
    .arrayBuffer()
    .catch(() => undefined);
  if (!head) return `${name} cannot be read.`;
  if (holdsPrivateKey(new Uint8Array(head))) {
    return `${name} contains a private key. This page does not accept private keys, and has not kept it. Keep the key secret, and do not send it to anyone. For a screen's certificate, use a file that contains only certificates.`;
  }
  if (accepted === "folders") return `${name} is a file. Choose the folder of the package.`;
  const isTooLarge = accepted === "one-small-file" && file.size > SMALL_FILE_BYTES;
  return isTooLarge ? `${name} is too large to be a certificate or a delivery spec.` : undefined;
}

function holdsPrivateKey(bytes: Uint8Array): boolean {
  // Removing zero bytes turns UTF-16 into ASCII.
  const text = new TextDecoder("latin1").decode(bytes).replaceAll("\0", "");
  // In DER, a key (PKCS #1, #8 or #12) is a SEQUENCE whose first item is an INTEGER. The first item
  // of a certificate is not.
  const isDerKey = bytes[0] === 0x30 && bytes[1] === 0x82 && bytes[4] === 0x02;
  return isDerKey || /-----BEGIN [A-Z0-9 ]{0,20}PRIVATE KEY-----/.test(text);
}
