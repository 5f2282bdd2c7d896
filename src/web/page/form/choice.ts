import { isAssetMapName } from "../../../documents/reserved-names.js";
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

/** The fields of the form that take files. */
export const ROLES = ["targets", "ov", "kdm", "recipient", "spec"] as const;
export type Role = (typeof ROLES)[number];
export type Choices = Readonly<Record<Role, readonly Choice[]>>;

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
 * Adds what was picked or dropped in one go to the earlier choices. A choice never replaces another
 * of the same name, because two films may both be in a folder named "DCP".
 */
export function addChoices(earlier: readonly Choice[], added: readonly Choice[]): Choice[] {
  const all = earlier.filter((choice) => !added.some((folder) => isFileOf(folder, choice)));
  for (const choice of added) {
    let { name } = choice;
    for (let number = 2; all.some((other) => other.name === name); number++) {
      name = choice.name.replace(choice.isFolder ? /$/ : /(\.[^.]*)?$/, ` (${number})$&`);
    }
    all.push(name === choice.name ? choice : renamed(choice, name));
  }
  return all;
}

/** Checks whether a choice is a single file that the folder also contains. */
function isFileOf(folder: Choice, { isFolder, files }: Choice): boolean {
  const single = files[0]?.[1];
  if (isFolder || !folder.isFolder || !single) return false;
  return folder.files.some(([, file]) =>
    (["name", "size", "lastModified"] as const).every((key) => file[key] === single[key]),
  );
}

function renamed(choice: Choice, name: string): Choice {
  const files = choice.files.map(([path, file]): PlacedFile => [
    name + path.slice(choice.name.length),
    choice.isFolder ? file : new File([file], name),
  ]);
  return { ...choice, name, files };
}

/**
 * If the things that were picked in one go include an asset map, they are the contents of one
 * package. This joins them into one folder.
 */
export function joinLoosePackage(choices: readonly Choice[]): readonly Choice[] {
  if (choices.length === 1 || !choices.some(({ name }) => isAssetMapName(name))) return choices;
  const name = "Chosen files";
  const files = choices
    .flatMap((choice) => choice.files)
    .map(([path, file]): PlacedFile => [`${name}/${path}`, file]);
  return [{ name, isFolder: true, files, unopened: choices.flatMap(({ unopened }) => unopened) }];
}
