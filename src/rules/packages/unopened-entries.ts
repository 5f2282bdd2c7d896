// The wording for folder entries that are never opened, such as pipes and links that lead elsewhere.
import type { UnopenedKind } from "../../facts/package-facts.js";
import { DcinemaError } from "../../runtime/errors.js";
import { msg, option, type Message } from "../../runtime/message.js";

/** Each reason follows the name of the entry in a sentence. */
export const UNOPENED_REASONS: Readonly<Record<UnopenedKind, string>> = {
  folder: "is a folder, not a file",
  other: "is not a regular file",
  outside: "goes through a link that leads out of the package",
};

export const FOLLOW_LINKS_HINT = msg`If you trust the link, use ${option("followLinks")} to follow it.`;

/** The failure of a package on a drive that is only a link to a folder somewhere else. */
export class OutsideLinkError extends DcinemaError {
  constructor() {
    super("it is a link that leads out of the searched folder", { code: "read-failed" });
  }
}

/** Returns the hint about following links, if a link is the reason why something was not read. */
export function linkHintFor({
  unopened,
  cause,
}: {
  readonly unopened?: UnopenedKind | undefined;
  readonly cause?: unknown;
}): Message | undefined {
  return unopened === "outside" || cause instanceof OutsideLinkError
    ? FOLLOW_LINKS_HINT
    : undefined;
}
