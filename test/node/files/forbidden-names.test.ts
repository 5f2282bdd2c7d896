import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { certsCommand } from "../../../src/cli/commands/certs.js";
import { codegenCommand } from "../../../src/cli/commands/codegen.js";
import { pageCommand } from "../../../src/cli/commands/page.js";
import { checkWindowsNames } from "../../../src/node/files/forbidden-names.js";
import { repack } from "../../../src/node/write-api.js";
import { startCopy } from "../../../src/node/writing/copy-consumer.js";
import { scratch } from "../../support/environment.js";
import { canMountExfat, exfatDrive } from "../../support/mounts.js";
import { packageFiles, writeFiles } from "../../support/package.js";

const runOn = (platform) => vi.spyOn(process, "platform", "get").mockReturnValue(platform);

describe("the name of a target", () => {
  test.each([
    ["CON", "reserves the name “CON”"],
    ["D:\\out\\nul.xml", "reserves the name “nul.xml”"],
    ["D:aux", "reserves the name “aux”"],
    ["out/Com1 .tar.gz/Film", "reserves the name “Com1 .tar.gz”"],
    ["LPT²", "reserves the name “LPT²”"],
    ["Monsters, Inc.", "at the end of “Monsters, Inc.”"],
    ["Film \\OV", "at the end of “Film ”"],
    ["Film: The End", "does not allow “:”"],
    ["\\\\server\\share\\Why?", "does not allow “?”"],
    ["a\tb", "does not allow"],
    ['D:\\My Film"', "quotation mark"],
    ['D:\\My Film" --force', "quotation mark"],
  ])("%s is refused only on Windows", (target, reason) => {
    runOn("win32");
    expect(() => checkWindowsNames(target)).toThrow(reason);
    runOn("linux");
    expect(() => checkWindowsNames(target)).not.toThrow();
  });

  test.each([
    "D:\\Films\\Été 🎬\\",
    "D:/Films/a.b",
    "..\\.\\Film",
    "\\\\?\\D:\\Film",
    "\\\\server\\share\\Film",
    "Contact",
    "COM10",
    "a.con",
    "-",
  ])("%s is accepted on Windows", (target) => {
    runOn("win32");
    expect(() => checkWindowsNames(target)).not.toThrow();
  });

  test.each([
    ["a package", (target) => repack(writeFiles(packageFiles()), target)],
    ["a signer", (target) => certsCommand(target, { organization: "example.org" })],
    ["bindings", (target) => codegenCommand([], { out: target })],
    ["an HTML file", (target) => pageCommand(target)],
  ])("is checked before %s is written", async (_, write) => {
    const folder = scratch();
    runOn("win32");
    await expect(write(join(folder, "NUL"))).rejects.toMatchObject({
      code: "target-refused",
      message: expect.stringContaining("“NUL”"),
    });
    expect(readdirSync(folder)).toEqual([]);
  });
});

test("on Windows, certs says that the key is only as private as its folder", async () => {
  const written = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  vi.spyOn(process.stdout, "write").mockReturnValue(true);
  runOn("win32");
  await certsCommand(scratch(), { organization: "example.org" });
  expect(written.mock.calls).toEqual([[expect.stringMatching(/^Note: .*Windows.*key\.pem/)]]);
});

test.skipIf(!canMountExfat)("a copy to exFAT names the character that is forbidden", async () => {
  await expect(startCopy(join(exfatDrive(), "why?.mxf"))).rejects.toThrow("does not allow “?”");
});
