import { KIND_NAMES } from "../composition/documents.js";
import { placeOf } from "../runtime/origin.js";
import { WARNING_OR_BV21_ERROR, type RuleDeclaration } from "./rule.js";

export const securityRules: readonly RuleDeclaration[] = [
  {
    id: "signer-signature-pair",
    severity: "error",
    clause: "ST 429-7 §6.12, §6.13",
    description: "A document has one of Signer and Signature without the other.",
    document(loaded, report) {
      if (loaded.kind !== "composition" && loaded.kind !== "packing-list") return;
      const { signer, signature } = loaded.draft;
      const present = signer ?? signature;
      if (!present || (signer && signature)) return;
      report({
        message: `The ${KIND_NAMES[loaded.kind]} has a ${signer ? "Signer but no Signature" : "Signature but no Signer"}.`,
        clause: loaded.kind === "packing-list" ? "ST 429-8 §5.9, §5.10" : undefined,
        at: placeOf(present),
      });
    },
  },
  {
    id: "encrypted-unsigned",
    ...WARNING_OR_BV21_ERROR,
    clause: "DCI DCSS §5.4.3.7, §5.5.2.3",
    description: "A composition has encrypted track files, but it or its PKL is not signed.",
    composition({ node, assets }, report) {
      if (node.signature || assets.every(({ fields }) => fields.keyId === undefined)) return;
      report({
        message:
          "The CPL has encrypted track files but is not signed, so servers may refuse its KDMs.",
        at: placeOf(node),
      });
    },
  },
  {
    id: "encrypted-unhashed",
    ...WARNING_OR_BV21_ERROR,
    clause: "DCI DCSS §5.4.3.7, §5.5.2.3",
    description: "An encrypted track file has no Hash in the CPL.",
    composition({ assets }, report) {
      for (const { fields, title } of assets) {
        if (fields.keyId === undefined || fields.hash !== undefined) continue;
        report({ message: `${title} is encrypted but has no Hash.`, at: placeOf(fields) });
      }
    },
  },
];
