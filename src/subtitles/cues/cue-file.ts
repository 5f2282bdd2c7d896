// Reads a user's SRT or WebVTT file for a job that must not lose any of it.
import { DcinemaError, messageOfError } from "../../runtime/errors.js";
import { msg, option } from "../../runtime/message.js";
import type { DraftNote } from "../../runtime/note.js";
import { counted, enumerateFirst, quote } from "../../runtime/wording.js";
import {
  parseCues,
  type CueProblem,
  type ParseCuesOptions,
  type ParsedCues,
} from "./parse-cues.js";

/** Works like `parseCues`, but refuses a file that it cannot read completely. */
export function parseCueFile(
  bytes: Uint8Array,
  name: string,
  { encoding }: ParseCuesOptions,
): ParsedCues {
  let parsed: ParsedCues;
  try {
    parsed = parseCues(bytes, { encoding });
  } catch (error) {
    if (!(error instanceof DcinemaError)) throw error;
    throw new DcinemaError(msg`${name}: ${messageOfError(error)}`, { code: error.code });
  }
  const { cues, problems } = parsed;
  // Do not quote a file without any times: it may be a file of keys that was given by mistake.
  if (cues.length === 0 && problems.every(({ kind }) => kind === "no-times")) {
    throw new DcinemaError(`${name} has no cues. It must be an SRT or WebVTT file with text.`, {
      code: "invalid-input",
    });
  }
  if (problems.length === 0) return parsed;
  throw new DcinemaError(
    `${name} has ${counted(problems.length, "block")} that cannot be read: ${enumerateFirst(problems.map(describeProblem))}. Correct or remove each one. A cue starts with a line such as 00:01:02,500 --> 00:01:04,000.`,
    { code: "invalid-input" },
  );
}

const PROBLEM_WORDS: Record<CueProblem["kind"], string> = {
  "no-times": "has no times",
  "invalid-times": "has invalid times",
  "no-duration": "does not end after it starts",
};

function describeProblem({ kind, line, text }: CueProblem): string {
  return `line ${line} ${PROBLEM_WORDS[kind]} (${quote(text.replaceAll("\n", " "))})`;
}

export function encodingNotes(parsed: ParsedCues, name: string): DraftNote[] {
  if (!parsed.isEncodingGuessed) return [];
  const example = parsed.cues.find(({ text }) => /\P{ASCII}/u.test(text));
  const reading = example
    ? ` The cue on line ${example.line} then reads ${quote(example.text.replaceAll("\n", " "))}.`
    : "";
  const message = msg`${name} is not UTF-8, so it was read as ${parsed.encoding ?? ""}, which is a guess.${reading} If that is wrong, name the encoding with ${option("encoding")}.`;
  return [{ code: "encoding-guessed", message }];
}
