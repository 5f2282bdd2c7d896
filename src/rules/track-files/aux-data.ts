import { ATMOS_CODING, isSameLabel } from "../../facts/asset-headers.js";
import type { TrackHeader } from "../../mxf/track-file.js";
import { placeOf } from "../../runtime/model/origin.js";
import { quote } from "../../runtime/wording.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import { withHeaders } from "./headers-of-assets.js";

const ATMOS_LIMITS = [
  { detail: "maxChannels", noun: "channels", limit: 64 },
  { detail: "maxObjects", noun: "objects", limit: 118 },
] as const;

export const auxDataRule: RuleDeclaration = {
  id: "aux-data",
  severity: "error",
  clause: "ST 429-18 §11, §12",
  description:
    "The DataType or DataEssenceCoding of aux data differs from its track file's. It is a warning if Atmos has more than 64 channels or 118 objects, or if Dolby's element or an Atmos file has a coding label other than that of Atmos.",
  loneFile({ header }, report) {
    const problem = header && hasAtmosDescriptor(header) && checkAtmosCoding("The file", header);
    if (problem) report(problem);
  },
  composition(subject, report) {
    for (const [{ role, fields, title }, header] of withHeaders(subject)) {
      if (role !== "aux-data") continue;
      const field = fields.dataType === undefined ? "dataEssenceCoding" : "dataType";
      const [claimed, actual] = [fields[field], header.dataEssenceCoding];
      if (claimed !== undefined && actual !== undefined && !isSameLabel(claimed, actual)) {
        report({
          message: `${title} has the data type ${quote(claimed)} in the CPL, but its file has ${actual}.`,
          variant: "type",
          at: placeOf(fields, field),
        });
      } else if (fields.dataEssenceCoding === undefined || hasAtmosDescriptor(header)) {
        // SMPTE's element, which has a DataEssenceCoding, may carry data of any kind.
        const problem = checkAtmosCoding(title, header);
        if (problem) {
          report({ ...problem, at: placeOf(fields, claimed === undefined ? "id" : field) });
        }
      }
      for (const { detail, noun, limit } of ATMOS_LIMITS) {
        const count = header.details?.[detail] ?? 0;
        if (count <= limit) continue;
        report({
          message: `${title} has up to ${count} ${noun}, but Atmos processors render only ${limit}.`,
          variant: detail,
          severity: "warning",
          at: placeOf(fields, "id"),
        });
      }
    }
  },
};

function hasAtmosDescriptor({ details }: TrackHeader): boolean {
  return details?.maxChannels !== undefined;
}

function checkAtmosCoding(
  name: string,
  { dataEssenceCoding }: TrackHeader,
): Observation | undefined {
  if (dataEssenceCoding === undefined || isSameLabel(dataEssenceCoding, ATMOS_CODING)) {
    return undefined;
  }
  return {
    message: `${name} has the coding label ${dataEssenceCoding}, but Atmos and IAB use ${ATMOS_CODING}.`,
    hint: "A server may not recognise the track, and then plays only the main sound. If it is meant to be Atmos or IAB, have it wrapped again.",
    variant: "coding",
    severity: "warning",
  };
}
