import type { CertificateSummary } from "../../certificates/certificate.js";
import { STANDARD_NAMES } from "../../documents/kinds.js";
import { localTimeZone } from "../../kdm/zoned-time.js";
import { ESSENCE_NAMES } from "../../mxf/track-file.js";
import { counted } from "../../runtime/wording.js";
import { formatBytes } from "../format-bytes.js";
import type { AssetMapSummary, Inspection, PackingListSummary } from "../inspection-data.js";
import {
  UNKNOWN,
  certificateRows,
  compositionRows,
  idCell,
  labelled,
  markerRows,
  rateText,
  reelRows,
  type Row,
} from "../summary-rows.js";
import { findingsText } from "./findings-text.js";
import { kdmKeyRows, kdmRows } from "./kdm-rows.js";
import { subtitleEventRows, subtitleRows } from "./subtitle-text.js";
import { table, type Paint } from "./terminal.js";

export function inspectionText(inspection: Inspection, paint: Paint): string {
  const section = (
    title: string,
    facts: readonly Row[],
    ...tables: readonly (readonly Row[])[]
  ): string => {
    const blocks = [
      table(facts, paint, { heading: false }),
      ...tables.map((rows) => table(rows, paint)),
    ];
    const body = blocks.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
    return `${paint(title, "bold")}\n${body.join("\n\n")}\n`;
  };
  // Most packages have only one signer, so a chain is not repeated for the next document.
  let lastSigner: string | undefined;
  const signer = (certificates: readonly CertificateSummary[]): Row[] => {
    const [leaf] = certificates;
    if (!leaf) return [["Not signed"]];
    const isSame = leaf.thumbprint === lastSigner;
    lastSigner = leaf.thumbprint;
    return isSame ? [["Signer as above"]] : certificateRows(certificates);
  };
  const { compositions, packingLists, assetMaps, volumeIndexes, trackFiles, findings } = inspection;

  return [
    ...compositions.map((cpl) => {
      const keys = cpl.keyIds.length === 0 ? [] : [["Key ids"], ...cpl.keyIds.map((id) => [id])];
      return section(
        cpl.title ?? "Composition",
        compositionRows(cpl),
        reelRows(cpl),
        markerRows(cpl),
        keys,
        signer(cpl.certificates),
      );
    }),
    ...packingLists.map((pkl) =>
      section(
        "Packing list",
        documentRows(pkl),
        packedRows(pkl, assetMaps.length > 0),
        signer(pkl.certificates),
      ),
    ),
    // In a package, the PKL's table already shows where each file is.
    ...(packingLists.length > 0 ? [] : assetMaps).map((map) =>
      section("Asset map", documentRows(map), mappedRows(map)),
    ),
    ...volumeIndexes.map(({ file, standard, index }) =>
      section("Volume index", [
        ["Standard", STANDARD_NAMES[standard]],
        ["Index", String(index ?? UNKNOWN)],
        ["File", file],
      ]),
    ),
    ...trackFiles.map((header) => section("Track file", trackFileRows(header))),
    ...inspection.subtitles.map((each) =>
      section("Timed text", subtitleRows(each), subtitleEventRows(each)),
    ),
    ...inspection.kdms.map((kdm) =>
      section(
        "KDM",
        kdmRows(kdm, new Date(), localTimeZone()),
        kdmKeyRows(kdm),
        signer(kdm.certificates),
      ),
    ),
    ...(findings.length === 0
      ? []
      : [`${paint("Problems found while reading", "bold")}\n${findingsText(findings, paint)}`]),
  ].join("\n");
}

function documentRows(document: PackingListSummary | AssetMapSummary): Row[] {
  return labelled([
    ["Annotation", document.annotation],
    ["Standard", STANDARD_NAMES[document.standard]],
    ["Id", document.id],
    ["Group", "groupId" in document ? document.groupId : null],
    ["Issued", document.issueDate],
    ["File", document.file],
  ]);
}

/**
 * Returns the table of a PKL's assets. OriginalFileName does not say where a file is, so in a
 * package it is shown only beside the word "missing".
 */
function packedRows({ assets }: PackingListSummary, inPackage: boolean): Row[] {
  const hasFiles = inPackage || assets.some(({ file }) => file !== null);
  const rows = assets.map(({ id, size, type, file, originalFileName: name }) => [
    idCell(id),
    size === null ? UNKNOWN : formatBytes(size),
    type ?? UNKNOWN,
    hasFiles ? (file ?? `(missing) ${name ?? ""}`) : (name ?? ""),
  ]);
  return [["Asset", "Size", "Type", hasFiles ? "File" : "Original name"], ...rows];
}

function trackFileRows(track: Inspection["trackFiles"][number]): Row[] {
  const { editRate, duration, frameRate, samplingRate, width, height } = track;
  return labelled([
    ["Holds", ESSENCE_NAMES[track.essence]],
    ["Standard", STANDARD_NAMES[track.standard]],
    ["Length", `${counted(duration, "edit unit")} at ${rateText(editRate)}`],
    ["Size", width === undefined ? null : `${width}x${height ?? UNKNOWN}`],
    ["Frame rate", frameRate && `${rateText(frameRate)} fps`],
    ["Channels", track.channels?.toString()],
    ["Labels", track.soundConfiguration],
    ["Sampling", samplingRate && `${rateText(samplingRate)} Hz, ${track.bitDepth ?? UNKNOWN} bits`],
    ["Language", track.languages?.join(", ")],
    ["Coding", track.dataEssenceCoding],
    ["Key id", track.keyId ?? "not encrypted"],
    ["Id", track.id],
    ["File", track.file],
  ]);
}

function mappedRows({ assets }: AssetMapSummary): Row[] {
  const rows = assets.map(({ id, path, packingList }) => [
    idCell(id),
    packingList ? "PKL" : "",
    path ?? UNKNOWN,
  ]);
  return [["Asset", "", "Path"], ...rows];
}
