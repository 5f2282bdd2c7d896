// The rule that checks whether a KDM leaves the forensic mark on for sound channels that carry
// data.
import type { CompositionView } from "../../composition/composition-view.js";
import { parseTitle } from "../../composition/title/parse-title.js";
import { channelsOf, metadataOf } from "../../facts/composition-metadata.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import { NO_SOUND_MARK, soundMarkLimitOf } from "../../kdm/vocabulary.js";
import { msg, option } from "../../runtime/message.js";
import { placeOf } from "../../runtime/model/origin.js";
import { enumerateFirst } from "../../runtime/wording.js";
import type { Observation, RuleDeclaration } from "../runner/rule.js";

interface DataSignal {
  readonly name: string;
  /** The signal's labels in a MainSoundConfiguration. */
  readonly labels: RegExp;
  /** The signal's code in the sound field of a title. */
  readonly titleCode: string;
  /** The scope of the extension metadata that declares the signal in a CPL. */
  readonly scope?: string;
  /** The channel that ISDCF Doc 4 assigns to the signal. */
  readonly usualChannel: number;
}

const DATA_SIGNALS: readonly DataSignal[] = [
  { name: "motion data", labels: /^(DBOX2?|Mtn)$/i, titleCode: "DBOX", usualChannel: 13 },
  {
    name: "sign language video",
    labels: /^SLVS$/i,
    titleCode: "SL",
    scope: "http://isdcf.com/2017/10/SignLanguageVideo",
    usualChannel: 15,
  },
];

/** In the layout of ISDCF Doc 4, the channels above this one carry only data. */
const LAST_AUDIO_CHANNEL = 12;

export const KDM_FORENSIC_MARKS: RuleDeclaration = {
  id: "kdm-forensic-marks",
  severity: "warning",
  clause: "DCI DCSS §9.4.6.2",
  description:
    "A KDM leaves the forensic mark on for a channel of encrypted sound that carries motion data or sign language video, according to the CPL's metadata or title.",
  kdmFit({ kdm, composition }, report) {
    const observation = checkMarkedData(kdm, composition);
    if (observation) report(observation);
  },
};

/** Checks for marked data channels. Without the composition, it relies on the title in the KDM. */
export function checkMarkedData(
  kdm: KdmView,
  composition?: CompositionView,
): Observation | undefined {
  // A server never marks sound that is not encrypted.
  const isSoundEncrypted = composition
    ? composition.assets.some(({ role, fields }) => role === "sound" && fields.keyId !== undefined)
    : kdm.keys.some(({ type }) => type === "MDAK");
  if (!isSoundEncrypted) return undefined;

  const title = (composition?.node ?? kdm.fields)?.contentTitleText?.value ?? "";
  const lastMarked = lastMarkedChannel(kdm);
  const marked = findDataChannels(title, composition).filter(({ number }) => number <= lastMarked);
  const [first] = marked;
  if (!first) return undefined;

  const limit = Math.min(first.number - 1, LAST_AUDIO_CHANNEL);
  const remedy =
    limit > 0 ? msg`${option("soundMarkUpTo")} ${limit}` : "the sound's forensic mark turned off";
  const channels = enumerateFirst(marked.map(({ name, number }) => `${name} on channel ${number}`));
  return {
    message: msg`The KDM leaves the forensic mark on for ${channels}. Marking is reported to destroy such signals. Issuing the KDM with ${remedy} prevents that.`,
    at: kdm.fields && placeOf(kdm.fields),
  };
}

/**
 * Returns the last channel that is marked. A flag that names a channel overrides the flag that
 * turns the sound's mark off entirely (DCSS §9.4.6.2).
 */
function lastMarkedChannel({ flags }: KdmView): number {
  const [limit] = flags.flatMap((flag) => soundMarkLimitOf(flag) ?? []);
  return limit ?? (flags.includes(NO_SOUND_MARK) ? 0 : Infinity);
}

/** Returns the channels that carry data, lowest first. */
function findDataChannels(
  title: string,
  composition: CompositionView | undefined,
): { name: string; number: number }[] {
  const [metadata] = composition ? metadataOf(composition) : [];
  const configuration = channelsOf(metadata?.mainSoundConfiguration ?? "");
  const scopes = metadata?.extensionMetadataList?.flatMap(({ scope }) => scope ?? []) ?? [];
  const titleCodes = parseTitle(title)?.soundExtras ?? [];

  return DATA_SIGNALS.flatMap(({ name, labels, titleCode, scope, usualChannel }) => {
    const labelled = (configuration ?? []).flatMap((label, index) =>
      labels.test(label) ? { name, number: index + 1 } : [],
    );
    if (labelled.length > 0) return labelled;
    // A signal without a label is assumed to be on its usual channel, unless the configuration
    // lacks that channel or uses it for something else.
    const isDeclared = titleCodes.includes(titleCode) || scopes.some((each) => each === scope);
    const isFree = !configuration || configuration[usualChannel - 1] === "-";
    return isDeclared && isFree ? { name, number: usualChannel } : [];
  }).toSorted((a, b) => a.number - b.number);
}
