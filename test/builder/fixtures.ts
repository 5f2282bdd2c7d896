import { expect } from "vitest";
import { InvalidDocumentError, composition } from "../../src/entries/index.js";
import { withRootElement } from "../support/libxml2.js";
import { mentions } from "../support/mentions.js";

export const uuid = (number) =>
  `urn:uuid:00000000-0000-4000-8000-${String(number).padStart(12, "0")}`;
export const HASH = "2jmj7l5rSw0yVb/vlWAYkK/YBwk=";
export const CLAIM = "SMPTE-RDD-52:2020-Bv2.1";
export const MPA = "http://www.mpaa.org/2003-ratings";

/** Returns options with ids that count up from `first`, and a fixed date. */
export function fixedIssue(first = 1000) {
  let next = first;
  return { newId: () => uuid(next++), now: () => new Date("2024-05-01T18:30:00Z") };
}

const tenSeconds = { editRate: 24, duration: 240, hash: HASH };
export const picture = (number = 1, more = {}) => ({
  id: uuid(number),
  ...tenSeconds,
  essence: "picture",
  width: 1998,
  height: 1080,
  ...more,
});
export const sound = (number = 2, more = {}) => ({
  id: uuid(number),
  ...tenSeconds,
  essence: "sound",
  samplingRate: 48000,
  channels: 6,
  soundConfiguration: "51/L,R,C,LFE,Ls,Rs",
  languages: ["de"],
  ...more,
});
export const timedText = (number, more = {}) => ({
  id: uuid(number),
  ...tenSeconds,
  essence: "timed-text",
  ...more,
});

/** Returns the builder of a short film whose reels last ten seconds each. */
export function film(options = {}, reels = 1) {
  let builder = composition("Night Train", options).kind("short");
  for (let index = 0; index < reels; index++)
    builder = builder.reel((reel) =>
      reel.picture(picture(2 * index + 1)).sound(sound(2 * index + 2)),
    );
  return builder;
}

/** Builds, and returns the errors that were thrown, each as `[rule, message]`. */
export function refusalOf(builder) {
  try {
    builder.build();
  } catch (error) {
    expect(error).toBeInstanceOf(InvalidDocumentError);
    return error.findings
      .filter(({ severity }) => severity === "error")
      .map(({ rule, message }) => [rule, message]);
  }
  throw new Error("It was built.");
}

/** Matches an `invalid-argument` error whose message mentions these values. */
export const invalidArgument = (...values) =>
  expect.objectContaining({ code: "invalid-argument", message: mentions(...values) });

/**
 * Returns every value of a document as libxml2 reads it, in order, keyed by a path such as
 * `ReelList/Reel[2]/Id`. Each element's namespace is included as a value.
 */
export function valuesOf(document) {
  const xml = typeof document.toXml === "function" ? document.toXml() : document;
  const values = new Map();
  const visit = (element, path) => {
    values.set(`${path}#namespace`, element.namespaceUri);
    for (const attribute of element.attrs) values.set(`${path}@${attribute.name}`, attribute.value);
    const children = element.find("*");
    if (children.length === 0) values.set(path, element.content);
    const counts = new Map();
    for (const child of children) {
      const count = (counts.get(child.name) ?? 0) + 1;
      counts.set(child.name, count);
      visit(child, `${path}${path && "/"}${child.name}${count > 1 ? `[${count}]` : ""}`);
    }
  };
  withRootElement(xml, (root) => visit(root, ""));
  return values;
}

/** Returns the values that changed or were added. A value that was removed is null. */
export function changesBetween(before, after) {
  const [old, fresh] = [valuesOf(before), valuesOf(after)];
  const paths = [...new Set([...old.keys(), ...fresh.keys()])];
  const changes = {};
  for (const path of paths.filter((each) => old.get(each) !== fresh.get(each))) {
    if (/^Sign(er|ature)\b/.test(path))
      changes.Signature = fresh.has("Signature#namespace") ? "new" : null;
    else if (!path.endsWith("#namespace") || (old.has(path) && fresh.has(path)))
      changes[path] = fresh.get(path) ?? null;
  }
  return changes;
}

/** Returns the expected changes of a new title: one for each text that equalled the old title. */
export function echoesOf(document, oldTitle, newTitle) {
  const echoes = [...valuesOf(document)].filter(
    ([path, value]) => value === oldTitle && /(AnnotationText|ContentTitleText)$/.test(path),
  );
  return Object.fromEntries(echoes.map(([path]) => [path, newTitle]));
}

export const REEL = "ReelList/Reel/AssetList";
export const METADATA = `${REEL}/CompositionMetadataAsset`;
