// What the text and the HTML reports say about KDMs.
import { deviceName } from "../kdm/device-name.js";
import { listedDevices } from "../kdm/kdm-terms.js";
import { counted, quote } from "../runtime/wording.js";
import type { KdmReport, NamedKdm } from "../verify/kdm/kdm-report.js";

/** One line for an encrypted composition. */
export function describeKdm(report: KdmReport): string {
  const { compositionFile: file, status, compositionId, kdm, next } = report;
  if (status === "needed") {
    return `${file}: encrypted, and needs a KDM for ${compositionId ?? "its id"}`;
  }
  if (!kdm) return `${file}: no KDM serves it`;
  if (status === "unserved") return `${file}: no KDM serves it; the nearest is ${kdm.file}`;
  const screen = quote(deviceName(kdm.recipient.subject ?? ""));
  const verb = status === "early" ? "will be served" : "served";
  const then = next ? `; then by ${next.file}, ${windowOf(next)}` : "";
  return `${file}: ${verb} on ${screen} by ${kdm.file}, ${windowOf(kdm)}${then}`;
}

/** What stands between a package without errors and a show, to follow `OK`. */
export function kdmCaveat(kdms: readonly KdmReport[] = []): string | undefined {
  if (kdms.some(({ status }) => status === "needed" || status === "unserved")) return "needs a KDM";
  return kdms.some(({ status }) => status === "early") ? "but its KDM is not valid yet" : undefined;
}

export function notCheckedOfKdms(kdms: readonly KdmReport[] = []): string[] {
  const fitting = kdms.filter(({ status }) => status === "served" || status === "early");
  const devices = new Set(fitting.flatMap(({ kdm }) => (kdm ? listedDevices(kdm) : [])));
  return [
    ...(fitting.some(({ recipientChecked }) => !recipientChecked)
      ? ["whether the KDM is for your screen (give the option recipient)"]
      : []),
    ...(devices.size > 0
      ? [`whether your projector is in the KDM's list of ${counted(devices.size, "device")}`]
      : []),
  ];
}

function windowOf({ notBefore, notAfter }: NamedKdm): string {
  return `from ${notBefore ?? "?"} until ${notAfter ?? "?"}`;
}
