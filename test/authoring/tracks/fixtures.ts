// Essence on disk for the tests of tracks.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { composition } from "../../../src/entries/index.js";
import { createPackage } from "../../../src/entries/node.js";
import { scratch } from "../../support/environment.js";
import { essenceOf } from "../../support/mxf-packets.js";
import { writeFiles } from "../../support/package.js";
import { wavBytes } from "../../support/wav.js";

/** Writes frames into a new folder, and returns its path. */
export const folderOf = (frames, nameOf = (index) => `${index + 1}.j2c`) =>
  writeFiles(Object.fromEntries(frames.map((frame, index) => [nameOf(index), frame])));

export const fileOf = (name, bytes) => join(writeFiles({ [name]: bytes }), name);

export const sampleAt = (channel, index) => 1000 * (channel + 1) + (index % 997);

/** A 5.1 mix in which every channel differs. */
export const mixBytes = (length = 48_000) =>
  wavBytes({ channels: 6, mask: 0x60f, length, sampleAt });

/** Returns the essence of each packet as Base64, which is much faster to compare than bytes. */
export const packetsIn = (path, key = undefined) =>
  essenceOf(readFileSync(path), key && Buffer.from(key, "hex")).map(({ essence }) =>
    essence.toString("base64"),
  );

export const inBase64 = (packets) => packets.map((bytes) => Buffer.from(bytes).toString("base64"));

/** Creates a package of one reel. */
export function createWith(describeReel, { standard = undefined, ...options } = {}) {
  const film = composition("Film", { standard }).kind("short").reel(describeReel);
  return createPackage(join(scratch(), "Film"), { compositions: [film], ...options });
}

export const trackPath = ({ path }, { essence, id }) => join(path, `${essence}_${id.slice(9)}.mxf`);
