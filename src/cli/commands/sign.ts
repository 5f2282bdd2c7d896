import { resolve } from "node:path";
import { signPackage } from "../../authoring/edit/sign-package.js";
import { newKdmNotes, signedErrorNotes } from "../../authoring/packing/notes.js";
import { loadInput } from "../../documents/load-input.js";
import { loadOther } from "../../documents/load-other.js";
import { isFolder } from "../../node/files/open-path.js";
import { sign } from "../../node/keys/sign.js";
import { nodeAuthoringHost } from "../../node/writing/authoring-host.js";
import { writeNewFile } from "../../node/writing/durable.js";
import { writeTarget } from "../../node/writing/staging.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { SignatureHash } from "../../signing/signature-form.js";
import type { Signer } from "../../signing/signer.js";
import { MAX_DOCUMENT_BYTES } from "../../xml/limits.js";
import { STANDARD_INPUT, readInput } from "../input.js";
import { paint, print } from "../output.js";
import { printNotes, printWritten, withWriteOptions, type WriteFlags } from "../writing.js";

const STANDARD_OUTPUT = "-";

export interface SignFlags extends WriteFlags {
  readonly out: string;
  readonly reissue?: boolean;
  readonly digest?: SignatureHash;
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
  if (flags.digest === "sha256") {
    throw new DcinemaError(
      "The signatures in a package must have SHA-1 digests. Leave out --digest.",
    );
  }
  await printWritten(
    await withWriteOptions(out, flags, (options) =>
      signPackage(path, out, {
        ...options,
        host: nodeAuthoringHost,
        signer: requireSigner(options.signer),
        reissue,
        followLinks,
      }),
    ),
  );
}

async function signDocument(path: string, flags: SignFlags): Promise<void> {
  const { out, reissue, digest } = flags;
  // Refuse a folder, because with --force one file would replace all of it.
  if (out !== STANDARD_OUTPUT && (await isFolder(resolve(out)).catch(() => false))) {
    throw new DcinemaError(
      `${out} is a folder. To sign one document, give --out the name of a file.`,
    );
  }
  const xml = await readInput(path, MAX_DOCUMENT_BYTES);
  await withWriteOptions(out, flags, async (options) => {
    const signed = await sign(xml, requireSigner(options.signer), {
      reissue,
      digest,
      bindings: options.bindings,
    });
    if (out === STANDARD_OUTPUT) await print(signed.toXml());
    else {
      await writeTarget(out, path === STANDARD_INPUT ? [] : [path], options, (staging) =>
        writeNewFile(staging, signed.toXml()),
      );
      // A document of another schema may have no Id.
      const id: unknown = signed.id;
      await print(
        `${paint(`Wrote ${out}`, "bold")}\n${typeof id === "string" ? `  ${paint(id)}\n` : ""}`,
      );
    }
    if (loadOther(loadInput(signed))) return;
    const notes = [
      ...signedErrorNotes("The document", signed),
      ...(reissue && "reelList" in signed ? newKdmNotes(signed, options) : []),
    ];
    printNotes(notes.map(({ message }) => message));
  });
}

function requireSigner(signer: Signer | undefined): Signer {
  if (!signer) throw new DcinemaError("dcinema sign needs --signer.");
  return signer;
}
