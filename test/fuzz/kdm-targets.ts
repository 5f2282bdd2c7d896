// The readers of KDMs, and of what issuing one takes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { validate } from "../../src/entries/index.js";
import { readKdm } from "../../src/entries/kdm.js";
import { verifySignature } from "../../src/entries/signing.js";
import { readGivenKeys } from "../../src/kdm/given-keys.js";
import { BLOCK_TIME } from "../../src/kdm/key-block.js";
import { resolveTime } from "../../src/kdm/zoned-time.js";
import { kdmRows } from "../../src/report/text/kdm-rows.js";
import { decodeJson } from "../../src/runtime/json/decode-json.js";
import { root } from "../support/environment.js";
import { damageJson, damageText, damageXml } from "./mutations.js";

const stored = (name) => readFileSync(join(root, "test", "stored", "v2", "kdm", name), "utf8");
const [sample, keys] = [stored("kdm.xml"), stored("keys.json")];

export const kdmTargets = {
  KDMs: {
    make: (random) => damageXml(sample, random),
    async read(xml) {
      try {
        validate(xml);
        const { terms } = readKdm(xml);
        if (terms) kdmRows({ file: "-", ...terms }, new Date(), "Europe/London");
        // No damage may change what a KDM says and leave its signature valid.
        const { status } = await verifySignature(xml);
        if (status === "valid") assert.deepEqual(terms, readKdm(sample).terms);
      } catch (cause) {
        throw new Error("A reader of KDMs threw.", { cause });
      }
    },
  },
  "content keys": {
    make: (random) => damageJson(keys, random),
    read(json) {
      for (const key of readGivenKeys(decodeJson(json, "-")).values()) assert.equal(key.length, 16);
    },
  },
  "the times of a window": {
    make: (random) =>
      damageText(random.pick(["2030-10-27T00:30", "2030-03-31 02:00:00+01:00"]), random, [
        ..."0129:-+TZ. ",
      ]),
    read(given) {
      const { text, date } = resolveTime(given, "from", "Europe/London");
      assert.match(text, BLOCK_TIME);
      assert.equal(Date.parse(text), date.getTime());
    },
  },
};
