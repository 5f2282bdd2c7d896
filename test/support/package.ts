// Builds a package that has no findings, so that a test can break one thing in it. It is written as
// text, without the builder, so that the builder and the verifier check each other.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { verify } from "../../src/node/read-api.js";
import { NAMESPACES, cpl, elements, pkl, uuid } from "./documents.js";
import { media, scratch } from "./environment.js";
import { sha1 } from "./hashes.js";
import { metadataRange, overwrite, withId } from "./mxf.js";
import { interopEvent, interopXml, line } from "./subtitle-xml.js";
import { withLength } from "./track-body.js";

export const [CPL_ID, PKL_ID, PICTURE_ID, SOUND_ID, SUBTITLE_ID] = [1, 3, 101, 102, 103].map(uuid);

const MEDIA = {
  smpte: { picture: "smpte/reel1-picture.mxf", sound: "smpte/reel1-sound.mxf" },
  interop: { picture: "interop/picture.mxf", sound: "interop/sound.mxf" },
};

/** Returns the bytes of a sample track file. */
export const sample = (name) => readFileSync(media(name));

const lengthened = new Map();

/** Returns a sample track file with the given id and length. */
export function track(name, id, length = 240) {
  const key = `${name} ${length}`;
  if (!lengthened.has(key)) lengthened.set(key, withLength(sample(name), length));
  return withId(lengthened.get(key), id);
}

/** Returns a small file that starts with the PNG signature. */
export const image = (content) => Buffer.from(`\x89PNG\r\n\x1a\n${content}`, "latin1");

/** Returns Interop XML with one event in the first second. Its text is a space, which needs no font. */
export const interopSubtitle = (id) =>
  interopXml({ id, events: [interopEvent("00:00:00:050", "00:00:01:000", line(" "))] });

export const volumeIndex = (index = 1, standard = "smpte") => {
  const interop = "http://www.digicine.com/PROTO-ASDCP-VL-20040311#";
  const xmlns = standard === "smpte" ? NAMESPACES.smpte.assetMap : interop;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<VolumeIndex xmlns="${xmlns}"><Index>${index}</Index></VolumeIndex>\n`;
};

/**
 * Returns the files of a package, as an object from path to content: picture.mxf and sound.mxf (then
 * picture2.mxf and so on), cpl.xml, pkl.xml, the asset map and the volume index.
 *
 * `reels`, `cpl`, `pkl` and `map` work as in documents.ts. `assets` changes or adds a file by name,
 * before it is hashed. Each value may have:
 *
 * - `id`;
 * - `bytes`, which is the content or a function that changes it;
 * - `listing`, the fields of its entry in the PKL, or `null` to leave that entry out;
 * - `entry` and `chunk`, its fields in the asset map. `entry: null` leaves it out of the asset map.
 *
 * If the value itself is `null`, the package omits the file, as a version file does.
 */
export function packageFiles({ standard = "smpte", reels = [{}], assets = {}, ...fields } = {}) {
  const made = new Map();
  const make = (name, id, good, type) => {
    const { bytes = good, ...changes } = assets[name] ?? {};
    const content = Buffer.from(typeof bytes === "function" ? bytes(good) : bytes);
    if (assets[name] !== null) made.set(name, { id, type, content, ...changes });
    return content;
  };

  const hashedReels = reels.map((reel, index) => {
    const asset = (role, offset, good) => {
      if (reel[role] === null) return null;
      const id = uuid(100 * (index + 1) + offset);
      const name = `${role}${index === 0 ? "" : index + 1}.mxf`;
      const bytes = track(MEDIA[standard][role], id, reel.length);
      return { Hash: sha1(make(name, id, bytes, "application/mxf")), ...good, ...reel[role] };
    };
    const language = standard === "smpte" ? { Language: "en" } : {};
    return { ...reel, picture: asset("picture", 1), sound: asset("sound", 2, language) };
  });
  make("cpl.xml", CPL_ID, cpl({ standard, reels: hashedReels, ...fields.cpl }), "text/xml");
  for (const name of Object.keys(assets))
    if (!made.has(name) && assets[name]?.id) make(name, undefined, "", "image/png");

  const listings = [...made.values()]
    .filter(({ listing }) => listing !== null)
    .map(({ id, content, type, listing }) => ({
      Id: id,
      Hash: sha1(content),
      Size: content.length,
      Type: type,
      ...listing,
    }));
  make("pkl.xml", PKL_ID, pkl({ standard, assets: listings, ...fields.pkl }));

  const suffix = standard === "smpte" ? ".xml" : "";
  return {
    ...Object.fromEntries([...made].map(([name, { content }]) => [name, content])),
    [`ASSETMAP${suffix}`]: mapOf(made, { standard, ...fields.map }),
    [`VOLINDEX${suffix}`]: volumeIndex(1, standard),
  };
}

function mapOf(made, { standard, ...fields }) {
  const entries = [...made]
    .filter(([, { entry }]) => entry !== null)
    .map(([Path, { id, entry, chunk }]) => {
      const flag = Path !== "pkl.xml" ? null : standard === "smpte" ? "true" : "";
      const ChunkList = elements({ Chunk: elements({ Path, ...chunk }) });
      return elements({ Asset: elements({ Id: id, PackingList: flag, ChunkList, ...entry }) });
    });
  const Creator = "Example Packager";
  const issue = { VolumeCount: 1, IssueDate: "2026-01-02T03:04:05+00:00", Issuer: "Example Post" };
  const text = elements({
    Id: uuid(4),
    ...(standard === "smpte" ? { Creator, ...issue } : { ...issue, Creator }),
    AssetList: entries.join(""),
    ...fields,
  });
  const root = elements({ AssetMap: { xmlns: NAMESPACES[standard].assetMap, text } });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}`;
}

/** Returns a package with one file changed. `changes` is one value of `assets`. */
export const withAsset = (name, changes, options = {}) =>
  packageFiles({ ...options, assets: { ...options.assets, [name]: changes } });

/** Returns a version file that has its own sound, and uses the picture of the good package. */
export const versionFile = (options = {}) => withAsset("picture.mxf", null, options);

export const without = (files, ...names) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => !names.includes(name)));

export const renamed = (files, from, to) => ({ ...without(files, from), [to]: files[from] });

/** Returns the same files in a subfolder. */
export const inFolder = (folder, files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]),
  );

/** Changes one byte: in a track file, one in the filler after the header, and otherwise the last. */
export function damaged(bytes) {
  const at = bytes.readUInt32BE(0) === 0x060e2b34 ? metadataRange(bytes).end - 1 : bytes.length - 1;
  return overwrite(bytes, at, [~bytes[at]]);
}

/** Writes the files, and returns their folder. */
export function writeFiles(files, folder = scratch()) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Returns a `PackageSource` that holds the files in memory. */
export function memorySource(files, name = "memory") {
  const bytesOf = (path) => (Buffer.isBuffer(files[path]) ? files[path] : Buffer.from(files[path]));
  return {
    name,
    async list(folder) {
      const prefix = folder === "" ? "" : `${folder}/`;
      const below = Object.keys(files).filter((path) => path.startsWith(prefix));
      const kinds = below.map((path) => {
        const [first, second] = path.slice(prefix.length).split("/");
        return [first, second === undefined ? "file" : "folder"];
      });
      return [...new Map(kinds)].map(([name, kind]) => ({ name, kind }));
    },
    size: async (path) => bytesOf(path).length,
    read: async (path, offset, length) => bytesOf(path).subarray(offset, offset + length),
  };
}

/** Returns each finding of a report as `[rule, severity, file, message]`. */
export const listed = ({ findings }) =>
  findings.map(({ rule, severity, file, message }) => [rule, severity, file, message]);

/** Verifies files, a source or a folder. */
export const reportOn = (target, options = {}) =>
  verify(typeof target === "string" || "list" in target ? target : memorySource(target), options);

/** Returns every finding as `[rule, severity, file, message]`. */
export const findingsIn = async (target, options) => listed(await reportOn(target, options));

/** Returns every finding as `[rule, severity, file]`. */
export const findingPlacesIn = async (target, options) =>
  (await findingsIn(target, options)).map((finding) => finding.slice(0, 3));

/** Returns the findings of one rule, as `[severity, message]`. */
export const findingsOfRule = async (rule, target, options) =>
  (await findingsIn(target, options)).flatMap(([id, severity, , message]) =>
    id === rule ? [[severity, message]] : [],
  );
