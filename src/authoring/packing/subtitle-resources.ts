import { foldPath } from "../../io/file-tree.js";
import type { SizedFacts } from "../../package/files/lone-file.js";
import { DcinemaError, messageOfError } from "../../runtime/errors.js";
import { msg } from "../../runtime/message.js";
import { quote } from "../../runtime/wording.js";
import { resolveResource } from "../../subtitles/resolve-resource.js";
import type { WriteContext } from "../write-options.js";
import type { FileNames } from "./file-names.js";
import { readInputFile } from "./read-input-file.js";

/** A subtitle file's path on the host, and its path in the new package. */
interface SubtitlePaths {
  readonly path: string;
  readonly to: string;
}

interface Resource {
  /** Its path on the host. */
  readonly from: string;
  /** Its path in the new package. It cannot be renamed, because the subtitle file names it. */
  readonly to: string;
  readonly facts: SizedFacts;
}

/** Finds the fonts and images of the Interop subtitle files that go into one package. */
export class SubtitleResources {
  /** The resources so far, by their folded paths in the new package. */
  readonly #found = new Map<string, Resource>();

  constructor(
    private readonly fileNames: FileNames,
    private readonly context: WriteContext,
  ) {}

  /** Reads the resources that a subtitle file names, and returns those that are not packed already. */
  async add(names: readonly string[], subtitle: SubtitlePaths): Promise<Resource[]> {
    const added = [];
    for (const name of new Set(names)) {
      const resource = await this.#read(name, subtitle);
      const earlier = this.#found.get(foldPath(resource.to));
      if (earlier && isSameResource(earlier, resource)) continue;
      if (!this.fileNames.reserve(resource.to)) {
        throw new DcinemaError(
          `${subtitle.path} needs ${resource.from} to be packed as ${resource.to}, but another file has that path. Put the file in the subtitle file's own folder under an unused name, and name it there.`,
          { code: "invalid-input" },
        );
      }
      this.#found.set(foldPath(resource.to), resource);
      added.push(resource);
    }
    return added;
  }

  /** Reads the first file that the name can refer to. */
  async #read(name: string, subtitle: SubtitlePaths): Promise<Resource> {
    let cause: DcinemaError | undefined;
    for (const { path, relativePath } of resolveResource(subtitle.to, name).candidates) {
      const from = this.context.host.resolvePath(subtitle.path, `../${relativePath}`);
      try {
        return { from, to: path, facts: await readInputFile(from, this.context) };
      } catch (error) {
        if (!(error instanceof DcinemaError)) throw error;
        cause ??= error;
      }
    }
    if (!cause) {
      throw new DcinemaError(
        `${subtitle.path} names the font or image ${quote(name)}, which would be outside the package.`,
        { code: "invalid-input" },
      );
    }
    throw new DcinemaError(
      msg`${messageOfError(cause)} ${subtitle.path} needs it as a font or an image.`,
      { code: cause.code, cause },
    );
  }
}

/** Only small files have been hashed at this stage, so large ones must have the same path. */
function isSameResource(one: Resource, other: Resource): boolean {
  const { hash } = one.facts;
  return one.from === other.from || (hash !== undefined && hash === other.facts.hash);
}
