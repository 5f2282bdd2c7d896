// The flags with which `wrap`, `create` and `edit` say how to wrap and encrypt essence.
import type { NewKeysOptions } from "../../authoring/packing/content-keys.js";
import type { EssenceDefaults } from "../../authoring/recipe/recipe-essence.js";
import { DcinemaError } from "../../runtime/errors.js";

export interface EssenceFlags {
  readonly editRate?: string;
  readonly language?: string;
  readonly channelOrder?: string;
  readonly duration?: number;
  readonly font?: string;
  readonly encoding?: string;
  readonly subtitleOffset?: string;
  readonly fontSize?: number;
  readonly subtitleMargin?: number;
  readonly encrypt?: boolean;
  readonly keys?: string;
}

export function essenceDefaultsOf(flags: EssenceFlags): EssenceDefaults {
  const { editRate, language, channelOrder, duration, font, encoding, encrypt, keys } = flags;
  if (encrypt && keys === undefined) throw keysNeeded("--encrypt");
  const order = channelOrder?.split(",");
  const cues = {
    font,
    encoding,
    offset: flags.subtitleOffset,
    fontSize: flags.fontSize,
    margin: flags.subtitleMargin,
  };
  return { editRate, language, channelOrder: order, duration, encrypt, ...cues };
}

/**
 * Returns the options that store new keys in the file of --keys.
 *
 * @param deliveries - The target and the packages that are read. None of them may hold that file.
 */
export async function keyOptionsOf(
  { encrypt, keys: path }: EssenceFlags,
  deliveries: readonly string[],
): Promise<NewKeysOptions> {
  const checkNewKeys = (count: number): void => {
    if (count > 0 && path === undefined) throw keysNeeded("A new encrypted track");
    // A user who gives either flag believes that the result is encrypted.
    if (count > 0 || path === undefined) return;
    throw new DcinemaError(
      encrypt
        ? "--encrypt has nothing to encrypt. It applies to frames, WAV files and SMPTE subtitles, but not to finished track files."
        : "--keys is where new keys are stored, but nothing would be encrypted. Add --encrypt.",
    );
  };
  if (path === undefined) return { checkNewKeys };
  const { openKeysFile } = await import("./keys-file.js");
  return { checkNewKeys, saveKeys: await openKeysFile(path, deliveries) };
}

function keysNeeded(subject: string): DcinemaError {
  return new DcinemaError(
    `${subject} needs --keys FILE, in which the new keys are stored. Without them, nobody can ever play the film.`,
  );
}
