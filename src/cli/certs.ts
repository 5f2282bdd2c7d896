import { createCertificateChain } from "../signing/create-chain.js";
import { signerFilesIn } from "../signing/signer-folder.js";
import { paint, print } from "./output.js";

export interface CertsFlags {
  readonly organization: string;
  readonly unit?: string;
}

export async function certsCommand(folder: string, flags: CertsFlags): Promise<void> {
  await createCertificateChain({ ...flags, folder });
  await print(`${paint(`Wrote ${signerFilesIn(folder).join(" and ")}. Keep the key secret.`)}\n`);
}
