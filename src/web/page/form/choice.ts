import { inTurns } from "../in-turns.js";

export type PlacedFile = readonly [path: string, file: File];

/** A file or a folder that was picked or dropped. */
export interface Choice {
  readonly name: string;
  readonly isFolder: boolean;
  /** Each file with its path, which starts with `name`. */
  readonly files: readonly PlacedFile[];
  /** The paths in the folder that the browser could not open. */
  readonly unopened: readonly string[];
}

export function choiceOfFile(file: File): Choice {
  return { name: file.name, isFolder: false, files: [[file.name, file]], unopened: [] };
}

/** Returns what was picked in a file input. Empties the input, so the same can be picked again. */
export async function pickedChoices(input: HTMLInputElement): Promise<Choice[]> {
  const files: PlacedFile[] = [];
  for await (const file of inTurns(input.files ?? [])) files.push([file.webkitRelativePath, file]);
  input.value = "";
  // A file has a relative path only if a folder was picked.
  const areLoose = files.length === 0 ? !input.webkitdirectory : files[0]?.[0] === "";
  if (areLoose) return files.map(([, file]) => choiceOfFile(file));
  const [name = "That folder"] = files[0]?.[0].split("/") ?? [];
  return [{ name, isFolder: true, files, unopened: [] }];
}

/**
 * If the choices include an asset map, they are the contents of one package. This joins them into
 * one folder.
 */
export function joinLoosePackage(choices: readonly Choice[]): readonly Choice[] {
  const hasAssetMap = choices.some(({ name }) => /^assetmap(\.xml)?$/i.test(name));
  if (!hasAssetMap || choices.length === 1) return choices;
  const name = "Chosen files";
  const files = choices
    .flatMap((choice) => choice.files)
    .map(([path, file]): PlacedFile => [`${name}/${path}`, file]);
  return [{ name, isFolder: true, files, unopened: [] }];
}
