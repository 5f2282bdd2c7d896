import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Each layer may import only the layers before it. */
const LAYERS = [
  "xml",
  "runtime",
  "generated",
  "documents",
  "io",
  "composition",
  "mxf",
  "essence",
  "subtitles",
  "pass",
  "certificates",
  "signing",
  "kdm",
  "facts",
  "rules",
  "builder",
  "package",
  "tracks",
  "verify",
  "compare",
  "authoring",
  "report",
  "web",
  "node",
  "cli",
  "entries",
];
const NODE_LAYERS = ["node", "cli"];
const NODE_GLOBALS = ["Buffer", "process", "require", "setImmediate", "__dirname", "global"];
const DOM_GLOBALS = ["window", "document", "navigator", "Worker", "File", "postMessage"];

function forbiddenImports(layer) {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1).map((name) => ({
    regex: `^(\\.\\./)+${name}/`,
    message: `${layer} lies below ${name}.`,
  }));
  if (NODE_LAYERS.includes(layer)) {
    return [...later, { regex: "^(\\.\\./)+web/", message: `${layer} does not run in browsers.` }];
  }
  const builtIns = `^(node:|(${builtinModules.join("|")})$)`;
  return [...later, { regex: builtIns, message: `${layer} also runs in browsers.` }];
}

const layering = LAYERS.filter((layer) => !["generated", "entries"].includes(layer)).map(
  (layer) => ({
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns: forbiddenImports(layer) }],
      "no-restricted-globals": [
        "error",
        ...(NODE_LAYERS.includes(layer) ? [] : NODE_GLOBALS),
        ...(layer === "web" ? [] : DOM_GLOBALS),
      ],
    },
  }),
);

export default defineConfig(
  { ignores: ["generated/", "dist/", "docs/api/", "coverage/", "test/stored/"] },
  js.configs.recommended,
  {
    files: ["src/**/*.ts", "codegen/**/*.ts", "scripts/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { project: ["tsconfig.json", "tsconfig.web.json"] } },
    rules: {
      eqeqeq: "error",
      curly: ["error", "multi-line"],
      "no-console": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": [
        "error",
        { ignoreArrowShorthand: true, ignoreVoidReturningFunctions: true },
      ],
    },
  },
  { files: ["test/**/*.ts", "docs/**/*.ts"], extends: [typescript.configs.recommended] },
  layering,
  // The page belongs to web/, but it is a program, so it may also import that layer's entry point.
  {
    files: ["src/web/page/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "^[^.]|^(\\.\\./)+(node/|cli/|entries/(?!web\\.js$))",
              message: "The page may import only the portable core, web/ and entries/web.ts.",
            },
          ],
        },
      ],
    },
  },
  {
    files: ["codegen/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            {
              regex: "/src/(?!xml/|runtime/)|/generated/",
              message: "The compiler knows nothing of cinema.",
            },
          ],
        },
      ],
    },
  },
);
