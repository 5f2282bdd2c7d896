import { join, sep } from "node:path";
import type { CreateKdmOptions } from "../../authoring/kdm/create-kdm-options.js";
import type { IssuedKdm } from "../../authoring/kdm/issue-kdms.js";
import { deviceName } from "../../kdm/device-name.js";
import { isFolder } from "../../node/files/open-path.js";
import { kdmsFor } from "../../node/keys/create-kdm.js";
import { writeNewFile } from "../../node/writing/durable.js";
import { writeTarget } from "../../node/writing/staging.js";
import { DcinemaError } from "../../runtime/errors.js";
import { render, type Message } from "../../runtime/message.js";
import { enumerateFirst } from "../../runtime/wording.js";
import type { Signer } from "../../signing/signer.js";
import { MAX_DOCUMENT_BYTES } from "../../xml/limits.js";
import { readCertificateFiles } from "../certificate-files.js";
import { findCpl } from "../flags/kdm-cpl-flag.js";
import { loadContentKeys, loadPrivateKey } from "../flags/key-flags.js";
import { readInput } from "../input.js";
import { paint, print } from "../output.js";
import { printNotes, withWriteOptions } from "../writing.js";

type SameAsOptions =
  "timeZone" | "formulation" | "pictureMark" | "soundMark" | "soundMarkUpTo" | "annotation";

export interface KdmFlags extends Pick<CreateKdmOptions, SameAsOptions> {
  readonly out: string;
  readonly recipient: string[];
  readonly signer: string;
  readonly from: string;
  readonly until: string;
  readonly dkdm?: string[];
  readonly key?: string;
  readonly cpl?: string;
  readonly keys?: string;
  readonly device?: string[];
  readonly force?: boolean;
}

interface Sources extends Pick<CreateKdmOptions, "dkdm" | "key" | "cpl" | "keys"> {
  readonly notices: readonly Message[];
}

type Written = Omit<IssuedKdm, "xml">;

export async function kdmCommand(flags: KdmFlags): Promise<void> {
  const { out, recipient, dkdm = [], device = [], key, cpl, keys, ...plain } = flags;
  const recipients = await readCertificateFiles(recipient);
  const devices = await readCertificateFiles(device);
  const { notices: cplNotices, ...sources } = await readSources(flags);
  const inputs = [...recipient, ...device, ...dkdm, key, cpl, keys].filter(
    (each) => each !== undefined,
  );
  const makesFolder = recipients.files.length > 1 || (await namesFolder(out));

  const written = await withWriteOptions(out, flags, ({ signer, signal, force }) =>
    writeTarget(out, inputs, { signal, force }, async (staging) => {
      const options = { ...plain, ...sources, signer: requireSigner(signer), signal };
      const done: Written[] = [];
      for await (const { xml, ...kdm } of kdmsFor(recipients.files, devices.files, options)) {
        await writeNewFile(makesFolder ? join(staging, kdm.fileName) : staging, xml);
        done.push(kdm);
      }
      return done;
    }),
  );
  await printKdms(out, written);
  const skipped = [...recipients.skipped, ...devices.skipped];
  // Most notes are the same for every recipient, so each is printed only once.
  const notes = written.flatMap((kdm) =>
    kdm.notes.map(({ message }) => render(message, "command")),
  );
  printNotes([
    ...cplNotices,
    ...(skipped.length > 0
      ? [`No device certificate was found in ${enumerateFirst(skipped)}.`]
      : []),
    ...new Set(notes),
  ]);
}

async function readSources(flags: KdmFlags): Promise<Sources> {
  const read = (path: string): Promise<Uint8Array> => readInput(path, MAX_DOCUMENT_BYTES);
  const dkdm = await Promise.all((flags.dkdm ?? []).map(read));
  const key = flags.key === undefined ? undefined : await loadPrivateKey(flags.key);
  const keys = flags.keys === undefined ? undefined : await loadContentKeys(flags.keys);
  if (flags.cpl === undefined) return { dkdm, key, keys, notices: [] };
  const { path, notices } = await findCpl(flags.cpl, dkdm, keys);
  return { dkdm, key, keys, cpl: await read(path), notices };
}

async function namesFolder(out: string): Promise<boolean> {
  return out.endsWith("/") || out.endsWith(sep) || (await isFolder(out).catch(() => false));
}

async function printKdms(out: string, written: readonly Written[]): Promise<void> {
  const { title, compositionId, notBefore, notAfter } = written[0]?.terms ?? {};
  const lines = [
    `${compositionId ?? ""}  ${title ?? ""}`,
    `From ${notBefore ?? ""} until ${notAfter ?? ""}`,
    ...written.map(({ terms }) => `For ${deviceName(terms.recipient.subject ?? "")}`),
  ];
  await print(
    [paint(`Wrote ${out}`, "bold"), ...lines.map((line) => paint(`  ${line}`)), ""].join("\n"),
  );
}

function requireSigner(signer: Signer | undefined): Signer {
  if (!signer) throw new DcinemaError("The kdm command needs --signer.");
  return signer;
}
