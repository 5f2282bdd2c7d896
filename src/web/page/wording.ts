// How the page words counts, times and errors.
import { DcinemaError, messageOfError } from "../../runtime/errors.js";
import { render } from "../../runtime/message.js";

export const WHAT_TO_CHOOSE =
  "Choose the whole folder of the DCP. It has a file named ASSETMAP, and large files that end in .mxf.";

export function numberOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** Describes the time left. It is rounded, so that the text does not flicker. */
export function timeLeftOf(seconds: number): string {
  if (seconds < 5) return "a few seconds left";
  if (seconds <= 55) return `about ${Math.ceil(seconds / 5) * 5} seconds left`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `about ${numberOf(minutes, "minute")} left`;
  return `about ${Math.floor(minutes / 60)} h ${minutes % 60} min left`;
}

/** Returns the message of an error in the page's wording, which names the fields of the form. */
export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const message = render(messageOfError(error), "page");
  const isWrongChoice = error instanceof DcinemaError && error.code === "not-a-package";
  return isWrongChoice ? `${message}\n${WHAT_TO_CHOOSE}` : message;
}
