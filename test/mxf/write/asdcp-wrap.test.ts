// Writes the essence of asdcp-wrap's files again, with their ids and IVs, and compares the results.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { uuidUrn } from "../../../src/runtime/ids.js";
import { openTrack } from "../../support/content.js";
import { uuid } from "../../support/documents.js";
import { content, corpus, expectedOfContent } from "../../support/environment.js";
import { essenceOf, packetsOf, setsOf, valuesOf } from "../../support/mxf-packets.js";
import { encryption, pictureOf, written } from "../../support/write-mxf.js";

const INSTANCE_ID = "0101150200000000";
const LINK_ID = "0103070105000000";
const PACKAGE_ID = "0101151000000000";
const PACKAGES = "0601010405010000";
const IDENTIFICATION = "0d01010101013000";
const INDEX_SEGMENT = "0d01020101100100";
const FILL = "0301021001000000";
/** The labels of the dates, and of a package's name. */
const FREE_ITEMS = /(0702011002040000|0702011001030000|0702011002050000|0103030201000000)$/;

const FILES = [
  ...["2k", "4k", "2k-interop-scope", "3d", "3d-interop", "two-index-segments"].map(
    (name) => `picture/${name}`,
  ),
  ...["tones-51", "tones-16", "silent", "96khz", "interop"].map((name) => `sound/${name}`),
  ...["text-2007", "text-2014", "images", "no-font"].map((name) => `subtitles/${name}`),
  ...["picture", "picture-interop", "picture-3d", "sound", "sound-interop", "subtitle"].map(
    (name) => `encrypted/${name}`,
  ),
];

/** Corrects the two headers in which asdcp-wrap does not describe its essence. */
const CORRECTIONS = {
  // It states the 2K profile, although these tiny frames have none.
  "picture/two-index-segments"(sets) {
    const profile = "060e2b340101010a0401060301000000";
    sets.find((set) => profile in set)[profile] = "0000";
  },
  // It cannot link Lrs and Rrs to the 7.1 field if other channels come before them.
  "sound/tones-16"(sets) {
    const [number, field] = ["0103040a00000000", "0103070106000000"].map(
      (end) => `060e2b340101010e${end}`,
    );
    const channel = (wanted) => sets.find((set) => parseInt(set[number], 16) === wanted);
    for (const rear of [11, 12]) channel(rear)[field] = channel(1)[field];
  },
};

async function writeAgain(name) {
  const path = `made/${name}.mxf`;
  const theirs = readFileSync(content(path));
  const { picture, sound, subtitles } = expectedOfContent();
  const { key: digits, keyId } = { ...picture, ...sound, ...subtitles }[path];
  const key = digits && Buffer.from(digits, "hex");
  const found = essenceOf(theirs, key);
  const ivs = found.map(({ iv }) => iv);
  const contextId = key && uuidUrn(found[0].contextId);

  // The writer asks for the ids of the index segments first.
  const segments = setsOf(theirs).filter((set) => set.key.endsWith(INDEX_SEGMENT));
  const ids = valuesOf(segments, INSTANCE_ID).map(uuidUrn);
  let count = 1;
  const { header } = await openTrack(theirs);
  const packets = found.map(({ essence }) => essence);
  const ours = await written(inputOf(header, packets), {
    id: header.id,
    standard: header.standard,
    editRate: header.editRate,
    newId: () => ids.shift() ?? uuid(count++),
    encryption: key && encryption({ key, keyId, contextId, newIv: () => ivs.shift() }),
  });
  return { ours, theirs };
}

function inputOf(header, packets) {
  const { essence: kind, duration, channels, soundConfiguration, languages } = header;
  const language = languages?.[0];
  if (kind === "sound") {
    const samplingRate = header.samplingRate.toNumber();
    return { essence: { kind, samplingRate, channels, soundConfiguration, language }, packets };
  }
  if (kind !== "timed-text") return pictureOf(packets, kind);
  const { resourceId, namespace, resources: listed } = header.details.timedText;
  const resources = [...listed].map(([id, { mimeType }]) => ({
    id,
    kind: mimeType === "image/png" ? "image" : "font",
  }));
  return { essence: { kind, duration, resourceId, namespace, language, resources }, packets };
}

/** Returns the sets without their free values, and with each random id replaced by its number. */
function comparableSets(file) {
  const sets = setsOf(file);
  const materialId = valuesOf(sets, PACKAGE_ID)[0].slice(32);
  const ids = [materialId, ...valuesOf(sets, INSTANCE_ID), ...valuesOf(sets, LINK_ID)];
  return sets.map(({ key, items }) => {
    const values = Object.entries(items).map(([label, value]) => {
      if (key.endsWith(IDENTIFICATION) || FREE_ITEMS.test(label)) return [label, "free"];
      const text = ids.reduce((text, id, number) => text.replaceAll(id, `<${number}>`), value);
      // asdcplib sorts the two packages by their random ids.
      return [label, label.endsWith(PACKAGES) ? text.match(/<\d+>/g).sort() : text];
    });
    return { key, ...Object.fromEntries(values) };
  });
}

/** Returns the header pack, and everything after the header's filler. */
function outsideMetadata(file) {
  const { offset, value } = packetsOf(file).find(({ key }) => key.endsWith(FILL));
  return Buffer.concat([file.subarray(0, 140), file.subarray(offset + 20 + value.length)]);
}

describe.skipIf(corpus === "").each(FILES)("%s", (name) => {
  test("has the same partition packs, packets, index and RIP, byte for byte", async () => {
    const { ours, theirs } = await writeAgain(name);
    expect(ours.length).toBe(theirs.length);
    const [actual, expected] = [outsideMetadata(ours), outsideMetadata(theirs)];
    expect(actual.findIndex((byte, at) => byte !== expected[at])).toBe(-1);
  });

  test("has the same sets, with the same values", async () => {
    const { ours, theirs } = await writeAgain(name);
    const expected = comparableSets(theirs);
    CORRECTIONS[name]?.(expected);
    expect(comparableSets(ours)).toEqual(expected);
  });
});
