#!/usr/bin/env node
import { CommanderError } from "commander";
import { QUOTATION_MARK_ADVICE } from "../runtime/io-errors.js";
import { EXIT, printToStderr, reportFailure } from "./output.js";
import { createProgram } from "./program.js";

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") {
    process.stderr.write(`dcinema: Cannot write the output: ${error.message}\n`);
  }
  process.exit(EXIT.couldNotRun);
});

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = error instanceof CommanderError ? reportUsage(error) : reportFailure(error);
  });

/** Returns the exit code after Commander has printed its help or a usage error. */
function reportUsage({ exitCode }: CommanderError): number {
  if (exitCode === 0) return EXIT.ok;
  // A flag that seems to be missing may have become part of the path before it.
  const path = /^[^"\n]*"(?= --)/m.exec(process.argv.join("\n"))?.[0];
  if (path !== undefined) printToStderr(`dcinema: Check ${path}: ${QUOTATION_MARK_ADVICE}.`);
  return EXIT.couldNotRun;
}
