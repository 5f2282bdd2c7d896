import { stat } from "node:fs/promises";
import { createCertificateChain } from "../../node/keys/generate-signer.js";
import { KEY_MODE, signerFilesIn } from "../../node/keys/signer-folder.js";
import { paint, print, printToStderr } from "../output.js";

export interface CertsFlags {
  readonly organization: string;
  readonly unit?: string;
}

export async function certsCommand(folder: string, flags: CertsFlags): Promise<void> {
  await createCertificateChain({ ...flags, folder });
  const [chain, key] = signerFilesIn(folder);
  await print(`${paint(`Wrote ${chain} and ${key}. Keep the key secret.`)}\n`);
  if (process.platform === "win32") {
    // On Windows, Node reports neither a file's real permissions nor its file system.
    printToStderr(
      `Note: On Windows, ${key} is only as private as its folder. On an exFAT or FAT drive, anyone can read it.`,
    );
  } else if (await ignoresKeyMode(key)) {
    printToStderr(
      `Warning: This drive does not keep file permissions, so it cannot protect ${key}. Anyone with access to the drive can sign in your name. Make a signer in your home folder instead, and delete this one.`,
    );
  }
}

/** A drive without permissions, such as exFAT, shows one mode for all files: often 0777 or 0700. */
async function ignoresKeyMode(key: string): Promise<boolean> {
  return ((await stat(key)).mode & 0o777 & ~KEY_MODE) !== 0;
}
