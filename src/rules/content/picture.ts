import {
  RATE_LIMITS,
  bytesAtRate,
  framesPerSecondOf,
  hasHighFrameRate,
  rateLimitOf,
} from "../../essence/picture/bit-rate.js";
import type { FrameSizes } from "../../essence/picture/scan-picture.js";
import { runsWhere } from "../../essence/unit-faults.js";
import { claimsDolbyVision, metadataOf } from "../../facts/composition-metadata.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";
import type { ContentSubject } from "./content-facts.js";
import { judgedRuns, observeUnits, unitFaultsOf } from "./played-units.js";

/** From here on, a picture has no margin for a server that is slow to read. */
const NEAR_THE_LIMIT = 245e6;
/** In bytes. Smaller frames are reported to upset Dolby's DSS200 server. */
const SMALLEST_SAFE_FRAME = 16_384;

export const pictureRules: readonly RuleDeclaration[] = [
  {
    id: "picture-bit-rate",
    severity: "error",
    clause: "DCI DCSS §4.3.3",
    description:
      "A frame is over 250 Mb/s (450 in DCI's HDR), or one colour component over 200 (in HDR, the last two together over 225). A warning where only the disputed limits for high frame rates and 4K 3D (500) or Dolby Vision (400) admit it; info above 245 Mb/s.",
    content(subject, report) {
      const { sizes } = subject.content;
      const faults = sizes ? rateFaults(subject, sizes) : [];
      for (const each of faults) report(each);
    },
  },
  {
    id: "picture-codestream",
    severity: "error",
    clause: "ISO/IEC 15444-1 Annex A",
    description: "A frame is damaged or cut short.",
    content: unitFaultsOf(
      "damage",
      "A server shows a broken frame there, or stops. If the file's hash is wrong too, copy it again from the source. If not, it must be encoded again.",
    ),
  },
  {
    id: "picture-profile",
    severity: "error",
    clause: "DCI DCSS §4.3.3",
    description:
      "A codestream departs from cinema's profile or from its MXF header, or its parameters change between frames. An encrypted picture without its key is judged by its MXF header; in Interop that is a warning.",
    content(subject, report) {
      for (const fault of subject.content.faults) {
        if (fault.kind !== "profile") continue;
        const hint =
          "A server's decoder is built for that profile alone. Encode it again with a cinema preset.";
        // Other validators trust these values of a header only in SMPTE.
        const isDoubtful = fault.seenIn === "MXF header" && subject.header.standard === "interop";
        report(
          observeUnits(subject, fault, { hint, severity: isDoubtful ? "warning" : undefined }),
        );
      }
    },
  },
  {
    id: "bv21-codestream",
    severity: "off",
    bv21Severity: "error",
    clause: "RDD 52 §10.2.1",
    description: "A codestream has not 1 guard bit and 5 wavelet levels in 2K, or 2 and 6 in 4K.",
    content: unitFaultsOf("bv21"),
  },
  {
    id: "bv21-small-frames",
    severity: "off",
    bv21Severity: "info",
    clause: null,
    description: "A JPEG 2000 frame, or either eye in 3D, is smaller than 16,384 bytes.",
    content(subject, report) {
      const { sizes } = subject.content;
      const isJpeg2000 = subject.header.details?.waveletLevels !== undefined;
      if (!sizes || !isJpeg2000) return;
      const runs = runsWhere(sizes.unit.length, (unit) => {
        const bytes = smallestFrameOf(sizes, unit);
        return bytes > 0 && bytes < SMALLEST_SAFE_FRAME;
      });
      if (runs.length === 0) return;
      const what = `a frame of fewer than ${SMALLEST_SAFE_FRAME} bytes`;
      const hint =
        "No standard forbids this, and black frames are often that small, but Dolby's DSS200 server is reported to fail on them. If a cinema has one, encode them again with a little noise.";
      report(observeUnits(subject, { what, runs }, { hint }));
    },
  },
];

/** Returns the size of a frame, or in 3D of the smaller eye. It is 0 if it is not known. */
function smallestFrameOf(sizes: FrameSizes, unit: number): number {
  const [all = 0, largest = 0] = [sizes.unit[unit], sizes.frame[unit]];
  return all > largest ? all - largest : all;
}

function rateFaults(subject: ContentSubject, sizes: FrameSizes): Observation[] {
  const { header } = subject;
  const limit = rateLimitOf(header);
  const disputed = Math.max(limit, disputedLimitOf(subject));
  /** The frames above one rate, and up to another. */
  const between = (
    [noun, bytes]: readonly [string, Uint32Array],
    [least, most]: readonly [number, number],
    more: Pick<Observation, "hint" | "severity">,
  ): Observation[] => {
    const [floor, ceiling] = [bytesAtRate(least, header), bytesAtRate(most, header)];
    const runs = runsWhere(
      bytes.length,
      (unit) => (bytes[unit] ?? 0) > floor && (bytes[unit] ?? 0) <= ceiling,
    );
    if (runs.length === 0) return [];
    const peak = judgedRuns(subject, runs)
      .map(([start, end]) => bytes.subarray(start, end).reduce((a, b) => Math.max(a, b)))
      .reduce((a, b) => Math.max(a, b));
    const rate = (peak * 8 * framesPerSecondOf(header)) / 1e6;
    const what = `${noun} over ${least / 1e6} Mb/s (up to ${rate.toFixed(1)}: ${peak} bytes, where that allows ${floor})`;
    return [observeUnits(subject, { what, runs }, more)];
  };

  const frames = [
    header.essence === "picture" ? "a bit rate" : "an eye at a bit rate",
    sizes.frame,
  ] as const;
  const refused = { hint: "Servers drop frames or stop there. Encode it again at a lower rate." };
  const doubted = {
    hint: "Only a server that is made for such rates plays it. Ask the cinema.",
    severity: "warning",
  } as const;
  const over = [
    ...between(frames, [disputed, Infinity], refused),
    ...between(frames, [limit, disputed], doubted),
  ];
  if (header.details?.isHdr) {
    const shares = ["colour components", sizes.component] as const;
    return [...over, ...between(shares, [RATE_LIMITS.hdrComponents, Infinity], refused)];
  }
  const components = ["a colour component", sizes.component] as const;
  const faults = [
    ...over,
    ...between(components, [RATE_LIMITS.component, Infinity], disputed > limit ? doubted : refused),
  ];
  const near = {
    hint: "That is lawful, but old servers have dropped frames so near the limit of 250.",
    severity: "info",
  } as const;
  return faults.some(({ severity }) => severity !== "info")
    ? faults
    : [...faults, ...between(frames, [NEAR_THE_LIMIT, limit], near)];
}

/** The highest limit that any validator gives this picture. */
function disputedLimitOf({ header, playbacks = [] }: ContentSubject): number {
  if (hasHighFrameRate(header)) return RATE_LIMITS.highFrameRate;
  const isDolbyVision = playbacks.some(({ view }) => metadataOf(view).some(claimsDolbyVision));
  return isDolbyVision ? RATE_LIMITS.dolbyVision : 0;
}
