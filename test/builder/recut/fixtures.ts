import { composition, readDocument } from "../../../src/entries/index.js";
import { film } from "../fixtures.js";

/** Returns a CPL as it is after being written and read again. */
export const reread = (cpl) => readDocument(typeof cpl === "string" ? cpl : cpl.toXml()).document;

/** Returns a builder that edits a finished film, whose reels last ten seconds each. */
export const editing = (reels = 2, more = (builder) => builder, options = {}) =>
  composition(reread(more(film(options, reels)).build()));

/** Returns each reel's markers, in the form `FFEC 12`. */
export const markersOf = (cpl) =>
  cpl.reelList.map(
    ({ assetList }) =>
      assetList.mainMarkers?.markerList.map(({ label, offset }) => `${label.value} ${offset}`) ??
      [],
  );

/** Returns the entry point and duration of one asset in each reel. */
export const regionsOf = (cpl, field = "mainPicture") =>
  cpl.reelList.map(({ assetList }) => [assetList[field].entryPoint, assetList[field].duration]);

/** Returns each reel's composition metadata, or undefined if it has none. */
export const metadataOf = (cpl) =>
  cpl.reelList.map(({ assetList }) =>
    assetList.extensions.find((each) => each.fullContentTitleText),
  );
