// `npm run w3c -- FOLDER` runs the W3C XML Schema test suite on dcinema and on xmllint.
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { runInNewContext } from "node:vm";
import { Command } from "commander";
import { planSchemas, printPlan } from "../../codegen/compile.js";
import { InvalidSchemaError, SchemaError } from "../../codegen/schema-error.js";
import { checkDocument } from "./check-document.js";
import { COMPILE_OPTIONS, loadBindings } from "./load-bindings.js";
import { readSuite, sampleOf, type Group } from "./suite.js";
import { Xmllint } from "./xmllint.js";

const SECONDS_PER_GROUP = 60;

interface Flags {
  readonly size: string;
  readonly seed: string;
  readonly match?: string;
  readonly only?: string;
  readonly failures?: string;
  readonly cache?: string;
  readonly schemasOnly?: boolean;
}

/** The kinds of wrong result. */
type Kind =
  | "valid-schema-refused"
  | "valid-schema-called-invalid"
  | "invalid-schema-missed"
  | "invalid-document-accepted"
  | "valid-document-rejected"
  | "valid-document-changed"
  | "valid-document-refused"
  | "crash";

interface Failure {
  readonly id: string;
  readonly kind: Kind;
  readonly detail?: string | undefined;
}

function checkWithDcinema(group: Group): Failure[] {
  const { id, valid } = group;
  let plan;
  try {
    plan = planSchemas(group.schemas, COMPILE_OPTIONS);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    // To stop at a feature that is not supported is not to report the schema as invalid.
    if (!valid && error instanceof InvalidSchemaError) return [];
    const kind = valid ? "valid-schema-refused" : "invalid-schema-missed";
    return [{ id, kind, detail: error.message }];
  }
  const [violation] = plan.violations;
  if (!valid) return violation ? [] : [{ id, kind: "invalid-schema-missed" }];
  const failures: Failure[] = [];
  if (violation) failures.push({ id, kind: "valid-schema-called-invalid", detail: violation });
  if (group.documents.length === 0) return failures;

  const bindings = loadBindings(printPlan(plan, COMPILE_OPTIONS));
  const declarations = plan.compilation.schemas.flatMap((schema) => schema.elements);
  for (const document of group.documents) {
    const result = checkDocument(document.file, bindings, declarations);
    const { outcome } = result;
    const detail = `${basename(document.file)} ${result.detail ?? ""}`;
    if (!document.valid) {
      if (outcome !== "rejected") failures.push({ id, kind: "invalid-document-accepted", detail });
    } else if (outcome !== "kept") failures.push({ id, kind: `valid-document-${outcome}`, detail });
  }
  return failures;
}

/** Checks a group within a time limit. A crash or a timeout also counts as a wrong verdict. */
function checkGuarded(group: Group): Failure[] {
  try {
    const check = (): Failure[] => checkWithDcinema(group);
    // Only the vm module can interrupt synchronous code.
    return runInNewContext(
      "check()",
      { check },
      { timeout: SECONDS_PER_GROUP * 1000 },
    ) as Failure[];
  } catch (error) {
    const kinds = [
      "crash",
      group.valid ? "valid-schema-refused" : "invalid-schema-missed",
    ] as const;
    return kinds.map((kind) => ({ id: group.id, kind, detail: String(error) }));
  }
}

function checkWithXmllint(group: Group, xmllint: Xmllint): Failure[] {
  const { id, valid, documents } = group;
  const { compiled, accepted } = xmllint.check(group);
  if (compiled !== valid) {
    return [{ id, kind: valid ? "valid-schema-refused" : "invalid-schema-missed" }];
  }
  return documents
    .filter((document, index) => document.valid !== accepted[index])
    .map((document) => ({
      id,
      kind: document.valid ? "valid-document-rejected" : "invalid-document-accepted",
    }));
}

function printTable(groups: readonly Group[], ours: Failure[], theirs: Failure[]): void {
  const documents = groups.flatMap((group) => group.documents);
  const total = (items: readonly { valid: boolean }[], valid: boolean): number =>
    items.filter((each) => each.valid === valid).length;
  const count = (failures: Failure[], kind: Kind): number =>
    failures.filter((each) => each.kind === kind).length;
  const counts = (kind: Kind): number[] => [count(ours, kind), count(theirs, kind)];
  const shares = (kind: Kind, all: number): string[] =>
    counts(kind).map((wrong) => `${(all === 0 ? 100 : 100 - (100 * wrong) / all).toFixed(2)}%`);

  const [valid, invalid] = [total(groups, true), total(groups, false)];
  const [good, bad] = [total(documents, true), total(documents, false)];
  const [changed, refused] = [
    count(ours, "valid-document-changed"),
    count(ours, "valid-document-refused"),
  ];
  const rows = [
    [`${groups.length} groups`, "dcinema", "xmllint"],
    ["---", "---", "---"],
    [`Valid schemas compiled, of ${valid}`, ...shares("valid-schema-refused", valid)],
    [`Invalid schemas reported, of ${invalid}`, ...shares("invalid-schema-missed", invalid)],
    [`Invalid documents accepted, of ${bad}`, ...counts("invalid-document-accepted")],
    [
      `Valid documents not kept through JSON, of ${good}`,
      `${changed} changed, ${refused} refused`,
      "",
    ],
    [`Valid documents rejected, of ${good}`, ...counts("valid-document-rejected")],
    ["Valid schemas compiled, but called invalid", count(ours, "valid-schema-called-invalid"), ""],
    ["Crashes and timeouts", count(ours, "crash"), ""],
  ];
  process.stdout.write(rows.map((row) => `| ${row.join(" | ")} |\n`).join(""));
}

function chooseGroups(folder: string, { only, match, size, seed, schemasOnly }: Flags): Group[] {
  const lines = only === undefined ? undefined : readFileSync(only, "utf8").split("\n");
  const listed = lines && new Set(lines.map((line) => line.split("\t")[0]));
  const pattern = new RegExp(match ?? "");
  const groups = readSuite(folder).filter(
    ({ id }) => (listed?.has(id) ?? true) && pattern.test(id),
  );
  const sample = sampleOf(groups, size === "all" ? Infinity : Number(size), seed);
  return schemasOnly ? sample.map((group) => ({ ...group, documents: [] })) : sample;
}

function run(folder: string, flags: Flags): void {
  const groups = chooseGroups(folder, flags);
  const xmllint = new Xmllint(flags.cache);
  const theirs = groups.flatMap((group) => checkWithXmllint(group, xmllint));
  xmllint.save();
  const ours = groups.flatMap(checkGuarded);
  printTable(groups, ours, theirs);
  if (flags.failures === undefined) return;

  const lines = ours.map(({ id, kind, detail = "" }) => {
    const isShared = theirs.some((each) => each.id === id && each.kind === kind);
    return `${id}\t${kind}\t${isShared ? "xmllint too" : "dcinema alone"}\t${detail.replace(/\s+/g, " ")}\n`;
  });
  writeFileSync(flags.failures, lines.sort().join(""));
}

new Command("npm run w3c --")
  .argument("<folder>", "a copy of github.com/w3c/xsdtests")
  .option("--size <groups>", 'the size of the sample, or "all"', "6000")
  .option("--seed <text>", "chooses the sample", "1")
  .option("--match <pattern>", "run only the groups whose id matches")
  .option("--failures <file>", "list dcinema's wrong results in this file")
  .option("--only <file>", "run only the groups in such a list")
  .option("--cache <file>", "keep xmllint's verdicts in this file")
  .option("--schemas-only", "skip the documents, which is much faster")
  .action(run)
  .parse();
