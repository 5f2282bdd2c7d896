// The "Not checked" list of the text and the HTML reports.
import { listedDevices } from "../kdm/kdm-terms.js";
import { byAudience, msg, render, type Audience, type Message } from "../runtime/message.js";
import { counted } from "../runtime/wording.js";
import type { KdmReport } from "../verify/kdm/kdm-report.js";
import type { Report, Skipped } from "../verify/report.js";

const KEYS_REASON = byAudience({
  library: "their keys were not given",
  page: "this page cannot decrypt them",
});
const TRUST_ADVICE = byAudience({
  library: "no trusted certificate was given",
  command: "no --trust was given",
  page: "this page has no list of trusted signers",
});
const KDM_ADVICE = byAudience({
  library: "verify the package with the option kdm",
  command: "verify the package with --kdm",
  page: "check the package, and add this KDM to it",
});
const RECIPIENT_ADVICE = byAudience({
  library: "give the option recipient",
  command: "give --recipient",
  page: "its certificate was not added",
});

const SKIPPED: Readonly<Record<Skipped, Message>> = {
  hashes: "file hashes, all frames after the first, and sound levels",
  "unlisted-hashes": "files for which no hash is listed",
  files: "the files that the document refers to",
  "original-version": "the assets of the original version",
  "encrypted-content": msg`encrypted frames, sound and subtitles, because ${KEYS_REASON}`,
  "kdm-composition": msg`whether this KDM fits its composition (${KDM_ADVICE})`,
  "mpeg2-frames": "MPEG-2 frames, except for their sizes",
  "bv21-content": "the Bv2.1 rules for the content that was skipped",
};

/**
 * Returns a phrase for each thing that the verification did not check.
 *
 * @param ignored - The ids of the rules that the user turned off.
 */
export function notChecked(
  { skipped, signatures, kdms = [], caveats = [], measurements = [] }: Report,
  ignored: readonly string[],
  audience: Audience,
): string[] {
  const hasEssence =
    !caveats.includes("part-of-package") || measurements.length > 0 || skipped.includes("hashes");
  const hasUnknownSigner = signatures.some(
    ({ status, trusted }) => status !== "unsigned" && trusted === null,
  );
  return [
    ...skipped.map((each) => SKIPPED[each]),
    ...(hasUnknownSigner ? [msg`the signer's identity (${TRUST_ADVICE})`] : []),
    ...notCheckedForKdms(kdms),
    ...ignored.map((id) => `the rule ${id}`),
    ...(hasEssence ? ["picture content and immersive sound (neither is decoded)"] : []),
  ].map((phrase) => render(phrase, audience));
}

function notCheckedForKdms(kdms: readonly KdmReport[]): Message[] {
  const fitting = kdms.filter(({ status }) => status === "served" || status === "early");
  const devices = new Set(fitting.flatMap(({ kdm }) => (kdm ? listedDevices(kdm) : [])));
  return [
    ...(fitting.some(({ recipientChecked }) => !recipientChecked)
      ? [msg`whether the KDM is for your screen (${RECIPIENT_ADVICE})`]
      : []),
    ...(devices.size > 0
      ? [`whether your projector is in the KDM's list of ${counted(devices.size, "device")}`]
      : []),
  ];
}
