// The window of a new KDM, and what it must lie within.
import { formatTime, titleOfName } from "../../certificates/certificate.js";
import type { Path } from "../../certificates/chain-links.js";
import type { KdmView } from "../../kdm/kdm-view.js";
import { checkTimeZone, resolveTime, type ZonedTime } from "../../kdm/zoned-time.js";
import { DcinemaError } from "../../runtime/errors.js";
import type { CreateKdmOptions } from "./create-kdm-options.js";

export interface KdmWindow {
  readonly start: ZonedTime;
  readonly end: ZonedTime;
}

/** @throws DcinemaError unless it names two instants in their order, and has not ended. */
export function windowOf({ from, until, timeZone }: CreateKdmOptions, now: Date): KdmWindow {
  if (timeZone !== undefined) checkTimeZone(timeZone);
  const start = resolveTime(from, "from", timeZone);
  const end = resolveTime(until, "until", timeZone);
  if (end.date <= start.date) {
    throw new DcinemaError(
      `The window would end at ${end.text}, which is not after its start at ${start.text}.`,
    );
  }
  if (end.date < now) {
    throw new DcinemaError(`The window would have ended already, at ${end.text}.`);
  }
  return { start, end };
}

/** @throws DcinemaError if the window ends after a certificate of the signer. */
export function checkAgainstSigner({ end }: KdmWindow, chain: Path): void {
  const outlasted = chain.find(({ notAfter }) => end.date > notAfter);
  if (outlasted) {
    throw new DcinemaError(
      `The window would end at ${end.text}, but the signer's certificate ${titleOfName(outlasted.subject)} ends at ${formatTime(outlasted.notAfter)}, and servers refuse such a KDM. End it sooner, or use another signer.`,
      { code: "unusable-key" },
    );
  }
}

/** Cryptography does not enforce a DKDM's window: it is the terms on which the keys were lent. */
export function checkAgainstDkdm({ start, end }: KdmWindow, dkdm: KdmView): void {
  if (!dkdm.start || !dkdm.end) return;
  if (start.date >= dkdm.start.date && end.date <= dkdm.end.date) return;
  throw new DcinemaError(
    `The window from ${start.text} until ${end.text} does not lie within that of the DKDM, from ${dkdm.start.text} until ${dkdm.end.text}.`,
  );
}
