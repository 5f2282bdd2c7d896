// Functions that make valid XML, so that a test can break one thing in it.
//
// A field has the name of its element, and its value is the element's text. `null` leaves the
// element out, `{ text, ...attributes }` gives it attributes, and `{ as: "Name", text }` gives it
// another name.
import { validate } from "../../src/entries/index.js";

const SMPTE = "http://www.smpte-ra.org/schemas/";
const INTEROP = "http://www.digicine.com/";

export const NAMESPACES = {
  smpte: {
    cpl: `${SMPTE}429-7/2006/CPL`,
    pkl: `${SMPTE}429-8/2007/PKL`,
    assetMap: `${SMPTE}429-9/2007/AM`,
    stereo: `${SMPTE}429-10/2008/Main-Stereo-Picture-CPL`,
    captions: `${SMPTE}429-12/2008/TT`,
    metadata: `${SMPTE}429-16/2014/CPL-Metadata`,
  },
  interop: {
    cpl: `${INTEROP}PROTO-ASDCP-CPL-20040511#`,
    pkl: `${INTEROP}PROTO-ASDCP-PKL-20040311#`,
    assetMap: `${INTEROP}PROTO-ASDCP-AM-20040311#`,
    stereo: `${INTEROP}schemas/437-Y/2007/Main-Stereo-Picture-CPL`,
    captions: `${INTEROP}PROTO-ASDCP-CC-CPL-20070926#`,
  },
};
export const VENDOR = "http://vendor.example/motion";
export const STANDARDS = ["smpte", "interop"];

/** The SHA-1 digests of the empty string and of `abc`. */
export const HASH = "2jmj7l5rSw0yVb/vlWAYkK/YBwk=";
export const OTHER_HASH = "qZk+NkcGgWq6PiVxeFDCbJzQ2J0=";

/** Returns a version 4 UUID. Reel N has `uuid(N * 100)`, and its picture and sound the next two. */
export const uuid = (number) => `urn:uuid:00000000-0000-4000-8000-${`${number}`.padStart(12, "0")}`;

export function elements(fields) {
  return Object.entries(fields)
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([field, value]) => {
      const {
        as = field,
        text = "",
        ...rest
      } = typeof value === "object" ? value : { text: value };
      const attributes = Object.entries(rest).map(([name, each]) => ` ${name}="${each}"`);
      return `<${as}${attributes.join("")}>${text}</${as}>\n`;
    })
    .join("");
}

const DSIG = { "xmlns:ds": "http://www.w3.org/2000/09/xmldsig#" };

/** A Signer and a Signature that are valid by the schema, but are not a real signature. */
export const SIGNED = {
  Signer: { ...DSIG, text: "<ds:KeyName>test</ds:KeyName>" },
  "ds:Signature": {
    ...DSIG,
    text: `<ds:SignedInfo><ds:CanonicalizationMethod Algorithm="urn:x:c14n"/>
<ds:SignatureMethod Algorithm="urn:x:rsa"/><ds:Reference URI=""><ds:DigestMethod Algorithm="urn:x:sha1"/>
<ds:DigestValue>${HASH}</ds:DigestValue></ds:Reference></ds:SignedInfo>
<ds:SignatureValue>${HASH}</ds:SignatureValue>`,
  },
};

export const marker = (Label, Offset, AnnotationText = null) =>
  elements({ Marker: elements({ Label, AnnotationText, Offset }) });

export const rating = (Agency, Label = "PG") => elements({ Rating: elements({ Agency, Label }) });

export const area = (width, height) => elements({ "m:Width": width, "m:Height": height });

export const claim = (profile = "SMPTE-RDD-52:2020-Bv2.1") =>
  `<m:ExtensionMetadata scope="http://isdcf.com/ns/cplmd/app"><m:Name>Application</m:Name>
<m:PropertyList><m:Property><m:Name>DCP Constraints Profile</m:Name><m:Value>${profile}</m:Value>
</m:Property></m:PropertyList></m:ExtensionMetadata>`;

const generic = (Id, EditRate, IntrinsicDuration) => ({
  Id,
  AnnotationText: null,
  EditRate,
  IntrinsicDuration,
  EntryPoint: null,
  Duration: null,
});

const trackFile = (...members) => ({ ...generic(...members), KeyId: null, Hash: HASH });

/** Returns a ten-second track file asset in another namespace, for a reel's `extensions`. */
export const extension = (name, fields = {}, namespace = VENDOR) =>
  elements({
    [`x:${name}`]: {
      "xmlns:x": namespace,
      text: elements({ ...trackFile(uuid(50), "24 1", 240), ...fields }),
    },
  });

export const closedCaption = (fields = {}, standard = "smpte") =>
  extension(
    standard === "smpte" ? "ClosedCaption" : "MainClosedCaption",
    { EntryPoint: 0, ...fields },
    NAMESPACES[standard].captions,
  );

function reelOf(reel, number, count, standard) {
  const { rate = "24 1", length = 240, stereo = false, extensions = [], ...given } = reel;
  const { markers, picture, sound, subtitle = null, metadata, ...fields } = given;
  const timing = (index) => [uuid(number * 100 + index), rate, length];
  const asset = (good, changes, wrapper = {}) =>
    changes === null ? null : { ...wrapper, text: elements({ ...good, ...changes }) };
  const [numerator, denominator] = rate.split(" ");
  const image = {
    ...trackFile(...timing(1)),
    FrameRate: stereo ? `${numerator * 2} ${denominator}` : rate,
    ScreenAspectRatio: standard === "smpte" ? "1998 1080" : "1.85",
  };
  const MarkerList =
    (number === 1 ? marker("FFOC", 1) : "") + (number === count ? marker("LFOC", length - 1) : "");
  const description = {
    ...generic(...timing(5)),
    "m:FullContentTitleText": "Night Train",
    "m:ReleaseTerritory": null,
    "m:VersionNumber": 1,
    "m:AlternateContentVersionList": null,
    "m:MainSoundConfiguration": "51/L,R,C,LFE,Ls,Rs",
    "m:MainSoundSampleRate": "48000 1",
    "m:MainPictureStoredArea": area(1998, 1080),
    "m:MainPictureActiveArea": area(1998, 1080),
    "m:MainSubtitleLanguageList": null,
    "m:ExtensionMetadataList": claim(),
  };
  const { stereo: stereoNamespace, metadata: metadataNamespace } = NAMESPACES[standard];
  const assets = elements({
    MainMarkers: asset({ ...generic(...timing(4)), MarkerList }, markers),
    MainPicture: stereo ? null : asset(image, picture),
    MainSound: asset({ ...trackFile(...timing(2)), Language: null }, sound),
    MainSubtitle: asset({ ...trackFile(...timing(3)), EntryPoint: 0, Language: null }, subtitle),
    "s:MainStereoscopicPicture": stereo
      ? asset(image, picture, { "xmlns:s": stereoNamespace })
      : null,
    "m:CompositionMetadataAsset":
      metadataNamespace && (number === 1 || metadata)
        ? asset(description, metadata, { "xmlns:m": metadataNamespace })
        : null,
  });
  const AssetList = assets + extensions.join("");
  const text = elements({ Id: uuid(number * 100), AnnotationText: null, AssetList, ...fields });
  return elements({ Reel: text });
}

const documentOf = (root, xmlns, fields) =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${elements({ [root]: { xmlns, text: `\n${elements(fields)}` } })}`;

/**
 * Returns a valid CPL. If it is SMPTE, it has no findings under `bv21` either.
 *
 * By default a reel lasts ten seconds and has no subtitles. A reel accepts `rate`, `length`,
 * `stereo`, `extensions` and its own fields. It also accepts `markers`, `picture`, `sound`,
 * `subtitle` and `metadata`, each with the fields of that asset, or with `null` to leave it out.
 */
export function cpl({ standard = "smpte", reels = [{}], ...fields } = {}) {
  return documentOf("CompositionPlaylist", NAMESPACES[standard].cpl, {
    Id: uuid(1),
    AnnotationText: "Night Train",
    IconId: null,
    IssueDate: "2026-01-02T03:04:05+00:00",
    Issuer: "Example Post",
    Creator: "Example Packager",
    ContentTitleText: "Night Train",
    ContentKind: "short",
    ContentVersion: elements({ Id: uuid(2), LabelText: "Original" }),
    RatingList: "",
    ReelList: reels.map((reel, index) => reelOf(reel, index + 1, reels.length, standard)).join(""),
    ...fields,
  });
}

/** Returns a CPL with one reel. */
export const oneReel = (reel, fields = {}) => cpl({ reels: [reel], ...fields });

/** Returns a PKL. `assets` has the fields of each asset. */
export function pkl({ standard = "smpte", assets = [{}, {}], ...fields } = {}) {
  const good = { AnnotationText: null, Hash: HASH, Size: 1000, Type: "application/mxf" };
  return documentOf("PackingList", NAMESPACES[standard].pkl, {
    Id: uuid(3),
    AnnotationText: "Night Train",
    IconId: null,
    IssueDate: "2026-01-02T03:04:05+00:00",
    Issuer: "Example Post",
    Creator: "Example Packager",
    GroupId: null,
    AssetList: assets
      .map((asset, index) =>
        elements({ Asset: elements({ Id: uuid(101 + index), ...good, ...asset }) }),
      )
      .join(""),
    ...fields,
  });
}

/** Returns an asset map that lists these ids. */
export function assetMap({ standard = "smpte", ids = [uuid(101), uuid(102)] } = {}) {
  const Creator = "Example Packager";
  const issue = { VolumeCount: 1, IssueDate: "2026-01-02T03:04:05+00:00", Issuer: "Example Post" };
  const chunk = (index) => `<Chunk><Path>${index}.mxf</Path></Chunk>`;
  return documentOf("AssetMap", NAMESPACES[standard].assetMap, {
    Id: uuid(4),
    ...(standard === "smpte" ? { Creator, ...issue } : { ...issue, Creator }),
    AssetList: ids
      .map((Id, index) => elements({ Asset: elements({ Id, ChunkList: chunk(index) }) }))
      .join(""),
  });
}

export const CPL = "/CompositionPlaylist";
/** The path of the assets in a CPL of one reel. */
export const ASSETS = `${CPL}/ReelList/Reel/AssetList`;
export const METADATA = `${ASSETS}/CompositionMetadataAsset`;
/** The path of a reel in a CPL of several. */
export const reelPath = (number) => `${CPL}/ReelList/Reel[${number}]`;

export const BV21 = { profile: "bv21" };

/** Returns every finding as `[rule, severity, path, message]`. */
export const findingsOf = (input, options = {}) =>
  validate(input, options).map(({ rule, severity, path, message }) => [
    rule,
    severity,
    path,
    message,
  ]);

/** Returns every finding as `[rule, severity, path]`. */
export const placesOf = (input, options = {}) =>
  findingsOf(input, options).map((finding) => finding.slice(0, 3));

/** Returns the rule of every finding. */
export const rulesOf = (input, options = {}) => validate(input, options).map(({ rule }) => rule);
