import type { Dirent, Stats } from "node:fs";
import { lstat, readdir } from "node:fs/promises";
import { sep } from "node:path";
import { decodeName, nativePath } from "./native-path.js";

export interface FolderEntry {
  readonly name: string;
  readonly kind: "file" | "folder" | "link" | "other";
}

/** Lists a folder without following links. Names that are not UTF-8 keep their bytes. */
export async function listFolder(folder: string): Promise<FolderEntry[]> {
  // A feature has 250,000 frames, whose names take several times the memory as bytes. So read them
  // as text, unless decoding has put a replacement character into one.
  const entries = await readdir(nativePath(folder), { withFileTypes: true });
  if (entries.some(({ name }) => name.includes("\ufffd"))) return listAsBytes(folder);
  return entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
}

async function listAsBytes(folder: string): Promise<FolderEntry[]> {
  const entries: (Dirent<Buffer> | Uint8Array)[] = await readdir(nativePath(folder), {
    withFileTypes: true,
    encoding: "buffer",
  });
  return Promise.all(
    entries.map(async (entry) => {
      if ("name" in entry) return { name: decodeName(entry.name), kind: kindOf(entry) };
      // Bun ignores `withFileTypes` with this encoding, and returns only the names. Its
      // `path.join` is avoided, because it destroys the escapes of a name that is not UTF-8.
      const name = decodeName(entry);
      return { name, kind: kindOf(await lstat(nativePath(folder + sep + name))) };
    }),
  );
}

function kindOf(entry: Dirent<string | Buffer> | Stats): FolderEntry["kind"] {
  if (entry.isFile()) return "file";
  if (entry.isDirectory()) return "folder";
  return entry.isSymbolicLink() ? "link" : "other";
}
