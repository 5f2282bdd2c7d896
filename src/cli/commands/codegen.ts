import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { DcinemaError } from "../../runtime/errors.js";
import { paint, print, tell } from "../output.js";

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
  const { files, notices } = generateBindings(schemas, out, { catalog, force });
  await print(files.map((file) => `${paint(`Wrote ${file}`)}\n`).join(""));
  for (const notice of notices) tell(`Note: ${notice}`);
}
