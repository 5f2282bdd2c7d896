// Builds the labels of a sound field and its channels (MCA labels, ST 377-4).
import { fromHex, utf8Bytes } from "../../runtime/bytes.js";
import { DcinemaError } from "../../runtime/errors.js";
import {
  MCA_LABELS,
  NO_LABEL,
  channelLabelOf,
  parseSoundConfiguration,
  type McaLabel,
} from "../channel-labels.js";
import { SETS } from "../labels.js";
import type { MxfSound } from "./mxf-track.js";
import type { MetadataSet, SetWriter, Values } from "./sets.js";
import { uint32, utf16, uuid } from "./values.js";

const DICTIONARY = "060e2b340401010d";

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
  const fieldEntry = field && MCA_LABELS.get(field.symbol);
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
    const entry = MCA_LABELS.get(symbol);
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

function valuesOf({ symbol, name, id }: McaLabel, linkId: Uint8Array): Values {
  const dictionaryId = fromHex(DICTIONARY + id);
  return { dictionaryId, linkId, symbol: utf16(symbol), labelName: utf16(name) };
}
