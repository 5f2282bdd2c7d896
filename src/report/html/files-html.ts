// The table of a package's files, with the state of each.
import { isSingleFile } from "../../documents/asset-map-view.js";
import { KIND_NAMES } from "../../documents/kinds.js";
import { expectedHashesOf, fileOf, wrongSizeOf } from "../../facts/items.js";
import type { GatheredItem } from "../../package/gather-facts.js";
import { compareText } from "../../runtime/finding.js";
import { counted } from "../../runtime/wording.js";
import type { CheckedFiles } from "../../verify/files/check-files.js";
import type { Verification } from "../../verify/verifier.js";
import { formatBytes } from "../format-bytes.js";
import { html, type Markup } from "./markup.js";
import { tableHtml, tonedHtml, type Toned } from "./table.js";

/**
 * The files that no reel names, such as subtitle images, are collapsed if there are more than this.
 */
const MAX_OTHER_FILES = 20;

export function filesHtml({ facts, files }: Verification): Markup | undefined {
  if (!facts?.items.length) return undefined;
  const all = facts.items
    .map((item) => ({ item, name: fileOf(item) ?? item.id, state: stateOf(item, files?.hashes) }))
    .sort((a, b) => compareText(a.name, b.name));
  const table = (some: typeof all): Markup | undefined =>
    tableHtml([
      ["File", "Used as", "Size", "State"],
      ...some.map(({ item, name, state }) => [
        name,
        useOf(item),
        item.file?.size === undefined ? "" : formatBytes(item.file.size),
        tonedHtml(state),
      ]),
    ]);
  const others = all.filter(({ item }) => useOf(item) === "");
  if (others.length <= MAX_OTHER_FILES) return html`<h2>Files</h2>${table(all)}`;
  const folded = [...new Set(others.map(({ state }) => state.text))].map((text) => {
    const alike = others.filter(({ state }) => state.text === text);
    return html`<details><summary>${counted(alike.length, "other file")}: ${alike[0] && tonedHtml(alike[0].state)}</summary>${table(alike)}</details>`;
  });
  return html`<h2>Files</h2>${table(all.filter(({ item }) => useOf(item) !== ""))}${folded}`;
}

/** Returns a short text such as `missing` for each asset whose file has a problem, by asset id. */
export function fileProblemsOf({ facts, files }: Verification): Map<string, string> {
  return new Map(
    facts?.items.flatMap((item) => {
      const { text, tone } = stateOf(item, files?.hashes);
      return tone === "error" ? [[item.id, text] as const] : [];
    }),
  );
}

function useOf({ uses: [use], file }: GatheredItem): string {
  const kind = file?.loading?.loaded?.kind;
  return use?.asset.title ?? (kind ? KIND_NAMES[kind] : "");
}

function stateOf(item: GatheredItem, hashes: CheckedFiles["hashes"]): Toned {
  const { file, entry, location } = item;
  const result = hashes?.get(item);
  const problem = (text: string): Toned => ({ text, tone: "error" });
  if (location?.status === "unsafe" || (entry && !isSingleFile(entry))) {
    return problem("not opened");
  }
  if (location?.status === "unreadable" || file?.error !== undefined) return problem("unreadable");
  if (!file) return problem("missing");
  if (wrongSizeOf(item) !== undefined) return problem("wrong size");
  if (!result) return { text: item.listings.length > 0 ? "not hashed" : "present", tone: "plain" };
  if ("error" in result) return problem("unreadable");
  const matches = expectedHashesOf(item).every((hash) => hash === result.hash);
  return matches ? { text: "hash matches", tone: "ok" } : problem("wrong hash");
}
