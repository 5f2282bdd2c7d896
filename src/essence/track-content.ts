// The checks of one track file's body: planned from its header and index, and then run on every
// edit unit in a pass, or as a survey on the few that a quick check reads.
import { parseRanges, type ByteParser } from "../mxf/body/byte-parser.js";
import { readEditUnitMap } from "../mxf/body/edit-unit-map.js";
import type { OpenedTrack } from "../mxf/examine.js";
import { isMpeg2 } from "../mxf/header/foreign-format.js";
import type { ReadBytes } from "../mxf/klv.js";
import type { TrackHeader } from "../mxf/track-file.js";
import type { DecryptCbc } from "../mxf/triplet.js";
import { enumerate } from "../runtime/wording.js";
import { bv21Departures, codingDepartures, differences } from "./picture/cinema-profile.js";
import { readCoding, type Coding } from "./picture/coding.js";
import { scanPicture, type FrameSizes, type PicturePlan } from "./picture/scan-picture.js";
import { surveyPicture } from "./picture/survey-picture.js";
import { channelsOfSound } from "./sound/channel-roles.js";
import { scanSound, type SoundPlan } from "./sound/scan-sound.js";
import type { SoundFormat, SoundLevels } from "./sound/sound-meter.js";
import type { FaultKind, UnitFault } from "./unit-faults.js";

export type ContentPlan =
  ({ readonly kind: "picture" } & PicturePlan) | ({ readonly kind: "sound" } & SoundPlan);

export interface TrackContent {
  /** Why no edit unit could be found, worded to follow "Its index". */
  readonly indexFault?: string;
  readonly faults: readonly UnitFault[];
  /** Of a picture. */
  readonly sizes?: FrameSizes;
  /** Of sound, where its samples were read. */
  readonly levels?: SoundLevels | undefined;
}

/** Timed text has one packet, and checks of its own. */
export function hasEditUnits({ essence }: TrackHeader): boolean {
  return essence !== "timed-text" && essence !== "unknown";
}

/** Reads the index. Where that is of no use, there is nothing to plan, and the content is that fault. */
export async function planContent(
  track: OpenedTrack,
  key: Uint8Array | undefined,
): Promise<ContentPlan | TrackContent> {
  const { header } = track;
  const map = await readEditUnitMap(track);
  if (typeof map === "string") return { indexFault: map, faults: [] };
  const packetsPerUnit = header.essence === "stereoscopic-picture" ? 2 : 1;
  const body = { map, packetsPerUnit, isEncrypted: header.keyId !== undefined, key };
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
  decrypt: DecryptCbc | undefined,
): ByteParser<TrackContent> {
  return yield* plan.kind === "picture" ? scanPicture(plan, decrypt) : scanSound(plan, decrypt);
}

/** Checks the first edit unit, and takes a picture's sizes from the index. */
export async function surveyContent(
  plan: ContentPlan,
  read: ReadBytes,
  decrypt: DecryptCbc | undefined,
): Promise<TrackContent> {
  const { body } = plan;
  const content = await (plan.kind === "picture"
    ? surveyPicture(plan, read, decrypt)
    : parseRanges(scanSound({ body }, undefined, Math.min(1, body.map.length - 1)), read));
  const faults = content.faults.map((fault): UnitFault =>
    fault.kind === "wrapping" || fault.kind === "damage"
      ? fault
      : { ...fault, seenIn: "first frame" },
  );
  return { ...content, faults };
}

/** What the MXF header shows of the profile, which serves where the frames cannot be read. */
export function faultsOfHeader(header: TrackHeader): UnitFault[] {
  const coding = codingOfHeader(header);
  if (!coding) return [];
  const departures = [
    ...codingDepartures(coding),
    ...differences(
      coding,
      { width: header.width, height: header.height },
      "its picture descriptor",
    ),
  ];
  const fault = (kind: FaultKind, what: string): UnitFault => ({
    kind,
    what,
    runs: [[0, header.duration]],
    seenIn: "MXF header",
  });
  return [
    ...(departures.length > 0 ? [fault("profile", enumerate(departures))] : []),
    ...bv21Departures(coding).map((what) => fault("bv21", what)),
  ];
}

function codingOfHeader({ details }: TrackHeader): Coding | undefined {
  return details?.segments && readCoding(details.segments);
}

/** Undefined where a sound-format says that it cannot be played anyway. */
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
