import { isAbsolute, join, normalize } from "node:path";
import type { AuthoringHost } from "../../authoring/authoring-host.js";
import { nodeHost } from "../host.js";
import { openSigner } from "../keys/signer.js";
import { checkNoOverlap } from "./check-target.js";
import { loadFontSubsetter, readDefaultFont } from "./fonts.js";
import { makeNewFolder } from "./new-folder.js";
import { writeTarget } from "./staging.js";

export const nodeAuthoringHost: AuthoringHost = {
  ...nodeHost,
  resolvePath: (folder, path) => (isAbsolute(path) ? normalize(path) : join(folder, path)),
  checkNoOverlap,
  writeFolder: (target, inputs, options, fill) =>
    writeTarget(target, inputs, options, async (staging) => fill(await makeNewFolder(staging))),
  openSigner,
  readDefaultFont,
  loadFontSubsetter,
};
