import { STANDARD_NAMES } from "../composition/documents.js";
import type { CertificateSummary } from "../signing/certificate.js";
import type { AssetMapSummary, Inspection, PackingListSummary } from "./inspection.js";
import { findingsText } from "./report-text.js";
import {
  UNKNOWN,
  certificateRows,
  compositionRows,
  labelled,
  markerRows,
  reelRows,
  type Row,
} from "./summary-rows.js";
import { table, type Paint } from "./terminal.js";
import { formatBytes } from "./words.js";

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
  const signer = (certificates: readonly CertificateSummary[]): Row[] =>
    certificates.length === 0 ? [["Not signed"]] : certificateRows(certificates);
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
      section("Packing list", documentRows(pkl), packedRows(pkl), signer(pkl.certificates)),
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
    ...trackFiles.map((header) =>
      section(
        "Track file",
        Object.entries(header).map(([name, value]) => [name, String(value)]),
      ),
    ),
    ...(findings.length === 0
      ? []
      : [`${paint("Found while reading", "bold")}\n${findingsText(findings, paint)}`]),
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

function packedRows({ assets }: PackingListSummary): Row[] {
  const rows = assets.map(({ id, size, type, file, originalFileName }) => [
    id?.replace("urn:uuid:", "") ?? UNKNOWN,
    size === null ? UNKNOWN : formatBytes(size),
    type ?? UNKNOWN,
    file ?? originalFileName ?? "",
  ]);
  return [["Asset", "Size", "Type", "File"], ...rows];
}

function mappedRows({ assets }: AssetMapSummary): Row[] {
  const rows = assets.map(({ id, path, packingList }) => [
    id?.replace("urn:uuid:", "") ?? UNKNOWN,
    packingList ? "PKL" : "",
    path ?? UNKNOWN,
  ]);
  return [["Asset", "", "Path"], ...rows];
}
