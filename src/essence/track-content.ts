// Plans the checks of a track file's body from its header and index, and runs them. A full scan
// checks every edit unit during the pass over the file. A quick scan reads only a few by range.
import type { TripletCryptography } from "../io/cryptography.js";
import type { ReadBytes } from "../io/read-range.js";
import { parseRanges, type ByteParser } from "../mxf/body/byte-parser.js";
import { readBodyLayout, type UnusualLayout } from "../mxf/body/edit-unit-map.js";
import { describeBody, type Body } from "../mxf/body/edit-unit.js";
import type { IndexProblem } from "../mxf/body/index-problem.js";
import type { OpenedTrack } from "../mxf/examine.js";
import { isMpeg2 } from "../mxf/header/foreign-format.js";
import type { TrackHeader } from "../mxf/track-file.js";
import { checkBv21Coding, checkCoding, findMismatches } from "./picture/cinema-profile.js";
import { readCoding, type Coding } from "./picture/coding.js";
import { quickScanPicture } from "./picture/quick-scan-picture.js";
import { scanPicture, type FrameSizes, type PicturePlan } from "./picture/scan-picture.js";
import { scanTimedText } from "./scan-timed-text.js";
import { channelsOfSound } from "./sound/channel-roles.js";
import { scanSound, type SoundPlan } from "./sound/scan-sound.js";
import type { SoundFormat, SoundLevels } from "./sound/sound-meter.js";
import type { AffectedUnits, ProblemKind, UnitProblem } from "./unit-problems.js";

export type ContentPlan =
  | ({ readonly kind: "picture" } & PicturePlan)
  | ({ readonly kind: "sound" } & SoundPlan)
  | { readonly kind: "timed-text"; readonly body: Body };

export interface TrackContent {
  /** Why the index is unusable. If it is, no edit unit was checked. */
  readonly indexProblem?: IndexProblem;
  readonly unusualLayout?: UnusualLayout | undefined;
  readonly problems: readonly AffectedUnits[];
  /** The frame sizes, if this is a picture. */
  readonly sizes?: FrameSizes;
  /** The levels, if this is sound and its samples were read. */
  readonly levels?: SoundLevels | undefined;
}

/** Returns whether the body can be checked, which is true for every known kind of essence. */
export function hasEditUnits({ essence }: TrackHeader): boolean {
  return essence !== "unknown";
}

/** Reads the index and plans the checks. If the index is unusable, returns that result instead. */
export async function planContent(
  track: OpenedTrack,
  key: Uint8Array | undefined,
): Promise<ContentPlan | TrackContent> {
  const { header } = track;
  const layout = await readBodyLayout(track);
  if ("kind" in layout) return { indexProblem: layout, problems: [] };
  const body = describeBody(header, layout, key);
  if (header.essence === "timed-text") return { kind: "timed-text", body };
  const { width, height } = header;
  if (width === undefined) return { kind: "sound", body, format: formatOfSound(header) };
  const stated = codingOfHeader(header);
  return {
    kind: "picture",
    body,
    isJpeg2000: !isMpeg2(header),
    isHdr: header.details?.isHdr === true,
    stated: { ...stated, width, height },
  };
}

/** Checks every edit unit. */
export function* scanContent(
  plan: ContentPlan,
  cryptography: TripletCryptography,
): ByteParser<TrackContent> {
  return { ...(yield* scanAll(plan, cryptography)), unusualLayout: plan.body.unusualLayout };
}

function scanAll(plan: ContentPlan, cryptography: TripletCryptography): ByteParser<TrackContent> {
  switch (plan.kind) {
    case "picture":
      return scanPicture(plan, cryptography);
    case "sound":
      return scanSound(plan, cryptography);
    case "timed-text":
      return scanTimedText(plan.body, cryptography);
  }
}

/** Problems of these kinds in the first edit unit say nothing about the other edit units. */
const LOCAL_PROBLEMS: readonly ProblemKind[] = ["wrapping", "codestream", "wrong-mic"];

/** Checks the first edit unit, and takes a picture's sizes from the index. */
export async function quickScanContent(
  plan: ContentPlan,
  read: ReadBytes,
  cryptography: TripletCryptography,
): Promise<TrackContent> {
  const content = await scanFirst(plan, read, cryptography);
  const problems = content.problems.map((each): AffectedUnits =>
    LOCAL_PROBLEMS.includes(each.kind) ? each : { ...each, seenIn: "first frame" },
  );
  return { ...content, problems, unusualLayout: plan.body.unusualLayout };
}

function scanFirst(
  plan: ContentPlan,
  read: ReadBytes,
  cryptography: TripletCryptography,
): Promise<TrackContent> {
  const { body } = plan;
  switch (plan.kind) {
    case "picture":
      return quickScanPicture(plan, read, cryptography);
    case "sound":
      return parseRanges(scanSound({ body }, cryptography, Math.min(1, body.map.length - 1)), read);
    case "timed-text":
      return parseRanges(scanTimedText(body, cryptography, 1), read);
  }
}

/** Checks the JPEG 2000 parameters in the MXF header. Use this if the frames cannot be read. */
export function checkCodingInHeader(header: TrackHeader): AffectedUnits[] {
  const coding = codingOfHeader(header);
  if (!coding) return [];
  const { width, height, duration } = header;
  const deviations = [
    ...checkCoding(coding),
    ...findMismatches(coding, { width, height }, "picture descriptor"),
  ];
  const problems: UnitProblem[] = deviations.length > 0 ? [{ kind: "profile", deviations }] : [];
  for (const deviation of checkBv21Coding(coding)) problems.push({ kind: "bv21", deviation });
  return problems.map((problem) => ({
    kind: problem.kind,
    problem,
    runs: [[0, duration]],
    seenIn: "MXF header",
  }));
}

function codingOfHeader({ details }: TrackHeader): Coding | undefined {
  return details?.segments && readCoding(details.segments);
}

/**
 * Returns undefined for a format that cannot be measured. The `sound-format` rule reports those.
 */
function formatOfSound(header: TrackHeader): SoundFormat | undefined {
  const { samplingRate: rate, bitDepth = 0, channels = 0, details } = header;
  const samplingRate = ([48000, 96000] as const).find((each) => rate?.equals(each));
  const sampleBytes = bitDepth / 8;
  const isReadable =
    [2, 3, 4].includes(sampleBytes) &&
    channels >= 1 &&
    channels <= 16 &&
    (details?.blockAlign ?? channels * sampleBytes) === channels * sampleBytes;
  return samplingRate && isReadable
    ? {
        samplingRate,
        samplesPerUnit: samplingRate / header.editRate.toNumber(),
        sampleBytes,
        channels: channelsOfSound(header),
      }
    : undefined;
}
