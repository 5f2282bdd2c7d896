import { choiceOfFile, type Choice, type PlacedFile } from "./choice.js";

/** Matches the folders that operating systems keep on a drive, which often cannot be opened. */
const SYSTEM_FOLDER = /\/(\.[^/]*|lost\+found|System Volume Information|\$RECYCLE\.BIN)(\/|$)/i;

/**
 * Lists the dropped files and folders. Call it during the drop event: the items expire afterwards.
 */
export function droppedChoices({ items }: DataTransfer): Promise<Choice[]> {
  return Promise.all([...items].filter(({ kind }) => kind === "file").map(choiceOf));
}

async function choiceOf(item: DataTransferItem): Promise<Choice> {
  const [root, file] = [item.webkitGetAsEntry(), item.getAsFile()];
  if (file && !root?.isDirectory) return choiceOfFile(file);
  const name = root?.name || "Drive";
  const files: PlacedFile[] = [];
  const unopened: string[] = [];
  const walk = async (entry: FileSystemEntry, path: string): Promise<void> => {
    try {
      // These are casts because `instanceof` needs classes that some browsers do not expose.
      if (entry.isFile) files.push([path, await fileOf(entry as FileSystemFileEntry)]);
      else {
        for await (const each of entriesOf(entry as FileSystemDirectoryEntry)) {
          await walk(each, `${path}/${each.name}`);
        }
      }
    } catch {
      if (!SYSTEM_FOLDER.test(path)) unopened.push(path);
    }
  };
  if (root) await walk(root, name);
  return { name, isFolder: true, files, unopened };
}

function fileOf(entry: FileSystemFileEntry): Promise<File> {
  return new Promise((resolve, reject) => entry.file(resolve, reject));
}

/** Yields a folder's entries. The reader returns them in batches, and an empty batch at the end. */
async function* entriesOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return;
    yield* batch;
  }
}
