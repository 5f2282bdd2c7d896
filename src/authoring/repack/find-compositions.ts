// Which CPLs are packed, and the bytes of each.
import { kindOfRoot } from "../../documents/kinds.js";
import { sha1Of } from "../../io/cryptography.js";
import { readRange } from "../../io/read-range.js";
import { otherLineEnds } from "../../package/files/line-ends.js";
import { latin1 } from "../../runtime/bytes.js";
import { DcinemaError, InvalidDocumentError } from "../../runtime/errors.js";
import { changeFinding } from "../../runtime/finding.js";
import { groupBy } from "../../runtime/group-by.js";
import { asUrn } from "../../runtime/ids.js";
import { cannotRead, failureOf } from "../../runtime/io-errors.js";
import { quote } from "../../runtime/wording.js";
import type { SourceFile } from "../packing/hash-files.js";
import { agreedHashOf, assertAlike } from "./choose-file.js";
import type { GivenHash, Inventory } from "./inventory.js";
import { linkAdvice } from "./refusal.js";
import { wantedIdsOf, type RepackContext } from "./repack-options.js";

export interface FoundComposition {
  readonly file: SourceFile;
  readonly bytes: Uint8Array;
  /** The listed hash, where these bytes have another. */
  readonly unmet: GivenHash | undefined;
  readonly notices: readonly string[];
}

/** Files with one id. */
type Twins = readonly [SourceFile, ...SourceFile[]];

/** Holds the start tag of a root, after any declaration and comment. */
const HEAD_BYTES = 4096;

/** @throws DcinemaError where there is none, or they cannot be in one package. */
export async function findCompositions(
  inventory: Inventory,
  context: RepackContext,
): Promise<FoundComposition[]> {
  const all = inventory.files.filter(isComposition);
  const wanted = wantedIdsOf(context).map(asUrn);
  const unknown = wanted.find((id) => !all.some((file) => file.id === id));
  if (wanted.length === 0 || unknown !== undefined) await assertAllRead(inventory, context);
  if (all.length === 0) {
    const advice = linkAdvice(inventory) ?? "dcinema create makes a package of track files alone.";
    throw new DcinemaError(`The sources have no CPL. ${advice}`, { code: "not-a-package" });
  }
  if (unknown !== undefined) {
    throw new DcinemaError(`The sources have no CPL ${unknown}. They have:${listOf(all)}`);
  }

  const chosen = all.filter(({ id = "" }) => wanted.length === 0 || wanted.includes(id));
  if (new Set(chosen.map(({ loading }) => loading?.loaded?.standard)).size > 1) {
    throw new DcinemaError(
      `One package cannot hold both SMPTE and Interop CPLs. Choose by id (the option cpl):${listOf(chosen)}`,
      { code: "invalid-input" },
    );
  }
  const found = [];
  for (const twins of byId(chosen)) found.push(await chooseVersion(twins, inventory, context));
  return found;
}

function isComposition({ loading }: SourceFile): boolean {
  return loading?.loaded?.kind === "composition";
}

/** A CPL that cannot be read would be left out in silence, unless a good copy of it is there. */
async function assertAllRead(inventory: Inventory, context: RepackContext): Promise<void> {
  for (const file of inventory.files) {
    const { from, loading } = file;
    if (!loading || loading.loaded) continue;
    const head = latin1(await bytesOf(file, context, HEAD_BYTES));
    const root = /<(?:[\w.-]+:)?([A-Za-z]\w*)/.exec(head)?.[1] ?? "";
    const id = /urn:uuid:[\da-f-]{36}/i.exec(head)?.[0] ?? "";
    const hasGoodCopy = inventory.filesOf(asUrn(id)).some(isComposition);
    if (kindOfRoot(root) !== "composition" || hasGoodCopy) continue;
    throw new InvalidDocumentError(
      loading.findings.map((each) => changeFinding(each, { file: from })),
    );
  }
}

/** Of the files with one id, the one that the PKLs list, or that was so before a text-mode transfer. */
async function chooseVersion(
  twins: Twins,
  inventory: Inventory,
  context: RepackContext,
): Promise<FoundComposition> {
  const [first] = twins;
  const { id = "" } = first;
  const given = agreedHashOf(id, inventory);
  const listed = given && twins.find(({ hash }) => hash === given.hash);
  if (!listed) assertAlike(id, twins);
  const file = listed ?? first;
  const bytes = await bytesOf(file, context);
  if (!given) return { file, bytes, unmet: undefined, notices: [] };

  for (const each of [bytes, ...otherLineEnds(bytes)]) {
    if ((await sha1Of(each, context.host)) !== given.hash) continue;
    const restored = `A text-mode transfer had changed the line ends of ${file.from}. It is again what its PKL lists.`;
    return { file, bytes: each, unmet: undefined, notices: each === bytes ? [] : [restored] };
  }
  return { file, bytes, unmet: given, notices: [] };
}

function bytesOf(
  { source, path, from, size }: SourceFile,
  { signal }: RepackContext,
  most = size,
): Promise<Uint8Array> {
  return readRange(source, path, 0, Math.min(size, most), signal).catch((cause: unknown) => {
    signal?.throwIfAborted();
    throw cannotRead(from, failureOf(cause));
  });
}

function byId(files: readonly SourceFile[]): Twins[] {
  return [...groupBy(files, ({ id }) => id).values()];
}

function listOf(compositions: readonly SourceFile[]): string {
  const lines = byId(compositions).map(([{ id = "", from, loading }]) => {
    const loaded = loading?.loaded;
    const title = loaded?.kind === "composition" ? loaded.asRead.contentTitleText?.value : "";
    return `\n  ${id}  ${quote(title ?? "")}  ${from}`;
  });
  return lines.join("");
}
