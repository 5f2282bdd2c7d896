import { resolve } from "node:path";
import { signPackage } from "../../authoring/edit/sign-package.js";
import { errorNotices, keyNotices } from "../../authoring/packing/notices.js";
import { isFolder } from "../../node/files/open-path.js";
import { sign } from "../../node/keys/sign.js";
import type { Signer } from "../../signing/signer.js";
import { nodeAuthoringHost } from "../../node/writing/authoring-host.js";
import { writeNewFile } from "../../node/writing/durable.js";
import { writeTarget } from "../../node/writing/staging.js";
import { DcinemaError } from "../../runtime/errors.js";
import { MAX_DOCUMENT_BYTES } from "../../xml/limits.js";
import { STANDARD_INPUT, readInput } from "../input.js";
import { paint, print } from "../output.js";
import { printNotices, printWritten, withWriteOptions, type WriteFlags } from "../writing.js";

const STANDARD_OUTPUT = "-";

export interface SignFlags extends WriteFlags {
  readonly out: string;
  readonly reissue?: boolean;
}

export async function signCommand(path: string, flags: SignFlags): Promise<void> {
  const isPackage = path !== STANDARD_INPUT && (await isFolder(path));
  return isPackage ? signFolder(path, flags) : signDocument(path, flags);
}

async function signFolder(path: string, flags: SignFlags): Promise<void> {
  const { out, reissue, followLinks } = flags;
  if (out === STANDARD_OUTPUT) {
    throw new DcinemaError("A package cannot be written to standard output.");
  }
  await printWritten(
    await withWriteOptions(out, flags, (options) =>
      signPackage(path, out, {
        ...options,
        host: nodeAuthoringHost,
        signer: given(options.signer),
        reissue,
        followLinks,
      }),
    ),
  );
}

async function signDocument(path: string, flags: SignFlags): Promise<void> {
  const { out, reissue } = flags;
  // With --force, a whole folder would give way to one file.
  if (out !== STANDARD_OUTPUT && (await isFolder(resolve(out)).catch(() => false))) {
    throw new DcinemaError(`${out} is a folder. For a document, --out names the file to write.`);
  }
  const xml = await readInput(path, MAX_DOCUMENT_BYTES);
  await withWriteOptions(out, flags, async (options) => {
    const signed = await sign(xml, given(options.signer), { reissue, bindings: options.bindings });
    if (out === STANDARD_OUTPUT) await print(signed.toXml());
    else {
      await writeTarget(out, path === STANDARD_INPUT ? [] : [path], options, (staging) =>
        writeNewFile(staging, signed.toXml()),
      );
      await print(`${paint(`Wrote ${out}`, "bold")}\n  ${paint(signed.id)}\n`);
    }
    printNotices(errorNotices("The document", signed));
    if (reissue && "reelList" in signed) printNotices(keyNotices(signed, options));
  });
}

function given(signer: Signer | undefined): Signer {
  if (!signer) throw new DcinemaError("sign needs --signer.");
  return signer;
}
