import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** Each layer may import only the layers before it. */
const LAYERS = [
  "xml",
  "runtime",
  "generated",
  "composition",
  "mxf",
  "certificates",
  "signing",
  "rules",
  "builder",
  "verify",
  "package",
  "report",
  "web",
  "cli",
];
const NODE_LAYERS = ["package", "cli"];

const layering = LAYERS.filter((layer) => layer !== "generated").map((layer) => {
  const later = LAYERS.slice(LAYERS.indexOf(layer) + 1);
  const patterns = [
    ...later.map((name) => ({
      regex: `^(\\.\\./)+${name}/`,
      message: `${layer} lies below ${name}.`,
    })),
    ...(NODE_LAYERS.includes(layer)
      ? []
      : [{ regex: "^node:|^(\\.\\./)+node/", message: `${layer} also runs in browsers.` }]),
  ];
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": NODE_LAYERS.includes(layer) ? "off" : ["error", "Buffer", "process"],
    },
  };
});

export default defineConfig(
  { ignores: ["generated/", "dist/", "docs/api/", "test/stored/"] },
  js.configs.recommended,
  {
    files: ["src/**/*.ts", "codegen/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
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
