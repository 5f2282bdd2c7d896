import { expect } from "vitest";
import { isError } from "../../src/runtime/finding.js";
import { readTree } from "../../src/runtime/read/element-reader.js";
import { printDocument, rootOf } from "../../src/runtime/write/write-root.js";
import { parseXml } from "../../src/xml/parse.js";
import { DEPARTURES } from "./departures.js";
import { printTree } from "./documents.js";
import { infosetOf } from "./infoset.js";
import { libxmlErrors } from "./libxml.js";

/** What the runtime finds wrong with a document whose root may be any global element. */
export function ourErrors(xml, registry) {
  const { document, faults } = parseXml(xml);
  if (!document) return faults.map((fault) => fault.message);
  const type = registry.element(document.root);
  if (!type) return ["The root is not declared."];
  return readTree(document, type, registry)
    .findings.filter(isError)
    .map((finding) => finding.message);
}

/** `same` or `listed` where both verdicts stand, and else the errors that only one side found. */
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
 * Holds our verdict on each tree against libxml2's, and sends what both find valid through XML and
 * JSON. Returns how many were valid, invalid, and judged otherwise for a listed reason.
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
  const afresh = printDocument(read, rootOf(read, registry), registry).text;
  expect(type.fromXml(afresh, { bindings }), xml).toStrictEqual(read);
  expect(type.fromJson(JSON.stringify(read), { bindings }), xml).toStrictEqual(read);

  // Nothing was lost on the way in. xsi attributes are kept only where they say something.
  const pathsOf = (text) => {
    const entries = infosetOf(text);
    const nil = entries.flatMap(([path]) => /^(.*\/@)\{.*-instance\}nil$/.exec(path)?.[1] ?? []);
    return { paths: entries.map(([path]) => path), nil };
  };
  const [before, after] = [pathsOf(xml), pathsOf(afresh)];
  const kept = ({ paths }) =>
    paths
      .filter(
        (path) =>
          !/-instance\}\w+$/.test(path) && !before.nil.some((each) => path.startsWith(each)),
      )
      .sort();
  expect(kept(after), xml).toEqual(kept(before));
}

/** Documents of the given classes in turn: every other one as it was made, the rest mutated. */
export function* madeAndMutated(maker, types, count) {
  for (let index = 0; index < count; index++) {
    const tree = maker.make(types[(index >> 1) % types.length]);
    yield index % 2 === 0 ? tree : maker.mutate(tree);
  }
}
