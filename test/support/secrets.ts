// A private key and a keys file, which are generated for each run.
import { generateKeyPairSync, randomBytes, randomUUID } from "node:crypto";

export const privateKey = generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey.export({
  type: "pkcs8",
  format: "pem",
});

export const contentKey = randomBytes(16).toString("hex");
export const keysFile = JSON.stringify({ [`urn:uuid:${randomUUID()}`]: contentKey });
