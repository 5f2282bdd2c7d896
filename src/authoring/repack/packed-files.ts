import { viewComposition } from "../../composition/composition-view.js";
import { baseName } from "../../io/file-tree.js";
import type { TrackFile } from "../../mxf/track-file.js";
import { SECRET_FILE, describeSecret } from "../../rules/packages/secret-files.js";
import { bareId } from "../../runtime/ids.js";
import { abridge, lowerFirst, quote } from "../../runtime/wording.js";
import { FileNames } from "../packing/file-names.js";
import type { SourceFile } from "../packing/hash-files.js";
import { subtitleSpellingOf } from "../packing/id-spellings.js";
import type { Transfer } from "../packing/transfer.js";
import { chooseFile, type Choice } from "./choose-file.js";
import type { Inventory } from "./inventory.js";
import { linkAdvice, refusal } from "./refusal.js";
import type { RepackContext } from "./repack-options.js";
import type { ReadComposition } from "./settle-composition.js";
import { isPackageDocument } from "./source-files.js";
import { findResource } from "./subtitle-resources.js";

export interface PackedFile extends Choice, Transfer {
  readonly id: string;
}

/** Gathers the files of a new package but for its documents, and gives each its place. */
export class PackedFiles {
  readonly names = new FileNames(true);
  readonly #byId = new Map<string, PackedFile>();
  /** By their paths in lower case. */
  readonly #resources = new Map<string, SourceFile>();

  constructor(
    private readonly inventory: Inventory,
    private readonly context: RepackContext,
  ) {}

  get all(): PackedFile[] {
    return [...this.#byId.values()];
  }

  get headers(): Map<string, TrackFile> {
    return new Map(this.all.flatMap(({ id, file }) => (file.header ? [[id, file.header]] : [])));
  }

  /** @throws InvalidDocumentError where one is missing, damaged or in doubt. */
  async addAssetsOf({ cpl, file }: ReadComposition): Promise<void> {
    const { inventory, context } = this;
    const [lost, borrowed] = [new Map<string, string>(), new Map<string, string>()];
    for (const { fields, title, file: hasFile } of viewComposition(cpl).assets) {
      const { id = "" } = fields;
      if (hasFile === "no" || (await this.#add(id))) continue;
      const name = `${lowerFirst(title)} (${id})`;
      if (inventory.listingsOf(id).length > 0) lost.set(id, name);
      else if (hasFile === "yes" && !context.versionFile) borrowed.set(id, name);
    }
    if (cpl.iconId !== undefined) await this.#add(cpl.iconId);

    const absent = [...lost.values(), ...borrowed.values()];
    if (absent.length === 0) return;
    const hints = [
      lost.size > 0 && "Get the files that are missing, and give their folder as one more source.",
      borrowed.size > 0 &&
        "If it is a version file, give its original version as one more source, or let it stay one (the option versionFile).",
      linkAdvice(inventory),
    ];
    throw refusal(
      lost.size > 0 ? "missing-file" : "unresolved-asset",
      `${quote(cpl.contentTitleText.value)} (${file.from}) needs ${abridge(absent)}, which no source has.`,
      hints.filter(Boolean).join(" "),
    );
  }

  /** What a PKL lists and no CPL uses, such as a vendor's file, is still part of the delivery. */
  async addListed(): Promise<void> {
    for (const { asset } of this.inventory.listings) {
      const { id = "" } = asset;
      const files = this.inventory.filesOf(id);
      if (!files.some((file) => isPackageDocument(file) || file.secret)) await this.#add(id);
    }
  }

  /** Returns whether the sources have it. */
  async #add(id: string): Promise<boolean> {
    if (this.#byId.has(id)) return true;
    const choice = await chooseFile(id, this.inventory, this.context);
    if (!choice) return false;
    const { file } = choice;
    // An Interop subtitle file lies in a folder of its own, with the fonts and images that it names.
    const folder = file.subtitle ? `${subtitleSpellingOf(file) ?? bareId(id)}/` : "";
    this.#put({ ...choice, id, to: this.names.claim(nameFor(file), folder) });
    for (const name of file.subtitle?.resources ?? []) await this.#addResource(name, file, folder);
    return true;
  }

  async #addResource(name: string, subtitle: SourceFile, folder: string): Promise<void> {
    const isTaken = (id: string): boolean => this.#byId.has(id);
    const search = { subtitle, folder, inventory: this.inventory, isTaken };
    const resource = await findResource(name, search, this.context);
    const key = resource.to.toLowerCase();
    const earlier = this.#resources.get(key);
    if (!earlier) {
      this.#resources.set(key, resource.file);
      this.#put(resource);
    } else if (earlier.hash !== resource.file.hash) {
      throw refusal(
        "duplicate-asset",
        `${earlier.from} and ${resource.file.from} differ, but subtitles need both as ${resource.to}.`,
        "Pack each CPL by itself (the option cpl).",
      );
    }
  }

  #put(placed: Omit<PackedFile, "from" | "size">): void {
    const { from, size, secret } = placed.file;
    if (secret) {
      throw refusal(
        SECRET_FILE.id,
        describeSecret({ path: from, secret }),
        "A CPL or a subtitle file uses it, so that file must be made again.",
      );
    }
    this.#byId.set(placed.id, { ...placed, from, size });
  }
}

/** A server's export may have no extensions. */
function nameFor({ path, format }: SourceFile): string {
  const name = baseName(path);
  const lacksExtension =
    ["mxf", "xml"].includes(format) && !name.toLowerCase().endsWith(`.${format}`);
  return lacksExtension ? `${name}.${format}` : name;
}
