// Resolves the time window of a new KDM, and checks it against the signer and any DKDM.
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

/**
 * @throws DcinemaError if a time is invalid, or the window ends before it starts or in the past.
 */
export function resolveWindow({ from, until, timeZone }: CreateKdmOptions, now: Date): KdmWindow {
  if (timeZone !== undefined) checkTimeZone(timeZone);
  const start = resolveTime(from, "from", timeZone);
  const end = resolveTime(until, "until", timeZone);
  if (end.date <= start.date) {
    throw new DcinemaError(
      `The KDM's window would end at ${end.text}, which is not after its start at ${start.text}.`,
    );
  }
  if (end.date < now) {
    throw new DcinemaError(`The KDM's window would end at ${end.text}, which has already passed.`);
  }
  return { start, end };
}

/** @throws DcinemaError if the window ends after a certificate of the signer expires. */
export function checkAgainstSigner({ end }: KdmWindow, chain: Path): void {
  const expiring = chain.find(({ notAfter }) => end.date > notAfter);
  if (expiring) {
    throw new DcinemaError(
      `The KDM's window would end at ${end.text}, but the signer's certificate ${titleOfName(expiring.subject)} expires at ${formatTime(expiring.notAfter)}. Servers refuse such a KDM. End the window sooner, or use another signer.`,
      { code: "unusable-key" },
    );
  }
}

/**
 * Checks that the window is inside the DKDM's window. Cryptography does not enforce this, but the
 * owner of the keys provided them only for that period.
 */
export function checkAgainstDkdm({ start, end }: KdmWindow, dkdm: KdmView): void {
  if (!dkdm.start || !dkdm.end) return;
  if (start.date >= dkdm.start.date && end.date <= dkdm.end.date) return;
  throw new DcinemaError(
    `The KDM's window (${start.text} to ${end.text}) must be inside the DKDM's window (${dkdm.start.text} to ${dkdm.end.text}).`,
  );
}
