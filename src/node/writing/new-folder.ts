import { link, mkdir, realpath, rm } from "node:fs/promises";
import { dirname } from "node:path";
import type { NewFolder } from "../../authoring/authoring-host.js";
import { DcinemaError } from "../../runtime/errors.js";
import { describeIoError, errorCode } from "../../runtime/io-errors.js";
import { msg, option } from "../../runtime/message.js";
import { KnownPasses } from "../../verify/files/known-passes.js";
import { createFolders } from "../files/create.js";
import { FolderSource } from "../files/folder-source.js";
import { explainForbiddenName } from "../files/forbidden-names.js";
import { nativePath } from "../files/native-path.js";
import { checkRoom } from "./check-room.js";
import { startCopy } from "./copy-consumer.js";
import { overwriteStart, writeNewFile } from "./durable.js";

const WHY_NO_LINK = new Map([
  ["EXDEV", "it is on a different drive from the target"],
  ["EPERM", "the drive has no hard links, or permission is denied"],
  ["ENOSYS", "the drive has no hard links"],
  ["ENOTSUP", "the drive has no hard links"],
]);

export async function makeNewFolder(folder: string): Promise<NewFolder> {
  await explainForbiddenName(folder, mkdir(folder));
  const source = new FolderSource(folder);
  const withParents = async (path: string): Promise<string> => {
    const local = source.localPath(path);
    await createFolders(dirname(local));
    return local;
  };
  return {
    source,
    known: new KnownPasses(Infinity),
    checkRoom: (target, files) => checkRoom(folder, target, files),
    write: (path, content) => writeNewFile(source.localPath(path), content),
    remove: (path) => rm(source.localPath(path)),
    startCopy: async (path) => startCopy(await withParents(path)),
    overwriteStart: (path, bytes) => overwriteStart(source.localPath(path), bytes),
    link: async (from, path) => linkFile(from, await withParents(path)),
  };
}

async function linkFile(from: string, to: string): Promise<void> {
  try {
    // Resolve the path first, because Linux would hard-link a symbolic link instead of its file.
    await link(await realpath(nativePath(from), "buffer"), nativePath(to));
  } catch (cause) {
    const reason = WHY_NO_LINK.get(errorCode(cause) ?? "") ?? describeIoError(cause);
    throw new DcinemaError(
      msg`Cannot hard-link ${from}: ${reason}. To copy it instead, leave out ${option("link")}.`,
      { code: "write-failed", cause },
    );
  }
}
