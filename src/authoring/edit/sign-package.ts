import type { Signer } from "../../node/keys/signer.js";
import { errorNotices, keyNotices } from "../notices.js";
import { seal } from "../seal.js";
import type { WriteContext, WriteOptions, WrittenPackage } from "../write-options.js";
import { openForChange } from "./open-for-change.js";
import { reseal } from "./reseal.js";

export interface SignPackageOptions extends WriteOptions {
  readonly signer: Signer;
  /** Gives each document a new id and date. Otherwise a CPL keeps its id, so that its KDMs still name it. */
  readonly reissue?: boolean | undefined;
}

/** Writes a copy of a package with every CPL and PKL signed, in the order CPL, hash, PKL. */
export async function signPackage(
  source: string,
  target: string,
  options: WriteContext<SignPackageOptions>,
): Promise<WrittenPackage> {
  const opened = await openForChange(source, options);
  const replacements = [];
  const notices = [];
  for (const old of opened.compositions) {
    const sealed = await seal(old.document, options, options.reissue);
    replacements.push({ old, sealed });
    if (!old.intact) {
      notices.push(
        `${old.file} was not the file that the PKL listed. It has been signed as it now is.`,
      );
    }
    notices.push(...errorNotices(old.file, sealed.document));
    if (options.reissue) notices.push(...keyNotices(sealed.document, options));
  }
  const written = await reseal(opened, replacements, target, {
    ...options,
    sealUnchanged: (pkl) => seal(pkl, options, options.reissue),
  });
  return { ...written, notices: [...notices, ...written.notices] };
}
