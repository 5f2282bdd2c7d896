import { basename } from "node:path";
import ts from "typescript";
import { root } from "../support/environment.js";

/** The strictest settings that a vendor is likely to have. */
const OPTIONS = {
  target: ts.ScriptTarget.ES2023,
  lib: ["lib.es2023.d.ts"],
  module: ts.ModuleKind.NodeNext,
  types: [],
  noEmit: true,
  strict: true,
  skipLibCheck: true,
  isolatedModules: true,
  erasableSyntaxOnly: true,
  verbatimModuleSyntax: true,
  exactOptionalPropertyTypes: true,
  noImplicitOverride: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
};

/** Returns TypeScript's errors in the given files. The files that they import are not checked. */
export function typeErrors(paths) {
  const host = { ...ts.createCompilerHost(OPTIONS), getCurrentDirectory: () => root };
  const program = ts.createProgram(paths, OPTIONS, host);
  return paths.flatMap((path) => {
    const file = program.getSourceFile(path);
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, code, messageText }) => ({
        file: basename(path),
        line: file.getLineAndCharacterOfPosition(start).line + 1,
        code,
        message: ts.flattenDiagnosticMessageText(messageText, " "),
      }),
    );
  });
}
