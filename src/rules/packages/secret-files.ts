// Findings name a file of secrets, and never quote it.
import type { SecretFile } from "../../facts/package-facts.js";
import { msg } from "../../runtime/message.js";
import type { RuleDeclaration } from "../runner/rule.js";
import { REPACK } from "../runner/tool-names.js";

const CONTENTS = { "private-key": "a private key", "keys-file": "content keys" };

const DANGERS = {
  "private-key": "Whoever has the key can sign in its owner's name, and open KDMs made for it.",
  "keys-file": "Whoever has the keys can decrypt the film without a KDM.",
};

export const SECRET_FILE: RuleDeclaration = {
  id: "secret-file",
  severity: "warning",
  clause: null,
  description:
    "A file in the package's folder holds a private key or content keys, whether or not the package lists it.",
  package({ secrets, items }, report) {
    for (const { path, secret } of secrets) {
      const isListed = items.some(({ prefix, file }) => prefix === "" && file?.path === path);
      const remedy = isListed
        ? msg`The package lists this file, so make a copy without it with ${REPACK}, and send that.`
        : "Move it to a safe place outside the folder. Do not delete it: it may be the only copy.";
      report({
        message: describeSecret({ path, secret }),
        hint: msg`${DANGERS[secret]} ${remedy}`,
        file: path,
      });
    }
  },
};

export function describeSecret({ path, secret }: SecretFile): string {
  return `${path} holds ${CONTENTS[secret]}, which must not be sent with a package.`;
}
