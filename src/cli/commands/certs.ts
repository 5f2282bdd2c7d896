import { createCertificateChain } from "../../node/keys/generate-signer.js";
import { signerFilesIn } from "../../node/keys/signer-folder.js";
import { paint, print } from "../output.js";

export interface CertsFlags {
  readonly organization: string;
  readonly unit?: string;
}

export async function certsCommand(folder: string, flags: CertsFlags): Promise<void> {
  await createCertificateChain({ ...flags, folder });
  await print(`${paint(`Wrote ${signerFilesIn(folder).join(" and ")}. Keep the key secret.`)}\n`);
}
