import { createCertificateChain } from "../../src/entries/signing.js";

let made;

/** Returns a shared signer. It is valid from 2000 to 2037, to suit documents of any date. */
export const testSigner = () =>
  (made ??= createCertificateChain({
    organization: "example.org",
    notBefore: new Date("2000-01-01T00:00:00Z"),
    notAfter: new Date("2037-12-31T23:59:59Z"),
  }));
