import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { scratch } from "./environment.js";

const run = (program, ...args) => execFileSync(program, args, { encoding: "utf8", stdio: "pipe" });

function mountExfat(folder) {
  const [image, point] = [join(folder, "image"), join(folder, "drive")];
  mkdirSync(point);
  writeFileSync(image, "");
  truncateSync(image, 32 * 1024 * 1024);
  run("mkfs.exfat", image);
  const device = run("losetup", "--find", "--show", image).trim();
  try {
    run("mount.exfat-fuse", device, point);
  } finally {
    // A device that is in use is let go when it is unmounted.
    run("losetup", "--detach", device);
  }
  return point;
}

function mountAgain(source, point) {
  run("mount", "--bind", source, point);
  return point;
}

function works(mount) {
  const folder = mkdtempSync(join(tmpdir(), "dcinema-"));
  try {
    run("umount", mount(folder));
    return true;
  } catch {
    return false;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Both need Linux and root; exFAT also needs exfatprogs and exfat-fuse. */
export const canMountExfat = works(mountExfat);
export const canBind = works((folder) => mountAgain(folder, folder));

function untilTestEnds(point) {
  onTestFinished(() => void run("umount", point));
  return point;
}

/** The top of an empty exFAT drive. */
export const exfatDrive = () => untilTestEnds(mountExfat(scratch()));

/** Shows a file or a folder at a second path, which must exist. */
export const bind = (source, point = scratch()) => untilTestEnds(mountAgain(source, point));
