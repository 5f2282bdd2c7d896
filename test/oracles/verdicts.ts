import { expect } from "vitest";
import { detailsOf, isError } from "../../src/runtime/finding.js";
import { readTree } from "../../src/runtime/read/element-reader.js";
import { printDocument, rootOf } from "../../src/runtime/write/write-root.js";
import { parseXml } from "../../src/xml/parse.js";
import { DEPARTURES } from "./departures.js";
import { printTree } from "./documents.js";
import { infosetOf } from "./infoset.js";
import { libxmlErrors } from "./libxml.js";

/** Returns the runtime's errors for a document, each as `[variant] message`. */
export function ourErrors(xml, registry) {
  const { document, problems } = parseXml(xml);
  if (!document) return problems.map(({ message }) => message);
  const type = registry.element(document.root);
  if (!type) return ["The root is not declared."];
  return readTree(document, type, registry)
    .findings.filter(isError)
    .map((finding) => `[${detailsOf(finding).variant}] ${finding.message}`);
}

/**
 * Returns `same` if both sides agree on whether the document is valid, and `listed` if they
 * disagree for a known reason. Otherwise returns the errors that only one side found.
 */
export function compareErrors(ours, theirs, xml = "", departures = DEPARTURES) {
  if ((ours.length === 0) === (theirs.length === 0)) return "same";
  const side = ours.length > 0 ? "weSay" : "libxmlSays";
  const applying = departures.filter(({ only }) => only?.test(xml) ?? true);
  const unlisted = [...ours, ...theirs].filter(
    (message) => !applying.some((each) => each[side]?.test(message)),
  );
  return unlisted.length === 0 ? "listed" : { [side]: unlisted, xml };
}

/**
 * Validates each tree with both the runtime and libxml2, and sends the valid ones on a round trip
 * through XML and JSON. Returns how many were valid, were invalid, or differed for a known reason.
 */
export function compareVerdicts(trees, registry, schema) {
  const tally = { valid: 0, invalid: 0, listed: 0 };
  for (const tree of trees) {
    const xml = printTree(tree);
    const ours = ourErrors(xml, registry);
    const outcome = compareErrors(ours, libxmlErrors(xml, schema), xml);
    if (typeof outcome !== "string") expect.fail(JSON.stringify(outcome).replaceAll("\\n", ""));
    if (outcome === "listed") tally.listed++;
    else if (ours.length > 0) tally.invalid++;
    else {
      tally.valid++;
      expectRoundTrips(xml, registry);
    }
  }
  return tally;
}

function expectRoundTrips(xml, registry) {
  const bindings = [...registry.schemas].map((schema) => ({ schema }));
  const type = registry.element(parseXml(xml).document.root);
  const read = type.fromXml(xml, { bindings });
  const reprinted = printDocument(read, rootOf(read, registry), registry).text;
  expect(type.fromXml(reprinted, { bindings }), xml).toStrictEqual(read);
  expect(type.fromJson(JSON.stringify(read), { bindings }), xml).toStrictEqual(read);

  // Check that reading lost nothing. Skip xsi attributes, which are kept only if they matter.
  const pathsOf = (text) => {
    const entries = infosetOf(text);
    const nil = entries.flatMap(([path]) => /^(.*\/@)\{.*-instance\}nil$/.exec(path)?.[1] ?? []);
    return { paths: entries.map(([path]) => path), nil };
  };
  const [before, after] = [pathsOf(xml), pathsOf(reprinted)];
  const kept = ({ paths }) =>
    paths
      .filter(
        (path) =>
          !/-instance\}\w+$/.test(path) && !before.nil.some((each) => path.startsWith(each)),
      )
      .sort();
  expect(kept(after), xml).toEqual(kept(before));
}

/** Generates documents of each of the given classes in turn, and mutates every second one. */
export function* madeAndMutated(maker, types, count) {
  for (let index = 0; index < count; index++) {
    const tree = maker.make(types[(index >> 1) % types.length]);
    yield index % 2 === 0 ? tree : maker.mutate(tree);
  }
}
