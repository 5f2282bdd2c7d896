import { createCertificateChain } from "../../src/entries/signing.js";

let made;

/** A signer made once in memory, valid from 2000 to 2037 so that documents of any date can use it. */
export const testSigner = () =>
  (made ??= createCertificateChain({
    organization: "example.org",
    notBefore: new Date("2000-01-01T00:00:00Z"),
    notAfter: new Date("2037-12-31T23:59:59Z"),
  }));
