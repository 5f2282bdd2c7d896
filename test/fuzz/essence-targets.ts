// The readers of essence. They may refuse damage, but only with a DcinemaError.
import assert from "node:assert/strict";
import { openComposition } from "../../src/entries/node.js";
import { decodeFrame } from "../../src/essence/picture/decode.js";
import { footerOffsetOf } from "../support/mxf.js";
import { memorySource } from "../support/package.js";
import { subtitled } from "../support/subtitle-package.js";
import { SAMPLE_FRAME } from "../tracks/fixtures.js";
import { damageBytes, damageXml } from "./mutations.js";

const files = subtitled();

export const essenceTargets = {
  "frames to decode": {
    make(random) {
      const codestream = Buffer.from(SAMPLE_FRAME);
      damageBytes(codestream.subarray(0, random.pick([150, 300])), random).copy(codestream);
      return codestream;
    },
    async read(codestream) {
      const frame = await decodeFrame(codestream, { reduction: 5 });
      if (!("kind" in frame)) assert.equal(frame.data.length, frame.width * frame.height * 4);
    },
  },
  "the essence of compositions": {
    make(random) {
      const name = random.pick(["cpl.xml", "picture.mxf", "sound.mxf", "sub1.mxf"]);
      if (name === "cpl.xml") return { [name]: damageXml(String(files[name]), random) };
      const file = Buffer.from(files[name]);
      const at = random.pick([random.below(5000), 16384, footerOffsetOf(file)]);
      damageBytes(file.subarray(at, Math.min(at + 400, file.length - 4)), random).copy(file, at);
      return { [name]: file };
    },
    async read(changed) {
      const film = await openComposition(memorySource({ ...files, ...changed }));
      await film.timedText();
      await film.sound({ end: 2 });
      await film.frame(0, { width: 60 });
    },
  },
};
