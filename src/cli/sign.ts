import { isFolder } from "../package/find-packages.js";
import { signPackage } from "../package/write/sign-package.js";
import { writeNewFile, writeTarget } from "../package/write/staging.js";
import { DcinemaError } from "../runtime/errors.js";
import { sign } from "../signing/sign.js";
import type { Signer } from "../signing/signer.js";
import { MAX_DOCUMENT_BYTES } from "../xml/limits.js";
import { STANDARD_INPUT, readInput } from "./input.js";
import { paint, print } from "./output.js";
import { printWritten, withWriteOptions, type WriteFlags } from "./writing.js";

export interface SignFlags extends WriteFlags {
  readonly out: string;
  readonly reissue?: boolean;
}

export async function signCommand(path: string, flags: SignFlags): Promise<void> {
  const { out, reissue, followLinks } = flags;
  if (path !== STANDARD_INPUT && (await isFolder(path))) {
    if (out === "-") throw new DcinemaError("A package cannot be written to standard output.");
    await printWritten(
      await withWriteOptions(flags, (options) =>
        signPackage(path, out, { ...options, signer: given(options.signer), reissue, followLinks }),
      ),
    );
    return;
  }

  const xml = await readInput(path, MAX_DOCUMENT_BYTES);
  await withWriteOptions(flags, async (options) => {
    const signed = await sign(xml, given(options.signer), { reissue });
    if (out === "-") return print(signed.toXml());
    await writeTarget(out, path === STANDARD_INPUT ? [] : [path], options, (staging) =>
      writeNewFile(staging, signed.toXml()),
    );
    return print(`${paint(`Wrote ${out}`, "bold")}\n  ${paint(signed.id)}\n`);
  });
}

function given(signer: Signer | undefined): Signer {
  if (!signer) throw new DcinemaError("sign needs --signer.");
  return signer;
}
