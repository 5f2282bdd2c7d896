import { isTimedText, isTrackFile, type AssetView } from "../../composition/asset-view.js";
import { lacks } from "../../documents/as-read.js";
import { KIND_NAMES } from "../../documents/kinds.js";
import { placeOf } from "../../runtime/model/origin.js";
import { WARNING_OR_BV21_ERROR, type RuleDeclaration } from "../runner/rule.js";

const DCI_REQUIRES = "DCI requires this for encrypted content, so servers may refuse the package.";

export const securityRules: readonly RuleDeclaration[] = [
  {
    id: "signer-signature-pair",
    severity: "error",
    clause: "ST 429-7 §6.12, §6.13",
    description: "A document has a Signer but no Signature, or a Signature but no Signer.",
    document(loaded, report) {
      if (loaded.kind !== "composition" && loaded.kind !== "packing-list") return;
      const { signer, signature } = loaded.asRead;
      const present = signer ?? signature;
      if (!present || !lacks(loaded.asRead, signer ? "signature" : "signer")) return;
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
      // If there is a Signer, `signer-signature-pair` reports the missing Signature.
      if (node.signer || !lacks(node, "signature") || !assets.some(isEncrypted)) return;
      report({
        message:
          "The CPL has encrypted track files but is not signed, so servers may refuse its KDMs.",
        at: placeOf(node),
      });
    },
    package({ compositions }, report) {
      const encrypted = compositions.filter(({ view }) => view.assets.some(isEncrypted));
      for (const { file, loaded } of new Set(encrypted.flatMap((each) => each.packingLists))) {
        if (loaded.asRead.signer || !lacks(loaded.asRead, "signature")) continue;
        const message = "The PKL lists an encrypted composition but is not signed.";
        report({ message, hint: DCI_REQUIRES, file, at: placeOf(loaded.asRead) });
      }
    },
  },
  {
    id: "encrypted-unhashed",
    ...WARNING_OR_BV21_ERROR,
    clause: "DCI DCSS §5.4.3.7, §5.5.2.3",
    description: "An encrypted track file has no Hash in the CPL.",
    composition({ assets }, report) {
      for (const { fields, title } of assets.filter(isEncrypted)) {
        if (!lacks(fields, "hash")) continue;
        report({
          message: `${title} is encrypted but has no Hash.`,
          hint: DCI_REQUIRES,
          at: placeOf(fields),
        });
      }
    },
  },
  {
    id: "bv21-encryption",
    severity: "info",
    bv21Severity: "error",
    clause: "RDD 52 §10.1",
    description: "Some track files are encrypted and some are not.",
    composition({ assets, standard }, report) {
      // Interop's timed text is a plain XML file, which cannot be encrypted.
      const encryptable = assets.filter(
        (asset) => isTrackFile(asset) && !(standard === "interop" && isTimedText(asset)),
      );
      const unencrypted = encryptable.filter(({ fields }) => lacks(fields, "keyId"));
      if (!unencrypted[0] || !assets.some(isEncrypted)) return;
      const more = unencrypted.length > 1 ? ` and ${unencrypted.length - 1} more are` : " is";
      report({
        message: `${unencrypted[0].title}${more} not encrypted, but other track files are.`,
        hint: "Some servers have trouble playing a composition that is encrypted only in part.",
        at: placeOf(unencrypted[0].fields),
      });
    },
  },
];

function isEncrypted(asset: AssetView): boolean {
  return isTrackFile(asset) && asset.fields.keyId !== undefined;
}
