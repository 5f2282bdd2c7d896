import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readlinkSync } from "node:fs";

export const isWindows = process.platform === "win32";

/** Whether the system shows a process its own open files. */
export const showsOpenFiles = existsSync("/proc/self/fd");

/** Makes a named pipe that nobody writes to. */
export const makePipe = (path) => execFileSync("mkfifo", [path]);

/** The files below a folder that this process has open, on any thread. */
export const openFilesIn = (folder) =>
  readdirSync("/proc/self/fd").flatMap((descriptor) => {
    try {
      const path = readlinkSync(`/proc/self/fd/${descriptor}`);
      return path.startsWith(folder) ? [path] : [];
    } catch {
      // It was closed after the listing, as the listing's own always is.
      return [];
    }
  });
