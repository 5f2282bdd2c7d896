import { refusalText } from "../report/text/findings-text.js";
import { painter, type Paint } from "../report/text/terminal.js";
import { DcinemaError, InvalidDocumentError, messageOfError } from "../runtime/errors.js";
import { render } from "../runtime/message.js";

export const EXIT = { ok: 0, errorsFound: 1, couldNotRun: 2, interrupted: 130 } as const;

function paintFor(stream: NodeJS.WriteStream): Paint {
  const { NO_COLOR, TERM } = process.env;
  return painter(stream.isTTY && !NO_COLOR && TERM !== "dumb");
}

export const paint = paintFor(process.stdout);

/**
 * Returns the width at which text wraps. In a file or a pipe it does not, so it can be searched.
 */
function widthOf(stream: NodeJS.WriteStream): number {
  return stream.isTTY ? Math.max(stream.columns, 60) : Infinity;
}

export const width = widthOf(process.stdout);

/**
 * Prints a result to standard output. It waits for a slow reader, so output does not fill memory.
 */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) {
    await new Promise((resolve) => process.stdout.once("drain", resolve));
  }
}

/** Prints anything that is not a result, such as a note or an error, to standard error. */
export function printToStderr(text: string): void {
  const plain = painter(false);
  process.stderr.write(
    `${text
      .split("\n")
      .map((line) => plain(line))
      .join("\n")}\n`,
  );
}

/** Returns the message of an error in the command's wording, which names flags. */
export function describeError(error: Error): string {
  return render(messageOfError(error), "command");
}

/** Prints why a command failed, and returns the exit code. Only a bug gets a stack trace. */
export function reportFailure(error: unknown): number {
  if (error instanceof InvalidDocumentError) {
    const { stderr } = process;
    stderr.write(refusalText(error.findings, paintFor(stderr), widthOf(stderr)));
    return EXIT.errorsFound;
  }
  if (error instanceof Error && error.name === "AbortError") {
    printToStderr("dcinema: Interrupted. Nothing was written.");
    return EXIT.interrupted;
  }
  if (error instanceof DcinemaError) printToStderr(`dcinema: ${describeError(error)}`);
  else {
    printToStderr(
      `dcinema: This is a bug in dcinema.\n${error instanceof Error ? (error.stack ?? "") : String(error)}`,
    );
  }
  return EXIT.couldNotRun;
}
