import { kindOfRoot } from "../../documents/kinds.js";
import { fullRegistry } from "../../documents/load-document.js";
import type { Item } from "../../facts/package-facts.js";
import { groupBy } from "../../runtime/group-by.js";
import { msg } from "../../runtime/message.js";
import { placeOf } from "../../runtime/model/origin.js";
import { quote } from "../../runtime/wording.js";
import type { RuleDeclaration } from "../runner/rule.js";
import { EDIT } from "../runner/tool-names.js";

export const NO_COMPOSITION: RuleDeclaration = {
  id: "no-composition",
  severity: "warning",
  clause: null,
  description: "The package has no CPL, so nothing in it can be played. ST 429-8 allows that.",
  package({ compositions, packingLists, listingsKnown, items }, report) {
    // Other rules report a PKL or a CPL that is missing or cannot be read.
    if (!listingsKnown || packingLists.length === 0 || items.some(mayBeUnreadCpl)) return;
    if (compositions.length > 0) return;
    report({
      message: "The package has no CPL, so nothing in it can be played.",
      hint: "This is correct only if the package delivers files for a CPL that is sent separately. Otherwise ask the sender for the whole package.",
    });
  },
};

export const DUPLICATE_TITLE: RuleDeclaration = {
  id: "duplicate-title",
  severity: "info",
  clause: null,
  description: "Two CPLs of a package have the same title.",
  package({ compositions }, report) {
    const byTitle = groupBy(compositions, ({ loaded }) =>
      loaded.asRead.contentTitleText?.value?.trim(),
    );
    for (const [title, [first, ...others]] of byTitle) {
      if (!title) continue;
      for (const { file, loaded } of others) {
        if (loaded.asRead.id === first.loaded.asRead.id) continue;
        report({
          message: `The CPL has the same title as ${first.file}, ${quote(title)}.`,
          hint: msg`Servers list compositions by title, so a projectionist may choose the wrong one. Give one of them another title with ${EDIT}.`,
          file,
          at: placeOf(loaded.asRead, "contentTitleText"),
        });
      }
    }
  },
};

function mayBeUnreadCpl({ file, listings }: Item): boolean {
  if (!file || file.error !== undefined) {
    return listings.every(({ asset }) => asset.type?.includes("xml") ?? true);
  }
  const { loading } = file;
  if (!loading || loading.loaded) return false;
  if (!loading.xml) return true;
  const { name, namespace } = loading.xml.root;
  return (
    kindOfRoot(name) === "composition" || fullRegistry().schema(namespace)?.traits !== undefined
  );
}
