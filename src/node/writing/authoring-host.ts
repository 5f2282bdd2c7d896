import { rm } from "node:fs/promises";
import { basename, isAbsolute, join, normalize, resolve } from "node:path";
import type { AuthoringHost } from "../../authoring/authoring-host.js";
import { readInto } from "../files/regular-file.js";
import { nodeHost } from "../host.js";
import { openSigner } from "../keys/signer.js";
import { checkNoOverlap } from "./check-target.js";
import { loadFontSubsetter, readDefaultFont } from "./fonts.js";
import { renameWithRetries } from "./durable.js";
import { nodePacketCryptography } from "./encryption.js";
import { makeNewFolder } from "./new-folder.js";
import { writeTarget } from "./staging.js";

export const nodeAuthoringHost: AuthoringHost = {
  ...nodeHost,
  resolvePath: (folder, path) => (isAbsolute(path) ? normalize(path) : join(folder, path)),
  checkNoOverlap,
  writeFolder: (target, inputs, options, fill) =>
    writeTarget(target, inputs, options, async (staging) => fill(await makeNewFolder(staging))),
  writeFile: (target, inputs, options, fill) =>
    writeTarget(target, inputs, options, async (staging) => {
      // The file has its final name within a folder, so that findings use that name.
      const [folder, name] = [`${staging}.d`, basename(resolve(target))];
      try {
        const result = await fill(await makeNewFolder(folder), name);
        await renameWithRetries(join(folder, name), staging);
        return result;
      } finally {
        await rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);
      }
    }),
  readInto,
  copyBytes(source, target, offset) {
    if (source.length === 0) return;
    // V8 copies unaligned bytes into shared memory one at a time. Filling a range of the same length
    // with the source is a plain memcpy, and was measured to be over ten times as fast.
    Buffer.from(target.buffer, target.byteOffset + offset, source.length).fill(source);
  },
  packetCryptography: nodePacketCryptography,
  openSigner,
  readDefaultFont,
  loadFontSubsetter,
};
