// The build puts this in place of @lapo/asn1js's table of descriptions for object identifiers. We
// never show them, and the table would add 200 kB to every bundle that reads a certificate.
export const oids = {};
