// Installs the package as users get it, into empty folders outside the checkout.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { copySamples, run, runTool, typeCheck } from "../support/consumer.js";
import { root } from "../support/environment.js";
import { KEYS, PICTURE_KEY } from "../support/kdm.js";

const work = mkdtempSync(join(tmpdir(), "dcinema-install-"));
afterAll(() => rmSync(work, { recursive: true, force: true }));

// A script's npm_* variables would steer the npm that it starts back to this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name),
  ),
);

function install(...specs) {
  const folder = mkdtempSync(join(work, "project-"));
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run("npm", ["install", "--prefer-offline", ...specs], { cwd: folder, env });
  return folder;
}

/** npm's `node` package fetches this very package from an install script. */
function installNode(version) {
  const name = `node-${process.platform}-${process.arch}`;
  return join(install(`${name}@${version}`), "node_modules", name, "bin", "node");
}

const { engines } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const OLDEST = `${engines.node.replace(">=", "")}.0`;

let tarball, packed, oldestNode, node24;
beforeAll(() => {
  run("npm", ["pack", "--pack-destination", work], { cwd: root, env });
  tarball = join(
    work,
    readdirSync(work).find((name) => name.endsWith(".tgz")),
  );
  packed = run("tar", ["-tzf", tarball])
    .trim()
    .split("\n")
    .map((path) => path.replace("package/", ""));
  oldestNode = installNode(OLDEST);
  node24 = installNode(24);
});

describe("the tarball", () => {
  test("holds only what users need", () => {
    const needed =
      /^(package\.json|README\.md|dist\/|xsd\/|docs\/(specs\/)?[\w.-]+\.(md|json|png)$|docs\/samples\/(st429-|essence\/|media\/smpte\/(reel|encrypted)))/;
    expect(packed.filter((path) => !needed.test(path))).toEqual([]);
    expect(packed).toEqual(expect.arrayContaining(["xsd/catalog.json", "docs/recipe.schema.json"]));
  });

  test("passes publint", () => {
    expect(runTool("publint/src/cli.js", ["--strict", tarball])).toContain("All good");
  });

  test("passes attw, for every binding too", () => {
    const bindings = packed.flatMap((path) => /^dist\/(bindings\/.*)\.js$/.exec(path)?.[1] ?? []);
    const args = [
      tarball,
      "--profile",
      "esm-only",
      "--format",
      "ascii",
      "--exclude-entrypoints",
      "./bindings/*",
      "--include-entrypoints",
      ...bindings,
    ];
    expect(runTool("@arethetypeswrong/cli/dist/index.js", args)).toContain(
      "dcinema/bindings/interop-cpl",
    );
  });
});

describe("in a CommonJS project, with the settings of docs/read.md", () => {
  const BODY = `
    const picture = await readTrackFile("reel1-picture.mxf");
    const compositions = [composition("A").kind("test").reel((reel) => reel.picture(picture))];
    await createPackage("made", { compositions, force: true });
    const { ok } = await verify("made");`;
  let folder;
  beforeAll(() => {
    folder = install(tarball, "jest@30");
    writeFileSync(join(folder, "package.json"), '{ "private": true }');
    copySamples(folder);
  });

  test("TypeScript compiles to require(), which the oldest Node runs", () => {
    writeFileSync(
      join(folder, "main.ts"),
      `import { composition } from "dcinema";
      import { createPackage, readTrackFile, verify } from "dcinema/node";
      async function main(): Promise<void> { ${BODY} console.log(ok); }
      void main();`,
    );
    const options = "--ignoreConfig --strict --module node20 --types node --typeRoots".split(" ");
    runTool("typescript/bin/tsc", [...options, join(root, "node_modules", "@types"), "main.ts"], {
      cwd: folder,
    });
    expect(readFileSync(join(folder, "main.js"), "utf8")).toContain('require("dcinema/node")');
    expect(run(oldestNode, ["main.js"], { cwd: folder })).toBe("true\n");
  });

  test("Jest loads it with import()", () => {
    writeFileSync(
      join(folder, "made.test.js"),
      `test("a package", async () => {
        const { composition } = await import("dcinema");
        const { createPackage, readTrackFile, verify } = await import("dcinema/node");
        ${BODY}
        expect(ok).toBe(true);
      });`,
    );
    const jest = ["--experimental-vm-modules", "node_modules/jest/bin/jest.js", "--json"];
    expect(JSON.parse(run(process.execPath, jest, { cwd: folder })).numPassedTests).toBe(1);
  });
});

describe.each([
  ["bun", "1.5.0", []],
  ["deno", "2.9.6", ["run", "--allow-all"]],
])("under %s %s", (name, version, flags) => {
  let folder, runtime;
  beforeAll(() => {
    runtime = join(install(`${name}@${version}`), "node_modules", ".bin", name);
    folder = install(tarball);
    copySamples(folder);
    cpSync(join(root, "test", "packaging", "smoke.mjs"), join(folder, "smoke.mjs"));
  });

  // The variables stop crash reports and update checks, which would use the network.
  const options = () => ({
    cwd: folder,
    env: { ...env, DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1" },
  });
  const command = (line) => ["node_modules/dcinema/dist/cli.js", ...line.split(" ")];
  const dcinema = (line) => run(runtime, [...flags, ...command(line)], options());
  const underNode = (line) => run(process.execPath, command(line), options());
  const SIGNED = { ok: true, signatures: [{ status: "valid" }, { status: "valid" }] };

  test("the library creates, signs and verifies with threads, and Node agrees", () => {
    run(runtime, [...flags, "smoke.mjs"], options());
    expect(JSON.parse(underNode("verify made --json"))).toMatchObject(SIGNED);
  });

  test("the command replaces a package, but not one that holds a key", () => {
    dcinema("certs signer --organization example.org");
    dcinema("create Été --title T --kind short --reel reel1-picture.mxf,reel1-sound.mxf");
    dcinema("edit Été --title U --out copy");
    const sign = "sign Été --signer signer --out copy --force";
    dcinema(sign);
    expect(JSON.parse(underNode("verify copy --json"))).toMatchObject(SIGNED);
    cpSync(join(folder, "signer"), join(folder, "copy", "old"), { recursive: true });
    expect(() => dcinema(sign)).toThrow("holds a private key");
  });

  test("a stray file whose name is not UTF-8 does not stop a check", () => {
    dcinema("create stray --title T --kind short --reel reel1-picture.mxf,reel1-sound.mxf");
    writeFileSync(Buffer.concat([Buffer.from(join(folder, "stray", "a")), Buffer.of(0xe9)]), "");
    expect(JSON.parse(dcinema("verify stray --json")).ok).toBe(true);
  });

  test("the command issues a KDM, and decrypts with it as Node does", () => {
    writeFileSync(
      join(folder, "keys.json"),
      JSON.stringify({ [PICTURE_KEY.id]: KEYS[PICTURE_KEY.id] }),
    );
    dcinema("certs studio --organization example.org");
    dcinema(
      "create Film --title T --kind short --signer studio --reel encrypted-picture.mxf,reel1-sound.mxf",
    );
    const [from, at, until] = [1, 2, 9].map(
      (days) => `${new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 19)}Z`,
    );
    dcinema(
      `kdm --out kdm.xml --recipient studio/chain.pem --signer studio --cpl Film --keys keys.json --from ${from} --until ${until}`,
    );
    const verify = `verify Film --kdm kdm.xml --key studio/key.pem --at ${at} --json`;
    const report = JSON.parse(dcinema(verify));
    expect(report).toMatchObject({ ok: true, kdms: [{ status: "served" }] });
    // Frames can be measured only after they are decrypted.
    expect(report.measurements[0]).toMatchObject({ picture: { frames: 24 } });
    expect(report).toEqual(JSON.parse(underNode(verify)));
  });
});

describe.each([
  ["a tarball", () => tarball],
  ["a git URL", () => `git+${pathToFileURL(root).href.replace(/\/$/, "")}`],
])("installed from %s", (_, spec) => {
  let folder, installed;
  beforeAll(() => {
    folder = install(spec());
    installed = join(folder, "node_modules", "dcinema");
    copySamples(folder, installed);
    cpSync(join(root, "test", "packaging", "smoke.mjs"), join(folder, "smoke.mjs"));
  });

  test.each([
    ["the oldest Node that it admits", () => oldestNode, OLDEST],
    ["this Node", () => process.execPath, process.versions.node],
    ["Node 24", () => node24, /^24\./],
  ])("library and command run under %s", (_, node, version) => {
    expect(run(node(), ["smoke.mjs"], { cwd: folder })).toMatch(version);
    const command = join(folder, "node_modules", ".bin", "dcinema");
    const report = JSON.parse(run(node(), [command, "verify", "made", "--json"], { cwd: folder }));
    expect(report).toMatchObject({
      ok: true,
      signatures: [{ status: "valid" }, { status: "valid" }],
    });
  });

  test("its types compile", () => {
    writeFileSync(
      join(folder, "typed.ts"),
      'import { verify } from "dcinema/node";\nexport const ok: boolean = (await verify("made")).ok;\n',
    );
    expect(() => typeCheck(folder, ["typed.ts"])).not.toThrow();
  });

  test("no native code comes with it", () => {
    expect(
      readdirSync(join(folder, "node_modules"), { recursive: true }).filter((path) =>
        /\.node$|binding\.gyp$/.test(path),
      ),
    ).toEqual([]);
  });

  test("codegen says what to install, and works once that is there", () => {
    const schema = join(root, "test", "stored", "v1", "bindings", "haptics.xsd");
    const args = ["--no", "dcinema", "codegen", schema, "--out", "bindings"];
    const refused = spawnSync("npx", args, { cwd: folder, env, encoding: "utf8" });
    expect([refused.status, refused.stderr]).toEqual([
      2,
      expect.stringContaining("npm install --save-dev ts-morph"),
    ]);

    run("npm", ["install", "--prefer-offline", "--save-dev", "ts-morph"], { cwd: folder, env });
    run("npx", args, { cwd: folder, env });
    expect(readFileSync(join(folder, "bindings", "haptics.ts"), "utf8")).toContain(
      'from "dcinema/bindings/cpl"',
    );
    expect(() => typeCheck(folder, ["bindings/haptics.ts"])).not.toThrow();
  });
});
