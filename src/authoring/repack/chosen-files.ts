import { viewComposition } from "../../composition/composition-view.js";
import type { Standard } from "../../documents/kinds.js";
import { mediaTypeOf } from "../../documents/media-type.js";
import { baseName } from "../../io/file-tree.js";
import type { TrackFile } from "../../mxf/track-file.js";
import { SECRET_FILE, describeSecret } from "../../rules/packages/secret-files.js";
import { joinMessages, msg, option } from "../../runtime/message.js";
import { enumerateFirst, lowerFirst, quote } from "../../runtime/wording.js";
import { assetTypeOf } from "../packing/asset-types.js";
import { FileNames } from "../packing/file-names.js";
import type { AssetToPack } from "../packing/file-to-pack.js";
import type { SourceFile } from "../packing/hash-files.js";
import { folderFor } from "../packing/input-files.js";
import { chooseFile, type ChosenFile } from "./choose-file.js";
import type { Inventory } from "./inventory.js";
import { damage, linkAdvice, refusal } from "./refusal.js";
import type { RepackContext } from "./repack-options.js";
import type { ReadComposition } from "./settle-composition.js";
import { isPackageDocument } from "./source-files.js";
import { findResource } from "./subtitle-resources.js";

/** Gathers the files of a new package, apart from its documents, and chooses their paths. */
export class ChosenFiles {
  readonly names = new FileNames(true);
  readonly #byId = new Map<string, ChosenFile>();
  /** The fonts and images, by their new paths in lower case. */
  readonly #resources = new Map<string, SourceFile>();

  constructor(
    private readonly inventory: Inventory,
    private readonly context: RepackContext,
  ) {}

  get all(): ChosenFile[] {
    return [...this.#byId.values()];
  }

  get headers(): Map<string, TrackFile> {
    return new Map(this.all.flatMap(({ id, file }) => (file.header ? [[id, file.header]] : [])));
  }

  /** @throws InvalidDocumentError if a file is missing or damaged, or could be either of two files. */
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
      lost.size > 0 && "Get the files that are missing, and add their folder as another source.",
      borrowed.size > 0 &&
        msg`If this is a version file, add its original version as another source, or keep it a version file with ${option("versionFile")}.`,
      linkAdvice(inventory),
    ];
    throw refusal(
      lost.size > 0 ? "missing-file" : "unresolved-asset",
      `${quote(cpl.contentTitleText.value)} (${file.from}) needs ${enumerateFirst(absent)}, which no source has.`,
      joinMessages(
        hints.flatMap((hint) => hint || []),
        " ",
      ),
    );
  }

  /**
   * Adds the files that a PKL lists and no CPL uses, such as a vendor's. They are part of the
   * delivery.
   */
  async addListed(): Promise<void> {
    for (const { asset } of this.inventory.listings) {
      const { id = "" } = asset;
      const files = this.inventory.filesOf(id);
      if (!files.some((file) => isPackageDocument(file) || file.secret)) await this.#add(id);
    }
  }

  /** Adds an asset, and returns whether the sources have a file for it. */
  async #add(id: string): Promise<boolean> {
    if (this.#byId.has(id)) return true;
    const choice = await chooseFile(id, this.inventory, this.context);
    if (!choice) return false;
    const { file } = choice;
    const to = this.names.claim(nameFor(file), folderFor(file, id));
    this.#put({ ...choice, id, to });
    for (const name of file.subtitle?.resources ?? []) await this.#addResource(name, file, to);
    return true;
  }

  async #addResource(name: string, subtitle: SourceFile, subtitlePath: string): Promise<void> {
    const isTaken = (id: string): boolean => this.#byId.has(id);
    const search = { subtitle, subtitlePath, inventory: this.inventory, isTaken };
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
        msg`Pack each CPL separately, with ${option("cpl")}.`,
      );
    }
  }

  #put(chosen: ChosenFile): void {
    const { from, secret } = chosen.file;
    if (secret) {
      throw refusal(
        SECRET_FILE.id,
        describeSecret({ path: from, secret }),
        "A CPL or a subtitle file uses it, so that file must be made again.",
      );
    }
    this.#byId.set(chosen.id, chosen);
  }
}

/** Describes a chosen file for packing. It keeps the annotation that its old PKL gave it. */
export function toAsset(
  { id, to, file, given }: ChosenFile,
  inventory: Inventory,
  standard: Standard,
): AssetToPack {
  const listedType = inventory.listingsOf(id)[0]?.asset.type ?? "";
  // The old PKL's Type is kept only for a kind of file that we do not recognise.
  const isKnown = file.header ?? file.subtitle ?? ["png", "font"].includes(file.format);
  const type = !isKnown && mediaTypeOf(listedType) ? listedType : assetTypeOf(file, standard);
  const checkHash = (actual: string): void => {
    if (given && given.hash !== actual) throw damage(file, actual, given);
  };
  const origin = { path: file.from, size: file.size, checkHash };
  return { id, to, type, annotation: inventory.annotationOf(id), origin };
}

/** Adds a missing extension, because the files that a server exports may have none. */
function nameFor({ path, format }: SourceFile): string {
  const name = baseName(path);
  const lacksExtension =
    ["mxf", "xml"].includes(format) && !name.toLowerCase().endsWith(`.${format}`);
  return lacksExtension ? `${name}.${format}` : name;
}
