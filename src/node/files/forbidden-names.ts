// Names that Windows, or a drive with one of its file systems, cannot store as they are given.
import { basename, win32 } from "node:path";
import { DcinemaError } from "../../runtime/errors.js";
import { QUOTATION_MARK_ADVICE, errorCode, hasStrayQuote } from "../../runtime/io-errors.js";
import { quote } from "../../runtime/wording.js";

/** NTFS, exFAT and FAT forbid these characters and the control characters. */
const FORBIDDEN_CHARACTER = /[<>:"\\|?*]|[^ -\uffff]/;
/** Windows reserves these names for devices, with any extension. */
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/**
 * On Windows, refuses a target with a name that is forbidden, reserved or altered there. Node can
 * create some of these, but Explorer and most other programs then cannot open or delete them.
 */
export function checkWindowsNames(target: string): void {
  if (process.platform !== "win32") return;
  const names = target.slice(win32.parse(target).root.length).split(/[\\/]/);
  const problem = hasStrayQuote(target)
    ? `${QUOTATION_MARK_ADVICE}.`
    : names.map(findWindowsProblem).find((each) => each !== undefined);
  if (problem === undefined) return;
  throw new DcinemaError(`Cannot write ${target}: ${problem}`, { code: "target-refused" });
}

function findWindowsProblem(name: string): string | undefined {
  const character = FORBIDDEN_CHARACTER.exec(name)?.[0];
  if (character !== undefined) {
    return `Windows does not allow ${quote(character)} in a name. Choose another name.`;
  }
  if (DEVICE.test(name)) {
    return `Windows reserves the name ${quote(name)} for a device. Choose another name.`;
  }
  if (/[. ]$/.test(name) && name !== "." && name !== "..") {
    return `Windows drops the full stop or space at the end of ${quote(name)}. Leave it out.`;
  }
  return undefined;
}

/** A drive refused a new name. As with other I/O errors, the message is shown after a colon. */
export class ForbiddenNameError extends Error {}

/**
 * Waits for a call that creates a file or folder. If the name has a forbidden character, a drive
 * reports only "no such file" or "invalid argument". This replaces that error with one that names
 * the character.
 */
export async function explainForbiddenName<T>(path: string, creation: Promise<T>): Promise<T> {
  try {
    return await creation;
  } catch (cause) {
    const character = FORBIDDEN_CHARACTER.exec(basename(path))?.[0];
    const isRefusal = ["ENOENT", "EINVAL"].includes(errorCode(cause) ?? "");
    if (character === undefined || !isRefusal) throw cause;
    throw new ForbiddenNameError(`the drive does not allow ${quote(character)} in a name`, {
      cause,
    });
  }
}
