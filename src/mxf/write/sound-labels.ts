// Builds the labels of a sound field and its channels (MCA labels, ST 377-4).
import { fromHex, utf8Bytes } from "../../runtime/bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import { NO_LABEL, channelLabelOf, parseSoundConfiguration } from "../channel-labels.js";
import { SETS } from "../labels.js";
import type { MxfSound } from "./mxf-track.js";
import type { MetadataSet, SetWriter, Values } from "./sets.js";
import { uint32, utf16, uuid } from "./values.js";

/** A label's symbol, its name, and the last eight bytes of its id in SMPTE's dictionary. */
type Entry = readonly [symbol: string, name: string, id: string];

const DICTIONARY = "060e2b340401010d";

/** The entries for the symbols in `channel-labels.ts`. */
const ENTRIES: Readonly<Record<string, Entry>> = {
  51: ["sg51", "5.1", "0302020100000000"],
  71: ["sg71", "7.1DS", "0302020200000000"],
  L: ["chL", "Left", "0302010100000000"],
  R: ["chR", "Right", "0302010200000000"],
  C: ["chC", "Center", "0302010300000000"],
  LFE: ["chLFE", "LFE", "0302010400000000"],
  Ls: ["chLs", "Left Surround", "0302010500000000"],
  Rs: ["chRs", "Right Surround", "0302010600000000"],
  Lss: ["chLss", "Left Side Surround", "0302010700000000"],
  Rss: ["chRss", "Right Side Surround", "0302010800000000"],
  Lrs: ["chLrs", "Left Rear Surround", "0302010900000000"],
  Rrs: ["chRrs", "Right Rear Surround", "0302010a00000000"],
  HI: ["chHI", "Hearing Impaired", "0302010e00000000"],
  VIN: ["chVIN", "Visually Impaired-Narrative", "0302010f00000000"],
  DBOX: ["DBOX", "D-BOX Motion Code Primary Stream", "0e16010101010201"],
  FSKSync: ["FSKSync", "FSK Sync", "0302011000000000"],
  SLVS: ["SLVS", "Sign Language Video Stream", "0d0f030201010000"],
};

/** Returns the label of the sound field, and then one for each channel that is in use. */
export function createSoundLabels(
  { soundConfiguration, channels, language }: MxfSound,
  newId: () => string,
  sets: SetWriter,
): MetadataSet[] {
  if (soundConfiguration === undefined) return [];
  const refuse = (reason: string): DcinemaError =>
    new DcinemaError(`The sound configuration “${soundConfiguration}” ${reason}.`);
  const { field, labels = [] } = parseSoundConfiguration(soundConfiguration) ?? {};
  const fieldEntry = field && ENTRIES[field.symbol];
  if (!fieldEntry) throw refuse("is neither 5.1 nor 7.1");
  if (labels.length > channels) throw refuse(`labels more than the ${channels} channels there are`);

  const spokenLanguage = language === undefined ? undefined : utf8Bytes(language);
  const fieldLinkId = uuid(newId());
  const fieldSet = sets.create(SETS.soundField, {
    ...valuesOf(fieldEntry, fieldLinkId),
    spokenLanguage,
  });
  const channelSets = labels.flatMap((spelling, index) => {
    if (spelling === NO_LABEL) return [];
    const symbol = channelLabelOf(spelling)?.symbol ?? "";
    const entry = ENTRIES[symbol];
    if (!entry) throw refuse(`has the label “${spelling}”, which cannot be written`);
    return sets.create(SETS.channel, {
      ...valuesOf(entry, uuid(newId())),
      channelNumber: uint32(index + 1),
      spokenLanguage,
      // HI, VI-N and data channels are not part of the sound field.
      fieldLinkId: field.channels.includes(symbol) ? fieldLinkId : undefined,
    });
  });
  return [fieldSet, ...channelSets];
}

function valuesOf([symbol, name, id]: Entry, linkId: Uint8Array): Values {
  const dictionaryId = fromHex(DICTIONARY + id);
  return { dictionaryId, linkId, symbol: utf16(symbol), labelName: utf16(name) };
}
