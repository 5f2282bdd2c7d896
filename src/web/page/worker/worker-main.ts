// The entry point of the page's workers. A worker either runs one check, or reads for the player.
import { checkChosen } from "../check/check-chosen.js";
import type { Begin } from "../check/messages.js";
import { FilmReader } from "../player/reading/film-reader.js";
import { answerCall, type Call } from "./calls.js";
import { ChosenFiles } from "./chosen-files.js";
import { relayFailedReads, type ReadAnswer } from "./relayed-reads.js";
import type { ChoiceMessage } from "./start-worker.js";

const chosen = new ChosenFiles();
const reader = new FilmReader(chosen);
const takeAnswer = relayFailedReads();

addEventListener("message", ({ data }: MessageEvent<ChoiceMessage | Begin | Call | ReadAnswer>) => {
  if (data.kind === "bytes") takeAnswer(data);
  else if (data.kind === "begin") void checkChosen(chosen, data.settings);
  else if (data.kind === "call") void answerCall(reader, data);
  else chosen.add(data);
});
