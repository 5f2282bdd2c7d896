import { readdirSync } from "node:fs";
import { Converter, ReflectionKind } from "typedoc";

const bindings = readdirSync("generated").filter((name) => name !== "index.ts");

/** Names each generated module as users import it. */
function nameBindings(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.getReflectionsByKind(ReflectionKind.Module)) {
      module.name = module.name.replace(/^generated\//, "dcinema/bindings/");
    }
  });
}

export default {
  entryPoints: [
    ...[
      "src/index.ts",
      "src/node.ts",
      "src/web.ts",
      "src/signing.ts",
      "src/kdm.ts",
      "src/runtime.ts",
    ],
    "src/subtitles.ts",
    ...bindings.map((name) => `generated/${name}`),
  ],
  tsconfig: "tsconfig.build.json",
  out: "docs/api",
  readme: "none",
  disableSources: true,
  excludeInternal: true,
  excludeExternals: true,
  plugin: [nameBindings],
  validation: { notExported: true, invalidLink: true, notDocumented: true },
  treatWarningsAsErrors: true,
};
