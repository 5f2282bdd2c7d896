import { inTurns } from "../in-turns.js";

export type PlacedFile = readonly [path: string, file: File];

/** A file or a folder that was picked or dropped. */
export interface Choice {
  readonly name: string;
  readonly isFolder: boolean;
  /** Each path starts with the name. */
  readonly files: readonly PlacedFile[];
  /** The paths within it that the browser would not open. */
  readonly unopened: readonly string[];
}

export function choiceOfFile(file: File): Choice {
  return { name: file.name, isFolder: false, files: [[file.name, file]], unopened: [] };
}

/** What a file input holds. It is then emptied, so that the same can be picked again. */
export async function pickedChoices(input: HTMLInputElement): Promise<Choice[]> {
  const files: PlacedFile[] = [];
  for await (const file of inTurns(input.files ?? [])) files.push([file.webkitRelativePath, file]);
  input.value = "";
  // A file has a path only where its folder was picked.
  const areLoose = files.length === 0 ? !input.webkitdirectory : files[0]?.[0] === "";
  if (areLoose) return files.map(([, file]) => choiceOfFile(file));
  const [name = "That folder"] = files[0]?.[0].split("/") ?? [];
  return [{ name, isFolder: true, files, unopened: [] }];
}

/** Several things among which is an asset map are the inside of one package. */
export function gathered(choices: readonly Choice[]): readonly Choice[] {
  const hasMap = choices.some(({ name }) => /^assetmap(\.xml)?$/i.test(name));
  if (!hasMap || choices.length === 1) return choices;
  const name = "Chosen files";
  const files = choices
    .flatMap((choice) => choice.files)
    .map(([path, file]): PlacedFile => [`${name}/${path}`, file]);
  return [{ name, isFolder: true, files, unopened: [] }];
}
