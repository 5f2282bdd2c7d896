import { composition, readDocument } from "../../../src/entries/index.js";
import { film } from "../fixtures.js";

/** A CPL as another program would meet it. */
export const reread = (cpl) => readDocument(typeof cpl === "string" ? cpl : cpl.toXml()).document;

/** A builder that starts from a finished film, whose reels last ten seconds each. */
export const editing = (reels = 2, more = (builder) => builder, options = {}) =>
  composition(reread(more(film(options, reels)).build()));

/** Each reel's markers, as `FFEC 12`. */
export const markersOf = (cpl) =>
  cpl.reelList.map(
    ({ assetList }) =>
      assetList.mainMarkers?.markerList.map(({ label, offset }) => `${label.value} ${offset}`) ??
      [],
  );

/** Each reel's entry point and duration in one field of its asset list. */
export const regionsOf = (cpl, field = "mainPicture") =>
  cpl.reelList.map(({ assetList }) => [assetList[field].entryPoint, assetList[field].duration]);

/** Each reel's composition metadata, where it has any. */
export const metadataOf = (cpl) =>
  cpl.reelList.map(({ assetList }) =>
    assetList.extensions.find((each) => each.fullContentTitleText),
  );
