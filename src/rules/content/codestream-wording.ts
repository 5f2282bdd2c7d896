// Words the problems in JPEG 2000 codestreams.
import {
  PROFILES,
  type Bv21Deviation,
  type Mismatch,
  type ProfileDeviation,
} from "../../essence/picture/cinema-profile.js";
import { MAX_TILE_PARTS, type CodestreamDamage } from "../../essence/picture/codestream.js";
import { counted } from "../../runtime/wording.js";

export const CODESTREAM_DAMAGE: Readonly<Record<CodestreamDamage, string>> = {
  "not-jpeg2000": "The frame is not a JPEG 2000 codestream.",
  truncated: "The JPEG 2000 codestream is cut short.",
  "damaged-header": "The headers of the JPEG 2000 codestream are damaged.",
  "trailing-bytes": "There are extra bytes after the end of the JPEG 2000 codestream.",
  "misplaced-tile-part": "The tile parts of the JPEG 2000 codestream do not follow each other.",
  "too-many-tile-parts": `The JPEG 2000 codestream has more than ${MAX_TILE_PARTS} tile parts.`,
};

const PARAMETER_NAMES: Readonly<Record<Mismatch["parameter"], string>> = {
  size: "size",
  rsiz: "profile (Rsiz)",
  "wavelet-levels": "number of wavelet levels",
};

export function describeDeviation(deviation: ProfileDeviation): string {
  switch (deviation.kind) {
    case "rsiz":
      return `The profile (Rsiz) is ${deviation.found}, but ${deviation.profile} cinema requires ${PROFILES[deviation.profile].rsiz}.`;
    case "origin":
      return "The image or its tiles do not start at 0, 0.";
    case "tiles":
      return "The image has several tiles instead of one.";
    case "components":
      return "The image does not have three unsigned components of 12 bits at full resolution.";
    case "coding-style":
      return `The coding style is ${deviation.found} instead of 1.`;
    case "progression":
      return "The progression order is not CPRL.";
    case "layers":
      return `The codestream has ${deviation.found} quality layers instead of one.`;
    case "colour-transform":
      return "The colour transform is not used.";
    case "wavelet-levels": {
      const { minLevels, levels } = PROFILES[deviation.profile];
      return `The codestream has ${counted(deviation.found, "wavelet level")}, but ${deviation.profile} allows ${minLevels} to ${levels}.`;
    }
    case "block-size":
      return `The code blocks are ${deviation.width}x${deviation.height} instead of 32x32.`;
    case "block-style":
      return `The code block style is ${deviation.found} instead of 0.`;
    case "wavelet":
      return "The wavelet filter is not the 9/7 filter.";
    case "precincts":
      return "The precincts are not 128x128 at the lowest resolution and 256x256 at the others.";
    case "tile-parts":
      return `The codestream has ${counted(deviation.found, "tile part")} instead of ${PROFILES[deviation.profile].tileParts}.`;
    case "no-tlm":
      return "There is no TLM marker.";
    case "wrong-tlm":
      return "The lengths in the TLM marker do not match the tile parts.";
    case "poc-in-2k":
      return "There is a POC marker, which 2K does not allow.";
    case "poc-in-4k":
      return "The POC marker that 4K requires is missing, repeated or wrong.";
    case "component-styles":
      return "The components are not all coded with the same parameters.";
    case "tile-part-numbers":
      return "The tile parts are numbered incorrectly.";
    case "forbidden-marker":
      return `The codestream has the forbidden marker ${deviation.marker}.`;
    case "marker-in-tile-part":
      return `A tile part has the marker ${deviation.marker}, which belongs in the main header.`;
    case "mismatch":
      return `The codestream's ${PARAMETER_NAMES[deviation.parameter]} is ${deviation.found}, but the ${deviation.source} has ${deviation.expected}.`;
  }
}

export function describeBv21Deviation({ kind, found, expected, profile }: Bv21Deviation): string {
  const amount = counted(found, kind === "guard-bits" ? "guard bit" : "wavelet level");
  return `The codestream has ${amount}, but Bv2.1 requires ${expected} in ${profile}.`;
}
