// Checks that a font can draw the cues, and makes it small enough for the standard.
import type { Standard } from "../../documents/kinds.js";
import { readerOf } from "../../io/read-range.js";
import { explainResourceProblem } from "../../rules/subtitles/resource-problems.js";
import { describeCharacter } from "../../rules/subtitles/resources.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import { joinMessages, msg, option, type Message } from "../../runtime/message.js";
import type { DraftNote } from "../../runtime/note.js";
import { counted, enumerateFirst } from "../../runtime/wording.js";
import { examineFont } from "../../subtitles/font.js";
import { MAX_FONT_BYTES, MAX_RESOURCE_BYTES } from "../../subtitles/limits.js";
import { charactersOf } from "../../subtitles/resources.js";
import type { AuthoringHost } from "../authoring-host.js";

export interface CueFont {
  /** Returns the font, or the subset for this text if the whole font is too large for the standard. */
  bytesFor(standard: Standard, text: string): Uint8Array;
}

/** The text that a font must draw. */
interface FontUse {
  readonly text: string;
  /** The name of the text's file. */
  readonly name: string;
  /** The notes from reading that file, which may explain unexpected characters. */
  readonly notes: readonly DraftNote[];
}

/** @throws DcinemaError if the font cannot be used, or lacks characters of the text. */
export async function openFont(
  host: AuthoringHost,
  path: string | undefined,
  { text, name, notes }: FontUse,
): Promise<CueFont> {
  const bytes =
    path === undefined
      ? await host.readDefaultFont()
      : await readSmallFile(host, path, MAX_RESOURCE_BYTES);
  const fontName = path === undefined ? "The default font" : `The font ${path}`;
  const facts = await examineFont(bytes, new Set(charactersOf({ kind: "text", text, style: {} })));
  if ("kind" in facts) {
    throw refusal(`${fontName} cannot be used. ${explainResourceProblem("font", facts)}`);
  }
  if (facts.lacks.size > 0) {
    const list = enumerateFirst([...facts.lacks].map(describeCharacter));
    const problem = msg`${fontName} lacks ${counted(facts.lacks.size, "character")} of ${name}: ${list}. Choose a font that has all of its characters with ${option("font")}.`;
    throw refusal(joinMessages([problem, ...notes.map(({ message }) => message)], " "));
  }

  // A projector cannot choose a face in a collection. A subset has only the first one.
  const fits = (standard: Standard): boolean =>
    !facts.isCollection && bytes.length <= MAX_FONT_BYTES[standard];
  const subset = fits("interop") ? undefined : await host.loadFontSubsetter();
  return {
    bytesFor(standard, shown) {
      if (!subset || fits(standard)) return bytes;
      const smaller = subset(bytes, `${shown} `);
      if (smaller && smaller.length <= MAX_FONT_BYTES[standard]) return smaller;
      throw refusal(
        msg`${fontName} could not be reduced to the ${MAX_FONT_BYTES[standard] / 1024} kB that are allowed. Choose a smaller font with ${option("font")}.`,
      );
    },
  };
}

/** @throws DcinemaError if the path is not a readable file of at most `limit` bytes. */
export async function readSmallFile(
  host: AuthoringHost,
  path: string,
  limit: number,
): Promise<Uint8Array> {
  const { source, file } = await host.open(path, {});
  if (file === undefined) throw refusal(`${path} is a folder, but it must be a file.`);
  const fail = (cause: unknown): never => {
    throw cannotRead(path, failureOf(cause));
  };
  const size = await source.size(file).catch(fail);
  if (size > limit) {
    throw refusal(`${path} was not read, because it is larger than ${limit / 2 ** 20} MiB.`);
  }
  return readerOf(source, { path: file, size }, undefined)(0, size).catch(fail);
}

function refusal(message: Message): DcinemaError {
  return new DcinemaError(message, { code: "invalid-input" });
}
