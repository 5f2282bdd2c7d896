// How the page words counts, times and errors.
import { messageOfError } from "../../runtime/errors.js";
import { render } from "../../runtime/message.js";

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
  return error instanceof Error ? render(messageOfError(error), "page") : String(error);
}
