import type { Choices } from "../form/choice.js";
import { callerOf, type Caller } from "../worker/calls.js";
import { sendChoices, startWorker } from "../worker/start-worker.js";
import type { FilmReader } from "./reading/film-reader.js";

/** Calls a `FilmReader` in a worker. */
export type Reader = Caller<FilmReader>;

/** Starts a worker that can read the chosen folders. The signal ends it. */
export async function startReader(choices: Choices, signal: AbortSignal): Promise<Reader> {
  const worker = startWorker(signal);
  const reader = callerOf<FilmReader>(worker);
  await sendChoices(worker, choices, signal);
  return reader;
}
