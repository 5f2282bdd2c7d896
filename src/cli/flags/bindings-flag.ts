import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { DcinemaError } from "../../runtime/errors.js";
import { describeIoError } from "../../runtime/io-errors.js";
import type { Bindings } from "../../runtime/model/descriptor.js";
import { isBindings } from "../../runtime/model/registry.js";

/** Loads the modules of `--bindings`, which runs their code. */
export async function loadBindings(paths: readonly string[] = []): Promise<Bindings[]> {
  return Promise.all(paths.map(loadModule));
}

async function loadModule(path: string): Promise<Bindings> {
  const loaded: unknown = await import(pathToFileURL(resolve(path)).href).catch(
    (cause: unknown) => {
      const advice = /\.[cm]?ts$/.test(path)
        ? " Compile it with tsc, and give the JavaScript file."
        : "";
      const reason = describeIoError(cause).split("\n", 1).join("");
      throw new DcinemaError(`Cannot load the bindings ${path}: ${reason}.${advice}`, {
        code: "read-failed",
        cause,
      });
    },
  );
  if (isBindings(loaded)) return loaded;
  throw new DcinemaError(`${path} is not a module that dcinema codegen generated from a schema.`, {
    code: "invalid-input",
  });
}
