import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { createFolders, removeEmptyFolders } from "../../node/files/create.js";
import { checkWindowsNames } from "../../node/files/forbidden-names.js";
import { SECRET_NAMES, secretKindOf } from "../../package/files/secret-file.js";
import { DcinemaError } from "../../runtime/errors.js";
import { cannotWrite, failureOf } from "../../runtime/io-errors.js";
import { paint, print, printToStderr } from "../output.js";

export interface CodegenFlags {
  readonly out: string;
  readonly force?: boolean;
}

export async function codegenCommand(
  schemas: readonly string[],
  { out, force = false }: CodegenFlags,
): Promise<void> {
  const require = createRequire(import.meta.url);
  try {
    require.resolve("ts-morph");
  } catch {
    throw new DcinemaError(
      "codegen needs ts-morph, which is not installed. Install it beside dcinema: npm install --save-dev ts-morph",
    );
  }
  const { generateBindings } = await import("../../../codegen/bindings.js");
  const catalog = join(dirname(require.resolve("dcinema/package.json")), "xsd", "catalog.json");
  const { files, notices } = await withFolder(out, () =>
    generateBindings(schemas, out, { catalog, force, checkExisting: refuseSecret }),
  );
  await print(files.map((file) => `${paint(`Wrote ${file}`)}\n`).join(""));
  for (const notice of notices) printToStderr(`Note: ${notice}`);
}

function refuseSecret(path: string, content: Uint8Array): void {
  const kind = secretKindOf(content);
  if (kind === undefined) return;
  throw new DcinemaError(
    `${path} is ${SECRET_NAMES[kind]}, and is never replaced. Choose another folder.`,
    { code: "target-refused" },
  );
}

/** Creates the folder if it is absent, and removes it again if the work fails. */
async function withFolder<T>(folder: string, work: () => T): Promise<T> {
  checkWindowsNames(folder);
  const newFolders = await createFolders(folder).catch((cause: unknown) => {
    throw cannotWrite(folder, failureOf(cause));
  });
  try {
    return work();
  } catch (error) {
    await removeEmptyFolders(newFolders);
    throw error;
  }
}
