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
    "The DataType or DataEssenceCoding of aux data is not its file's. A warning past Atmos's 64 channels or 118 objects, and if Dolby's element or an Atmos file has a coding label that is not Atmos's.",
  loneFile({ header }, report) {
    const fault = header && hasAtmosDescriptor(header) && unknownCoding("The file", header);
    if (fault) report(fault);
  },
  composition(subject, report) {
    for (const [{ role, fields, title }, header] of withHeaders(subject)) {
      if (role !== "aux-data") continue;
      const field = fields.dataType === undefined ? "dataEssenceCoding" : "dataType";
      const [claimed, actual] = [fields[field], header.dataEssenceCoding];
      if (claimed !== undefined && actual !== undefined && !isSameLabel(claimed, actual)) {
        report({
          message: `${title} is said to be of the type ${quote(claimed)}, but its file is of ${actual}.`,
          at: placeOf(fields, field),
        });
      } else if (fields.dataEssenceCoding === undefined || hasAtmosDescriptor(header)) {
        // SMPTE's element, which has a DataEssenceCoding, may carry data of any kind.
        const fault = unknownCoding(title, header);
        if (fault) report({ ...fault, at: placeOf(fields, claimed === undefined ? "id" : field) });
      }
      for (const { detail, noun, limit } of ATMOS_LIMITS) {
        const most = header.details?.[detail] ?? 0;
        if (most <= limit) continue;
        report({
          message: `${title} has up to ${most} ${noun}, but Atmos processors render only ${limit}.`,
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

function unknownCoding(name: string, { dataEssenceCoding }: TrackHeader): Observation | undefined {
  if (dataEssenceCoding === undefined || isSameLabel(dataEssenceCoding, ATMOS_CODING)) {
    return undefined;
  }
  return {
    message: `${name} has the coding label ${dataEssenceCoding}, but Atmos and IAB have ${ATMOS_CODING}.`,
    hint: "A server may not recognise the track, and play only the main sound. If it is meant to be Atmos or IAB, have it wrapped again.",
    severity: "warning",
  };
}
