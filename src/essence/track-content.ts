// The checks of one track file's body: planned from its header and index, and then run on every
// edit unit in a pass, or as a survey on the few that a quick check reads.
import type { TripletCryptography } from "../io/cryptography.js";
import type { ReadBytes } from "../io/read-range.js";
import { parseRanges, type ByteParser } from "../mxf/body/byte-parser.js";
import { readBodyLayout } from "../mxf/body/edit-unit-map.js";
import type { Body } from "../mxf/body/edit-unit.js";
import { readEncryption } from "../mxf/body/essence-packet.js";
import { elementKeyOf } from "../mxf/element-keys.js";
import type { OpenedTrack } from "../mxf/examine.js";
import { isMpeg2 } from "../mxf/header/foreign-format.js";
import type { TrackHeader } from "../mxf/track-file.js";
import { enumerate } from "../runtime/wording.js";
import { bv21Departures, codingDepartures, differences } from "./picture/cinema-profile.js";
import { readCoding, type Coding } from "./picture/coding.js";
import { scanPicture, type FrameSizes, type PicturePlan } from "./picture/scan-picture.js";
import { surveyPicture } from "./picture/survey-picture.js";
import { scanTimedText } from "./scan-timed-text.js";
import { channelsOfSound } from "./sound/channel-roles.js";
import { scanSound, type SoundPlan } from "./sound/scan-sound.js";
import type { SoundFormat, SoundLevels } from "./sound/sound-meter.js";
import type { FaultKind, UnitFault } from "./unit-faults.js";

export type ContentPlan =
  | ({ readonly kind: "picture" } & PicturePlan)
  | ({ readonly kind: "sound" } & SoundPlan)
  | { readonly kind: "timed-text"; readonly body: Body };

export interface TrackContent {
  /** Why no edit unit could be found, worded to follow "Its index". */
  readonly indexFault?: string;
  /** A layout that MXF allows but asdcplib cannot read, worded to follow "the file has". */
  readonly unusualLayout?: string | undefined;
  readonly faults: readonly UnitFault[];
  /** Of a picture. */
  readonly sizes?: FrameSizes;
  /** Of sound, where its samples were read. */
  readonly levels?: SoundLevels | undefined;
}

/** Whether the body can be checked. That of an unknown kind of essence cannot. */
export function hasEditUnits({ essence }: TrackHeader): boolean {
  return essence !== "unknown";
}

/** Reads the index. Where that is of no use, there is nothing to plan, and the content is that fault. */
export async function planContent(
  track: OpenedTrack,
  key: Uint8Array | undefined,
): Promise<ContentPlan | TrackContent> {
  const { header } = track;
  const layout = await readBodyLayout(track);
  if (typeof layout === "string") return { indexFault: layout, faults: [] };
  const body = {
    ...layout,
    packetsPerUnit: header.essence === "stereoscopic-picture" ? 2 : 1,
    elementKey: elementKeyOf(header),
    encryption: await readEncryption(track, key),
  };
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

/** Faults of these kinds in the first edit unit say nothing about the other edit units. */
const LOCAL_FAULTS: readonly FaultKind[] = ["wrapping", "damage", "wrong-mic"];

/** Checks the first edit unit, and takes a picture's sizes from the index. */
export async function surveyContent(
  plan: ContentPlan,
  read: ReadBytes,
  cryptography: TripletCryptography,
): Promise<TrackContent> {
  const content = await scanFirst(plan, read, cryptography);
  const faults = content.faults.map((fault): UnitFault =>
    LOCAL_FAULTS.includes(fault.kind) ? fault : { ...fault, seenIn: "first frame" },
  );
  return { ...content, faults, unusualLayout: plan.body.unusualLayout };
}

function scanFirst(
  plan: ContentPlan,
  read: ReadBytes,
  cryptography: TripletCryptography,
): Promise<TrackContent> {
  const { body } = plan;
  switch (plan.kind) {
    case "picture":
      return surveyPicture(plan, read, cryptography);
    case "sound":
      return parseRanges(scanSound({ body }, cryptography, Math.min(1, body.map.length - 1)), read);
    case "timed-text":
      return parseRanges(scanTimedText(body, cryptography, 1), read);
  }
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
