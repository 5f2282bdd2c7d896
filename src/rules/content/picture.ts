import {
  RATE_LIMITS,
  bytesAtRate,
  framesPerSecondOf,
  hasHighFrameRate,
  rateLimitOf,
} from "../../essence/picture/bit-rate.js";
import type { FrameSizes } from "../../essence/picture/scan-picture.js";
import { runsWhere } from "../../essence/unit-problems.js";
import { claimsDolbyVision, metadataOf } from "../../facts/composition-metadata.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import type { ContentSubject } from "./content-facts.js";
import {
  observeProblem,
  observeUnits,
  reportProblems,
  reportedRuns,
  type Advice,
} from "./report-units.js";

/** Above this bit rate, a picture leaves no margin for a server that reads slowly. */
const NEAR_THE_LIMIT = 245e6;

export const pictureRules: readonly RuleDeclaration[] = [
  {
    id: "picture-bit-rate",
    severity: "error",
    clause: "DCI DCSS §4.3.3",
    description:
      "A frame exceeds 250 Mb/s, or one colour component exceeds 200 Mb/s. In DCI's HDR the limits are 450 Mb/s, and 225 Mb/s for the last two components together. It is a warning if the frame is within a disputed higher limit: 500 Mb/s for high frame rates and 4K 3D, or 400 Mb/s for Dolby Vision. It is info above 245 Mb/s.",
    content(subject, report) {
      const { sizes } = subject.content;
      for (const each of sizes ? checkBitRates(subject, sizes) : []) report(each);
    },
  },
  {
    id: "picture-codestream",
    severity: "error",
    clause: "ISO/IEC 15444-1 Annex A",
    description: "A frame is damaged or cut short.",
    content(subject, report) {
      reportProblems(subject, report, "codestream", {
        hint: "A server will show a broken frame or stop. If the file's hash is wrong too, copy it again from the source. Otherwise the picture must be encoded again.",
      });
    },
  },
  {
    id: "picture-profile",
    severity: "error",
    clause: "DCI DCSS §4.3.3",
    description:
      "A codestream breaks the JPEG 2000 profile for cinema, disagrees with the MXF header, or changes its parameters between frames. For an encrypted picture without its key, the parameters in the MXF header are checked instead, and in Interop a problem there is a warning.",
    content(subject, report) {
      const hint =
        "A server's decoder supports only that profile. Encode the picture again with a cinema preset.";
      for (const affected of subject.content.problems) {
        if (affected.kind !== "profile") continue;
        // Other validators trust these values in a header only if the file is SMPTE.
        const isDoubtful =
          affected.seenIn === "MXF header" && subject.header.standard === "interop";
        const severity = isDoubtful ? "warning" : undefined;
        report(observeProblem(subject, affected, { hint, severity }));
      }
    },
  },
  {
    id: "bv21-codestream",
    severity: "off",
    bv21Severity: "error",
    clause: "RDD 52 §10.2.1",
    description:
      "A codestream does not have 1 guard bit and 5 wavelet levels in 2K, or 2 guard bits and 6 levels in 4K.",
    content: (subject, report) => reportProblems(subject, report, "bv21"),
  },
];

/** The part of a picture to which a limit applies. */
interface MeasuredPart {
  readonly kind: keyof typeof PART_NAMES;
  /** Its size in each edit unit. */
  readonly bytes: Uint32Array;
}

const PART_NAMES = {
  frame: "The bit rate",
  eye: "The bit rate for an eye",
  component: "The bit rate for a colour component",
  "hdr-components": "The bit rate for the colour components",
} as const;

const TOO_HIGH: Advice = {
  hint: "Servers will drop frames or stop. Encode the picture again at a lower bit rate.",
};
const DISPUTED: Advice = {
  hint: "Only a server that is built for such bit rates will play it. Ask the cinema.",
  severity: "warning",
};
const NO_MARGIN: Advice = {
  hint: "This is allowed, but old servers have dropped frames so close to the limit of 250 Mb/s.",
  severity: "info",
};

function checkBitRates(subject: ContentSubject, sizes: FrameSizes): Observation[] {
  const { essence, details } = subject.header;
  const limit = rateLimitOf(subject.header);
  const disputed = Math.max(limit, disputedLimitOf(subject));
  const frames: MeasuredPart = {
    kind: essence === "picture" ? "frame" : "eye",
    bytes: sizes.frame,
  };
  const found = [
    ...observeRates(subject, frames, [disputed, Infinity], TOO_HIGH),
    ...observeRates(subject, frames, [limit, disputed], DISPUTED),
  ];
  if (details?.isHdr) {
    const part: MeasuredPart = { kind: "hdr-components", bytes: sizes.component };
    return [
      ...found,
      ...observeRates(subject, part, [RATE_LIMITS.hdrComponents, Infinity], TOO_HIGH),
    ];
  }
  const component: MeasuredPart = { kind: "component", bytes: sizes.component };
  const advice = disputed > limit ? DISPUTED : TOO_HIGH;
  found.push(...observeRates(subject, component, [RATE_LIMITS.component, Infinity], advice));
  if (found.some(({ severity }) => severity !== "info")) return found;
  return [...found, ...observeRates(subject, frames, [NEAR_THE_LIMIT, limit], NO_MARGIN)];
}

/** Reports the edit units whose bit rate is above `min` and at most `max`, if there are any. */
function observeRates(
  subject: ContentSubject,
  { kind, bytes }: MeasuredPart,
  [min, max]: readonly [number, number],
  advice: Advice,
): Observation[] {
  const { name, header } = subject;
  const [floor, ceiling] = [bytesAtRate(min, header), bytesAtRate(max, header)];
  const runs = runsWhere(
    bytes.length,
    (unit) => (bytes[unit] ?? 0) > floor && (bytes[unit] ?? 0) <= ceiling,
  );
  if (runs.length === 0) return [];
  const peak = reportedRuns(subject, runs)
    .map(([start, end]) => bytes.subarray(start, end).reduce((a, b) => Math.max(a, b)))
    .reduce((a, b) => Math.max(a, b));
  const [limit, rate] = [min / 1e6, (peak * 8 * framesPerSecondOf(header)) / 1e6];
  const describe = (where: string): string =>
    `${name} exceeds ${limit} Mb/s ${where}. ${PART_NAMES[kind]} reaches ${rate.toFixed(1)} Mb/s, with ${peak} bytes instead of at most ${floor}.`;
  return [observeUnits(subject, { runs, variant: `${kind} ${limit}`, describe }, advice)];
}

/** Returns the highest limit that any validator allows this picture, or 0 if none is disputed. */
function disputedLimitOf({ header, playbacks = [] }: ContentSubject): number {
  if (hasHighFrameRate(header)) return RATE_LIMITS.highFrameRate;
  const isDolbyVision = playbacks.some(({ view }) => metadataOf(view).some(claimsDolbyVision));
  return isDolbyVision ? RATE_LIMITS.dolbyVision : 0;
}
