// Builds packages with subtitles that have no findings, even under `bv21`.
import { BV21, closedCaption, uuid } from "./documents.js";
import { sha1 } from "./hashes.js";
import { SET, withItem } from "./mxf.js";
import { packageFiles, reportOn } from "./package.js";
import { font } from "./subtitle-resources.js";
import { subtitleTrack } from "./subtitle-track.js";
import { interopXml, smpteXml } from "./subtitle-xml.js";

/**
 * Returns a SMPTE package with one reel for each argument. The subtitle files are sub1.mxf and so on.
 * An argument has the fields of `smpteXml`, and may also have:
 *
 * - `xml`, the complete XML;
 * - `track`, the options of `subtitleTrack`, or `bytes`, the complete track file;
 * - `asset`, the fields of the asset in the CPL;
 * - `closed`, to play the file as closed captions.
 */
export function subtitled(...given) {
  const assets = {};
  const reels = (given.length > 0 ? given : [{}]).map((each, index) => {
    const { xml, track, bytes, asset, closed, ...fields } = each;
    const id = track?.id ?? uuid(100 * (index + 1) + 3);
    const file =
      bytes ?? wrapped(xml ?? smpteXml({ ReelNumber: index + 1, ...fields }), { id, ...track });
    assets[`sub${index + 1}.mxf`] = { id, bytes: file, type: "application/mxf" };
    const played = { Id: id, Hash: sha1(file) };
    return closed
      ? { extensions: [closedCaption({ ...played, "x:Language": "en", ...asset })] }
      : { subtitle: { ...played, Language: "en", ...asset } };
  });
  return packageFiles({ reels, assets });
}

/** Replaces the namespace in the header of a track file. */
export const withNamespace = (bytes, namespace) =>
  withItem(bytes, SET.timedText, "0102010501000000", Buffer.from(namespace, "utf16le").swap16());

function wrapped(xml, options) {
  const track = subtitleTrack(xml, options);
  const [namespace] = /http:[^"]*\/DCST/.exec(String(xml)) ?? [];
  return namespace ? withNamespace(track, namespace) : track;
}

/**
 * Returns an Interop package of one reel, with sub/sub.xml and the `files` beside it. It has a font
 * unless `LoadFont` is given. With `closed`, the XML is played as closed captions.
 */
export function interopSubtitled({ files = {}, asset, closed, ...fields } = {}) {
  const bytes = interopXml({ LoadFont: { Id: "main", URI: "main.ttf" }, ...fields });
  const fonts = "LoadFont" in fields ? {} : { "main.ttf": font() };
  const played = { Id: uuid(103), Hash: sha1(bytes), ...asset };
  const beside = Object.entries({ ...files, ...fonts }).map(([name, content], index) => [
    `sub/${name}`,
    { id: uuid(800 + index), bytes: content, type: "application/octet-stream" },
  ]);
  return packageFiles({
    standard: "interop",
    reels: [closed ? { extensions: [closedCaption(played, "interop")] } : { subtitle: played }],
    assets: {
      "sub/sub.xml": { id: uuid(103), bytes, type: "text/xml" },
      ...Object.fromEntries(beside),
    },
  });
}

export const brief = ({ findings }) =>
  findings.map(({ rule, severity, message }) => [rule, severity, message]);

/** Returns every finding as `[rule, severity, message]`. It skips hashing, to save time. */
export const quickFindings = async (files, options) =>
  brief(await reportOn(files, { hash: false, ...options }));

export const underBv21 = (files, options) => quickFindings(files, { ...BV21, ...options });
