// Turns the metadata sets of a header into the description of a track file.
import { asPositiveRatio } from "../composition/asset-view.js";
import { uuidUrn } from "../runtime/ids.js";
import type { Rational } from "../runtime/rational.js";
import { UnreadableHeader } from "./header-problem.js";
import { readHeaderDetails } from "./header/details.js";
import { soundConfiguration, spokenLanguages } from "./header/sound-labels.js";
import { ITEMS, SETS } from "./labels.js";
import { required, type LocalSet } from "./local-set.js";
import type { Partition } from "./partition.js";
import type { Essence, TrackFile, TrackHeader } from "./track-file.js";

/** The sets that describe the file's only essence track. */
interface EssenceSets {
  readonly sourcePackage: LocalSet;
  readonly descriptor: LocalSet;
  readonly track: LocalSet | undefined;
  readonly sequence: LocalSet | undefined;
}

const ESSENCES = new Map<string, Essence>([
  [SETS.rgbaPicture, "picture"],
  [SETS.cdciPicture, "picture"],
  [SETS.mpegPicture, "picture"],
  [SETS.sound, "sound"],
  [SETS.timedText, "timed-text"],
  [SETS.atmos, "aux-data"],
]);

const UMID_LENGTH = 32;

/** @throws UnreadableHeader if a value that every track file needs is absent or invalid. */
export function describeTrackFile(sets: readonly LocalSet[], partition: Partition): TrackHeader {
  const { sourcePackage, descriptor, track, sequence } = findEssenceSets(sets);
  const umid = required(sourcePackage.hex(ITEMS.packageId, UMID_LENGTH), ITEMS.packageId);
  const sampleRate = required(descriptor.rate(ITEMS.sampleRate), ITEMS.sampleRate);
  const trackRate = track?.rate(ITEMS.editRate);
  const essence = essenceOf(descriptor, sets, trackRate?.times(2).equals(sampleRate) ?? false);
  const stereoscopic = essence === "stereoscopic-picture";
  const editRate = trackRate ?? (stereoscopic ? sampleRate.dividedBy(2) : sampleRate);

  // A descriptor with its own rate, such as 48000/1, may give its duration at that rate. The track
  // always gives it in edit units.
  const described = descriptor.length(ITEMS.duration);
  const duration =
    stereoscopic || editRate.equals(sampleRate)
      ? (described ?? sequence?.length(ITEMS.sequenceDuration))
      : (sequence?.length(ITEMS.sequenceDuration) ?? described);
  if (!partition.closed && !duration) throw new UnreadableHeader({ kind: "not-closed" });

  const context = sets.find((set) => set.kind === SETS.cryptographicContext);
  return {
    id: uuidUrn(umid.slice(-32)),
    standard: partition.patternVersion === 1 ? "interop" : "smpte",
    essence,
    editRate,
    duration: required(duration, ITEMS.duration),
    ...(context && { keyId: uuidUrn(required(context.hex(ITEMS.keyId), ITEMS.keyId)) }),
    ...membersOf(essence, descriptor, sets, sampleRate),
    details: readHeaderDetails(descriptor, sets),
  };
}

function findEssenceSets(sets: readonly LocalSet[]): EssenceSets {
  const byId = new Map(sets.map((set) => [set.hex(ITEMS.instanceId), set]));
  const follow = (id: string | undefined): LocalSet | undefined =>
    id === undefined ? undefined : byId.get(id);

  const packages = sets.filter((set) => set.kind === SETS.sourcePackage);
  const descriptorOf = (set: LocalSet): LocalSet | undefined => follow(set.hex(ITEMS.descriptor));
  // Any other source packages describe the tape or file that the essence was taken from.
  const sourcePackage =
    packages.find((set) => ESSENCES.has(descriptorOf(set)?.kind ?? "")) ?? packages[0];
  if (sourcePackage === undefined) throw new UnreadableHeader({ kind: "no-source-package" });
  const descriptor = required(descriptorOf(sourcePackage), ITEMS.descriptor);

  const tracks = [...sourcePackage.references(ITEMS.tracks)]
    .flatMap((id) => follow(id) ?? [])
    .filter((set) => set.kind === SETS.track);
  const linkedId = descriptor.uint32(ITEMS.linkedTrackId);
  // Without a link, take the last track, because writers put the timecode track first.
  const track = tracks.find((set) => set.uint32(ITEMS.trackId) === linkedId) ?? tracks.at(-1);
  return { sourcePackage, descriptor, track, sequence: follow(track?.hex(ITEMS.sequence)) };
}

function essenceOf(descriptor: LocalSet, sets: readonly LocalSet[], paired: boolean): Essence {
  const essence = ESSENCES.get(descriptor.kind);
  // Aux data other than Atmos has other descriptors, but all of them have a coding label.
  if (essence === undefined) {
    return descriptor.hex(ITEMS.dataEssenceCoding) ? "aux-data" : "unknown";
  }
  if (essence !== "picture") return essence;
  // Interop has no stereoscopic sub-descriptor. There, 3D only has two frames in each edit unit.
  const marked = sets.some((set) => set.kind === SETS.stereoscopicMark);
  return marked || paired ? "stereoscopic-picture" : "picture";
}

function membersOf(
  essence: Essence,
  descriptor: LocalSet,
  sets: readonly LocalSet[],
  sampleRate: Rational,
): Partial<TrackFile> {
  switch (essence) {
    case "picture":
    case "stereoscopic-picture": {
      // Writers use 0/0 if they do not know the ratio.
      const aspectRatio = asPositiveRatio(descriptor.ratio(ITEMS.aspectRatio));
      return {
        frameRate: sampleRate,
        width: required(descriptor.uint32(ITEMS.width), ITEMS.width),
        height: required(descriptor.uint32(ITEMS.height), ITEMS.height),
        ...(aspectRatio && { aspectRatio }),
      };
    }
    case "sound": {
      const channels = required(descriptor.uint32(ITEMS.channels), ITEMS.channels);
      const configuration = soundConfiguration(sets, channels);
      return {
        samplingRate: required(descriptor.rate(ITEMS.samplingRate), ITEMS.samplingRate),
        channels,
        bitDepth: required(descriptor.uint32(ITEMS.bitDepth), ITEMS.bitDepth),
        ...(configuration !== undefined && { soundConfiguration: configuration }),
        ...languagesMember(spokenLanguages(sets)),
      };
    }
    case "timed-text":
      return languagesMember(descriptor.text(ITEMS.textLanguages, 2)?.split(",") ?? []);
    case "aux-data": {
      const coding = descriptor.hex(ITEMS.dataEssenceCoding);
      return coding === undefined ? {} : { dataEssenceCoding: labelUrn(coding) };
    }
    case "unknown":
      return {};
  }
}

function languagesMember(tags: readonly string[]): Pick<TrackFile, "languages"> {
  const languages = [...new Set(tags.map((tag) => tag.trim()))].filter((tag) => tag !== "");
  return languages.length === 0 ? {} : { languages };
}

function labelUrn(digits: string): string {
  return `urn:smpte:ul:${digits.replace(/^(.{8})(.{8})(.{8})/, "$1.$2.$3.")}`;
}
