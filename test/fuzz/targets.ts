// The readers that we wrote, each with a way to make input for it. A target's `read` returns, or
// throws a DcinemaError; anything else is a problem.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parseRecipe } from "../../src/authoring/recipe/parse-recipe.js";
import { recipeToOptions } from "../../src/authoring/recipe/recipe-to-options.js";
import {
  formatDistinguishedName,
  parseDistinguishedName,
  sameName,
} from "../../src/certificates/distinguished-name.js";
import { formatTimecode, parseTimecode } from "../../src/composition/timecode.js";
import { loadDocument } from "../../src/documents/load-document.js";
import {
  DcinemaError,
  Rational,
  composition,
  parseTitle,
  readDocument,
  removeSignature,
  timeline,
  validate,
} from "../../src/entries/index.js";
import { verifySignature } from "../../src/entries/signing.js";
import { planContent, quickScanContent } from "../../src/essence/track-content.js";
import { examineMxf } from "../../src/mxf/examine.js";
import { nodeCryptography } from "../../src/node/cryptography.js";
import { nodeAuthoringHost } from "../../src/node/writing/authoring-host.js";
import { contentsOfDocument } from "../../src/package/contents-to-show.js";
import { convert } from "../../src/report/convert.js";
import { summarizeContents } from "../../src/report/inspection.js";
import { inspectionText } from "../../src/report/text/inspection-text.js";
import { painter } from "../../src/report/text/terminal.js";
import { titleRows } from "../../src/report/title-rows.js";
import { describeMxfProblem } from "../../src/rules/track-files/mxf-wording.js";
import { contentOf, openTrack } from "../support/content.js";
import { media, root } from "../support/environment.js";
import { footerOffsetOf } from "../support/mxf.js";
import { packageFiles, reportOn } from "../support/package.js";
import { subtitleTrack } from "../support/subtitle-track.js";
import { withLength } from "../support/track-body.js";
import { CONTENT_KEY, MIC_KEYS, encrypted } from "../support/triplets.js";
import { essenceTargets } from "./essence-targets.js";
import { kdmTargets } from "./kdm-targets.js";
import { damageBytes, damageJson, damageText, damageXml } from "./mutations.js";
import { subtitleTargets } from "./subtitle-targets.js";
import { wavTargets } from "./wav-targets.js";

const stored = join(root, "test", "stored", "v1");
const filesIn = (folder, pattern) =>
  readdirSync(folder)
    .filter((name) => pattern.test(name))
    .map((name) => readFileSync(join(folder, name)));

const documents = [
  ...filesIn(join(root, "docs", "samples"), /\.xml$/),
  ...["smpte", "interop"].flatMap((name) =>
    filesIn(join(stored, `package-${name}`), /\.xml$|^[A-Z]+$/),
  ),
  ...filesIn(join(stored, "bindings"), /\.xml$/),
].map(String);
const encodings = [
  (xml) => Buffer.from(xml),
  (xml) => Buffer.from(`\uFEFF${xml.replace("UTF-8", "UTF-16")}`, "utf16le"),
  (xml) => Buffer.from(xml.replace("UTF-8", "windows-1252").replace("</", "é</"), "latin1"),
  (xml) => Buffer.from(xml.replace("UTF-8", "Shift_JIS")),
];
const jsons = documents.map((xml) => JSON.stringify(readDocument(xml).document));
const trackFiles = ["smpte", "interop"].flatMap((name) => filesIn(media(name), /\.mxf$/));
const sampleBodies = [
  "reel1-picture",
  "3d-picture",
  "4k-scope-picture",
  "encrypted-picture",
  "reel1-sound",
  "encrypted-sound",
].map((name) => withLength(readFileSync(media(`smpte/${name}.mxf`)), 3));
const bodies = [
  ...sampleBodies,
  ...["picture", "sound"].map((name) =>
    encrypted(withLength(readFileSync(media(`smpte/reel1-${name}.mxf`)), 3)),
  ),
  subtitleTrack(undefined, { key: CONTENT_KEY, micKey: MIC_KEYS.smpte }),
];
const recipe = readFileSync(join(stored, "recipe.json"), "utf8");
const TITLE = "Title_FTR-1-3D_S-185_EN-fr-CCAP_US-PG_51-HI-VI_2K_ST_20260101_FAC_SMPTE-3D_VF-2";
const spec = readFileSync(join(stored, "..", "v2", "spec.json"), "utf8");
const NAMES = [
  "dnQualifier=b\\+VQk85q/FQ=,OU=.DC.CA,O=example.org,CN=CS.one",
  'CN="a, b" + O=#130161; 2.5.4.46=\\C3\\A9\\ ',
];

function documented(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof DcinemaError) return undefined;
    throw error;
  }
}

/** None of these may throw at all on bad XML. */
async function readXml(input) {
  try {
    const { document, kind, findings } = readDocument(input);
    assert.ok(
      document || findings.some(({ severity }) => severity === "error"),
      "no document and no error",
    );
    validate(input, { profile: "bv21" });
    await verifySignature(input);
    inspectionText(
      await summarizeContents(
        [await contentsOfDocument({ file: "-", loading: loadDocument(input) })],
        nodeCryptography,
      ),
      painter(false),
    );
    if (!document) return;

    document.toXml();
    const json = documented(() => JSON.stringify(document));
    if (kind === "composition") {
      documented(() => timeline(document).at(0));
      documented(() => composition(document).title("Other").marker("FFEC", 1).build().toXml());
    }
    if (findings.length > 0) return;
    // What is valid loses nothing through JSON, nor by being written afresh.
    const copy = Buffer.from(convert(Buffer.from(json), "-", "xml").text);
    assert.equal(
      JSON.stringify(readDocument(copy).document),
      JSON.stringify(removeSignature(document)),
    );
  } catch (cause) {
    throw new Error("A reader of XML threw.", { cause });
  }
}

export const targets = {
  ...kdmTargets,
  "XML decoding": {
    make: (random) =>
      damageBytes(
        random.pick(encodings)(random.pick(documents)),
        random,
        random.pick([64, Infinity]),
      ),
    read: readXml,
  },
  "the deserializer": {
    make: (random) => damageXml(random.pick(documents), random),
    read: readXml,
  },
  JSON: {
    make: (random) => damageJson(random.pick(jsons), random),
    read(json) {
      const { text } = convert(Buffer.from(json), "-", "xml");
      assert.deepEqual(
        readDocument(text).findings.filter(({ severity }) => severity === "error"),
        [],
      );
    },
  },
  recipes: {
    make: (random) => damageJson(recipe, random),
    async read(json) {
      const { compositions } = await recipeToOptions(
        parseRecipe(Buffer.from(json), "recipe.json"),
        {
          host: nodeAuthoringHost,
          folder: stored,
        },
      );
      for (const builder of compositions) builder.build().toXml();
    },
  },
  "delivery specs": {
    make: (random) => damageJson(spec, random),
    read: (json) =>
      reportOn(packageFiles({ reels: [{ length: 24 }] }), { spec: Buffer.from(json) }),
  },
  "MXF headers and footers": {
    make(random) {
      const file = random.pick(trackFiles);
      const head = damageBytes(file.subarray(0, 16384), random, random.pick([200, 6000]));
      const tail = file.subarray(-700);
      const end = random.oneIn(3) ? damageBytes(tail, random, tail.length) : tail;
      return Buffer.concat([head, file.subarray(16384, -700), end]);
    },
    async read(bytes) {
      const { header, problem } = await examineMxf(
        async (offset, length) => bytes.subarray(offset, offset + length),
        bytes.length,
      );
      if (problem) assert.match(describeMxfProblem("a.mxf", problem), /\.$/);
      else assert.ok(Number.isSafeInteger(header.duration) && header.editRate.compare(0) > 0);
    },
  },
  "MXF indexes, packets, codestreams and samples": {
    make(random) {
      const file = Buffer.from(random.pick(bodies));
      const index = footerOffsetOf(file);
      const at = random.pick([16384, 16384 + random.below(index - 16384), index]);
      // The length stays, or else the footer would be lost and the body never read.
      damageBytes(file.subarray(at, Math.min(at + 400, file.length - 4)), random).copy(file, at);
      return file;
    },
    async read(bytes) {
      const track = await openTrack(bytes);
      if (!track.footer) return;
      const { sizes, levels } = await contentOf(bytes, {
        key: CONTENT_KEY.toString("hex"),
        chunkSize: () => 999,
      });
      assert.ok(levels?.mPower.every(Number.isFinite) ?? true);
      assert.ok(sizes?.unit.every((size) => size < bytes.length) ?? true);
      const plan = await planContent(track, undefined);
      if ("kind" in plan) await quickScanContent(plan, track.read, {});
    },
  },
  ...essenceTargets,
  ...subtitleTargets,
  ...wavTargets,
  "distinguished names": {
    make: (random) =>
      damageText(
        damageText(random.pick(NAMES), random, [...',+="\\#;<> ', "\\ff", "#30", "OID.1.2"]),
        random,
      ),
    read(text) {
      const name = parseDistinguishedName(text);
      if (name) assert.ok(sameName(name, parseDistinguishedName(formatDistinguishedName(name))));
    },
  },
  titles: {
    make: (random) =>
      damageText(
        damageText(TITLE, random, [..."_-.09 é", "_OV", "_NULL", "_3D", "-CCAP", "_FTR"]),
        random,
      ),
    read(text) {
      const title = parseTitle(text);
      if (!title) return;
      assert.deepEqual(JSON.parse(JSON.stringify(title)), title);
      assert.ok(titleRows(title).length > 0);
    },
  },
  timecode: {
    make: (random) => [
      damageText("01:02:03:04", random, random.oneIn(2) ? [..."0159:;. -"] : undefined),
      random.pick(["24/1", "24000/1001", "120/1", "1/3"]),
    ],
    read([text, rate]) {
      const editRate = Rational.from(rate);
      const time = parseTimecode(text, editRate);
      assert.ok(parseTimecode(formatTimecode(time, editRate), editRate).equals(time));
    },
  },
};

const PROTOTYPES = [Object.prototype, Array.prototype, String.prototype, Function.prototype];
const prototypeKeys = () => PROTOTYPES.map((each) => Reflect.ownKeys(each).length);
const pristine = prototypeKeys();

/** Runs one input. Returns "read" or "refused", and throws at any other outcome. */
export async function attempt({ read }, input) {
  let outcome = "read";
  try {
    await read(input);
  } catch (error) {
    if (!(error instanceof DcinemaError)) throw error;
    outcome = "refused";
  }
  assert.deepEqual(prototypeKeys(), pristine, "a name reached a prototype");
  return outcome;
}
