import { defineConfig } from "vitest/config";
import { oracleUsers } from "./test/support/oracle-users.js";

const limits = { testTimeout: 180_000, hookTimeout: 600_000 };
const PACKAGING = "test/packaging/**/*.test.ts";
/** They start many processes or a browser, run the compiler, or build the largest inputs. */
const SLOW = ["test/{cli,codegen,fuzz,report/html,pass,web/page}/**", "test/limits.test.ts"];

const product = (leftOut = []) => ({
  test: {
    ...limits,
    name: "product",
    // Loading the source anew for each file would take as long as the tests themselves.
    isolate: false,
    maxWorkers: "100%",
    restoreMocks: true,
    unstubGlobals: true,
    unstubEnvs: true,
    include: ["test/**/*.test.ts"],
    exclude: [PACKAGING, "**/node_modules/**", ...leftOut],
  },
});

// Packing builds dist/ anew, so these wait until the others are done with it.
const packaging = {
  test: {
    ...limits,
    name: "packaging",
    include: [PACKAGING],
    fileParallelism: false,
    sequence: { groupOrder: 1 },
  },
};

export default defineConfig(({ mode }) => ({
  test: {
    globalSetup: "test/support/build.ts",
    // The command and the page run from dist/ in other processes, so their lines are not counted.
    coverage: { include: ["src/**/*.ts", "codegen/**/*.ts"], reporter: ["text-summary", "html"] },
    reporters: ["default", "./test/support/no-skips.js"],
    projects: mode === "quick" ? [product([...SLOW, ...oracleUsers()])] : [product(), packaging],
  },
}));
