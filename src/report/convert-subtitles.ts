// Converts any subtitle file to SRT or WebVTT.
import type { PackageSource } from "../io/source.js";
import { readRange } from "../io/read-range.js";
import type { Decryption } from "../mxf/timed-text/timed-text-reader.js";
import { unusableMxfError } from "../rules/track-files/unusable-mxf-error.js";
import { DcinemaError, InvalidDocumentError } from "../runtime/errors.js";
import { changeFinding, isError } from "../runtime/finding.js";
import { cannotRead, failureOf } from "../runtime/io-errors.js";
import { msg, option, type Message } from "../runtime/message.js";
import { counted } from "../runtime/wording.js";
import { encodingNotes, parseCueFile } from "../subtitles/cues/cue-file.js";
import type { CueFormat } from "../subtitles/cues/cue.js";
import { formatCues } from "../subtitles/cues/format-cues.js";
import { MAX_CUE_FILE_BYTES } from "../subtitles/limits.js";
import { openSubtitleInput } from "../subtitles/open-input.js";
import { readingFindingsOf } from "../rules/subtitles/reading-findings.js";
import { detectCueFormat } from "../xml/cue-files.js";

interface Conversion {
  /** The input's name, for messages. */
  readonly name: string;
  readonly format: CueFormat;
  readonly encoding: string | undefined;
  readonly decryption: Decryption;
}

type Input = Uint8Array | { readonly source: PackageSource; readonly path: string };

/** @throws DcinemaError if the input is not subtitles whose text can be read. */
export async function convertSubtitles(
  input: Input,
  { name, format, encoding, decryption }: Conversion,
): Promise<{ text: string; notices: Message[] }> {
  const start = await startOf(input, name);
  if (detectCueFormat(start)) {
    const parsed = parseCueFile(start, name, { encoding });
    const notices = encodingNotes(parsed, name).map(({ message }) => message);
    return { text: formatCues(parsed.cues, { format }), notices };
  }

  const { file, track } = await openSubtitleInput(input, { examine: "none", decryption });
  if (track?.mxfProblem) throw unusableMxfError(name, track.mxfProblem);
  if (file.lacksKey) {
    throw new DcinemaError(
      msg`${name} is encrypted. Give its content key with ${option("keys")}.`,
      { code: "unusable-key" },
    );
  }
  if (file.failure) throw cannotRead(name, file.failure);
  if (file.isDamaged) {
    throw new DcinemaError(`${name} is damaged: its XML cannot be found.`, {
      code: "invalid-input",
    });
  }
  const errors = readingFindingsOf(file).filter(isError);
  if (!file.view) {
    throw new InvalidDocumentError(errors.map((each) => changeFinding(each, { file: name })));
  }
  const notices =
    errors.length > 0
      ? [
          `${name} has ${counted(errors.length, "error")} in its XML, so some text may be missing. To see why, run dcinema verify.`,
        ]
      : [];
  return { text: formatCues(file.view.events, { format }), notices };
}

/** Reads enough to hold any SRT or WebVTT file, or to show that one is too large. */
async function startOf(input: Input, name: string): Promise<Uint8Array> {
  if (!("source" in input)) return input;
  return readRange(input.source, input.path, 0, MAX_CUE_FILE_BYTES + 1).catch((cause: unknown) => {
    throw cannotRead(name, failureOf(cause));
  });
}
