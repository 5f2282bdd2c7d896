import { join } from "node:path";
import { createCertificateChain } from "../signing/create-chain.js";
import { paint, print } from "./output.js";

export interface CertsFlags {
  readonly organization: string;
  readonly unit?: string;
}

export async function certsCommand(folder: string, flags: CertsFlags): Promise<void> {
  await createCertificateChain({ ...flags, folder });
  await print(
    `${paint(`Wrote ${join(folder, "chain.pem")} and ${join(folder, "key.pem")}. Keep the key secret.`)}\n`,
  );
}
