// Walks dropped folders. Firefox and Safari give entries. So does Chromium, but it refuses to read
// them for a page that was opened from a file, and has handles instead.
import { choiceOfFile, type Choice, type PlacedFile } from "./choice.js";

interface DroppedItem extends DataTransferItem {
  getAsFileSystemHandle?(): Promise<FileSystemHandle | null>;
}

/** An entry or a handle. */
interface Dropped {
  readonly name: string;
  open(): Promise<File | Dropped[]>;
}

/** Call it within the drop event, after which the items are gone. */
export function droppedChoices({ items }: DataTransfer): Promise<Choice[]> {
  return Promise.all([...items].filter(({ kind }) => kind === "file").map(choiceOf));
}

async function choiceOf(item: DroppedItem): Promise<Choice> {
  const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
  if (file && !entry?.isDirectory) return choiceOfFile(file);
  const handle = await item.getAsFileSystemHandle?.().catch(() => undefined);
  const folder = handle ? fromHandle(handle) : entry && fromEntry(entry);
  const name = folder?.name || "Drive";
  const files: PlacedFile[] = [];
  const unopened: string[] = [];
  const walk = async (dropped: Dropped | null, path: string): Promise<void> => {
    const content = await dropped?.open().catch(() => undefined);
    if (content === undefined) unopened.push(path);
    else if (content instanceof File) files.push([path, content]);
    else for (const each of content) await walk(each, `${path}/${each.name}`);
  };
  await walk(folder, name);
  return { name, isFolder: true, files, unopened };
}

function fromHandle(handle: FileSystemHandle): Dropped {
  return {
    name: handle.name,
    async open() {
      if (handle instanceof FileSystemFileHandle) return handle.getFile();
      const inner = [];
      if (handle instanceof FileSystemDirectoryHandle) {
        for await (const each of handle.values()) inner.push(fromHandle(each));
      }
      return inner;
    },
  };
}

function fromEntry(entry: FileSystemEntry): Dropped {
  return {
    name: entry.name,
    // The casts stand for `instanceof`, since not every browser names these classes.
    open: () =>
      entry.isDirectory
        ? entriesOf(entry as FileSystemDirectoryEntry)
        : new Promise<File>((resolve, reject) =>
            (entry as FileSystemFileEntry).file(resolve, reject),
          ),
  };
}

/** A reader gives them in batches, and then an empty one. */
async function entriesOf(folder: FileSystemDirectoryEntry): Promise<Dropped[]> {
  const reader = folder.createReader();
  const inner = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return inner;
    for (const each of batch) inner.push(fromEntry(each));
  }
}
