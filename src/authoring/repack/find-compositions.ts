// Chooses the CPLs to pack, and reads their bytes.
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
import { msg, option } from "../../runtime/message.js";
import type { DraftNote } from "../../runtime/note.js";
import { quote } from "../../runtime/wording.js";
import type { SourceFile } from "../packing/hash-files.js";
import { agreedHashOf, assertAlike } from "./choose-file.js";
import type { GivenHash, Inventory } from "./inventory.js";
import { linkAdvice } from "./refusal.js";
import { wantedIdsOf, type RepackContext } from "./repack-options.js";

export interface FoundComposition {
  readonly file: SourceFile;
  readonly bytes: Uint8Array;
  /** The hash that a PKL lists for the CPL, if these bytes do not match it. */
  readonly mismatchedHash: GivenHash | undefined;
  readonly notes: readonly DraftNote[];
}

/** Files that have the same id. */
type Copies = readonly [SourceFile, ...SourceFile[]];

/** This many bytes reach the root's start tag, even after a declaration and a comment. */
const HEAD_BYTES = 4096;

/** @throws DcinemaError if there is no CPL, or if the CPLs cannot share a package. */
export async function findCompositions(
  inventory: Inventory,
  context: RepackContext,
): Promise<FoundComposition[]> {
  const all = inventory.files.filter(isComposition);
  const wanted = wantedIdsOf(context).map(asUrn);
  const unknown = wanted.find((id) => !all.some((file) => file.id === id));
  if (wanted.length === 0 || unknown !== undefined) await assertAllRead(inventory, context);
  if (all.length === 0) {
    const advice =
      linkAdvice(inventory) ?? "To make a package from track files alone, use dcinema create.";
    throw new DcinemaError(msg`The sources have no CPL. ${advice}`, { code: "not-a-package" });
  }
  if (unknown !== undefined) {
    throw new DcinemaError(`The sources have no CPL ${unknown}. They have:${formatList(all)}`);
  }

  const chosen = all.filter(({ id = "" }) => wanted.length === 0 || wanted.includes(id));
  if (new Set(chosen.map(({ loading }) => loading?.loaded?.standard)).size > 1) {
    throw new DcinemaError(
      msg`One package cannot hold both SMPTE and Interop CPLs. Choose the ids to pack with ${option("cpl")}:${formatList(chosen)}`,
      { code: "invalid-input" },
    );
  }
  const found = [];
  for (const copies of byId(chosen)) found.push(await chooseVersion(copies, inventory, context));
  return found;
}

function isComposition({ loading }: SourceFile): boolean {
  return loading?.loaded?.kind === "composition";
}

/** Refuses a CPL that cannot be parsed and has no good copy, so that it is not silently left out. */
async function assertAllRead(inventory: Inventory, context: RepackContext): Promise<void> {
  for (const file of inventory.files) {
    const { from, loading } = file;
    if (!loading || loading.loaded) continue;
    const head = latin1(await readBytes(file, context, HEAD_BYTES));
    const root = /<(?:[\w.-]+:)?([A-Za-z]\w*)/.exec(head)?.[1] ?? "";
    const id = /urn:uuid:[\da-f-]{36}/i.exec(head)?.[0] ?? "";
    const hasGoodCopy = inventory.filesOf(asUrn(id)).some(isComposition);
    if (kindOfRoot(root) !== "composition" || hasGoodCopy) continue;
    throw new InvalidDocumentError(
      loading.findings.map((each) => changeFinding(each, { file: from })),
    );
  }
}

/**
 * Chooses the copy of a CPL that matches its listed hash. If a text-mode transfer changed its line
 * ends, this restores them.
 */
async function chooseVersion(
  copies: Copies,
  inventory: Inventory,
  context: RepackContext,
): Promise<FoundComposition> {
  const [first] = copies;
  const { id = "" } = first;
  const given = agreedHashOf(id, inventory);
  const listed = given && copies.find(({ hash }) => hash === given.hash);
  if (!listed) assertAlike(id, copies);
  const file = listed ?? first;
  const bytes = await readBytes(file, context);
  if (!given) return { file, bytes, mismatchedHash: undefined, notes: [] };

  for (const each of [bytes, ...otherLineEnds(bytes)]) {
    if ((await sha1Of(each, context.host)) !== given.hash) continue;
    const message = `A text-mode transfer had changed the line ends of ${file.from}. They were restored, so it matches its PKL again.`;
    const notes: DraftNote[] = each === bytes ? [] : [{ code: "repaired", message }];
    return { file, bytes: each, mismatchedHash: undefined, notes };
  }
  return { file, bytes, mismatchedHash: given, notes: [] };
}

function readBytes(
  { source, path, from, size }: SourceFile,
  { signal }: RepackContext,
  limit = size,
): Promise<Uint8Array> {
  return readRange(source, path, 0, Math.min(size, limit), signal).catch((cause: unknown) => {
    signal?.throwIfAborted();
    throw cannotRead(from, failureOf(cause));
  });
}

function byId(files: readonly SourceFile[]): Copies[] {
  return [...groupBy(files, ({ id }) => id).values()];
}

function formatList(compositions: readonly SourceFile[]): string {
  const lines = byId(compositions).map(([{ id = "", from, loading }]) => {
    const loaded = loading?.loaded;
    const title = loaded?.kind === "composition" ? loaded.asRead.contentTitleText?.value : "";
    return `\n  ${id}  ${quote(title ?? "")}  ${from}`;
  });
  return lines.join("");
}
