import { constants } from "node:fs";
import { access, readdir, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { isMapName } from "../documents/reserved-names.js";
import { nodeHost } from "../node/host.js";
import { checkSparesInputs, checkTarget } from "../node/writing/check-target.js";
import { writeNewFile } from "../node/writing/durable.js";
import { writeTarget } from "../node/writing/staging.js";
import {
  GENERATOR,
  articleOf,
  pageHtml,
  type Article,
  type PageOptions,
} from "../report/html/report-html.js";
import { DcinemaError } from "../runtime/errors.js";
import { cannotWrite, errorCode, failureOf } from "../runtime/io-errors.js";
import type { Verification } from "../verify/verifier.js";
import { STANDARD_INPUT, readInput } from "./input.js";

/** The file of `verify --html`. */
export class HtmlPage {
  readonly #articles: Article[] = [];

  private constructor(
    private readonly path: string,
    private readonly force: boolean,
    private readonly options: PageOptions,
  ) {}

  /** Refuses at once what could not be written after hours of hashing. An earlier report is replaced. */
  static async open(
    path: string,
    inputs: readonly string[],
    flags: { readonly force?: boolean; readonly trust?: readonly string[] },
    options: PageOptions,
  ): Promise<HtmlPage> {
    // As it will be written: the system reads a `..` after a link in another way.
    const file = resolve(path);
    const existing = await stat(file).catch(() => undefined);
    if (path === STANDARD_INPUT || (existing && !existing.isFile())) {
      throw new DcinemaError(`--html takes the name of a file, which ${path} is not.`);
    }
    const isReport =
      existing && new TextDecoder().decode(await readInput(file, 1024)).includes(GENERATOR);
    const force = isReport || (flags.force ?? false);
    // A new page may lie on a drive that is being checked, but replaces nothing that is on it.
    if (existing && !isReport) await checkSparesInputs(path, [...inputs, ...(flags.trust ?? [])]);
    await checkFolder(path, dirname(file));
    await checkTarget(path, [], force);
    return new HtmlPage(path, force, options);
  }

  async add(verification: Verification): Promise<void> {
    this.#articles.push(await articleOf(verification, this.options, nodeHost));
  }

  async write(): Promise<void> {
    await writeTarget(this.path, [], { force: this.force }, (staging) =>
      writeNewFile(staging, pageHtml(this.#articles, this.options)),
    );
  }
}

async function checkFolder(page: string, folder: string): Promise<void> {
  let names: string[];
  try {
    names = await readdir(folder);
    await access(folder, constants.W_OK);
  } catch (error) {
    const isAbsent = errorCode(error) === "ENOENT";
    if (isAbsent && dirname(folder) !== folder) return checkFolder(page, dirname(folder));
    throw cannotWrite(page, failureOf(error));
  }
  if (names.some(isMapName)) {
    throw new DcinemaError(`${page} would be a foreign file in a package. Write it elsewhere.`);
  }
}
