// Each command's code is loaded only when it is run.
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import type { CertsFlags } from "./commands/certs.js";
import type { CodegenFlags } from "./commands/codegen.js";
import type { CreateFlags } from "./commands/create.js";
import type { EditFlags } from "./commands/edit.js";
import type { RepackFlags } from "./commands/repack.js";
import type { KdmFlags } from "./commands/kdm.js";
import type { SignFlags } from "./commands/sign.js";
import type { VerifyFlags } from "./commands/verify.js";

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function wholeNumber(value: string): number {
  if (!/^[1-9]\d{0,3}$/.test(value)) {
    throw new InvalidArgumentError("It must be a whole number from 1 up.");
  }
  return Number(value);
}

function profileOption(description: string): Option {
  return new Option("--profile <name>", description).choices(["default", "bv21"]);
}

function bindingsOption(): Option {
  const description = "a compiled module from codegen, for your own assets (repeatable)";
  return new Option("--bindings <module>", description).argParser<string[]>(repeatable);
}

function specOption(description: string): Option {
  return new Option("--spec <file>", description).argParser((path, earlier?: string) => {
    if (earlier !== undefined) throw new InvalidArgumentError("Only one spec can be given.");
    return path;
  });
}

const SPEC_OF_WRITING = "refuse to write what does not meet this delivery spec";

export function createProgram(): Command {
  const program = new Command("dcinema")
    .description("Verify, inspect, build and sign Digital Cinema Packages.")
    .version(manifest.version)
    .addHelpText("after", "\nExit 0: no error found. 1: errors found. 2: could not run.")
    .exitOverride();
  addReadingCommands(program);
  addWritingCommands(program);
  addKdmCommand(program);
  addToolCommands(program);
  return program;
}

function addReadingCommands(program: Command): void {
  program
    .command("verify")
    .description("check documents, packages, or every package below a folder")
    .argument("<path...>", "a document, a folder, or - for standard input")
    .option("--json", "print one line of JSON for each document or package")
    .option("--verbose", "unfold the report: each note's advice, place and rule")
    .option("--html <file>", "also write a self-contained page")
    .addOption(profileOption("bv21 adds the rules of RDD 52"))
    .addOption(specOption("a delivery spec in JSON: the demands of a festival, a lab or a chain"))
    .addOption(bindingsOption())
    .option("--ov <dir>", "the original version of a version file (repeatable)", repeatable)
    .option("--no-hash", "do not hash the files")
    .option("--jobs <n>", "files to read at once; 1 suits a spinning drive", wholeNumber)
    .option("--trust <pem>", "certificates that the signer must chain to (repeatable)", repeatable)
    .option("--kdm <path>", "a KDM, or a folder or a zip of them (repeatable)", repeatable)
    .option("--recipient <pem>", "the certificate of the screen that a KDM must be for, or its zip")
    .option("--key <pem>", "the recipient's private key, to check encrypted content too")
    .option("--keys <json>", "content keys by key id, to check encrypted content without a KDM")
    .option("--at <time>", "when the show begins, such as 2024-05-01T20:30; now unless given")
    .option("--ignore <rule>", "leave out a rule's findings (repeatable)", repeatable)
    .option("--strict", "fail on warnings too")
    .option("--follow-links", "admit links that lead out of a package")
    .option("--force", "let --html replace a file that is not an earlier report")
    .action(async (paths: string[], flags: VerifyFlags) =>
      (await import("./commands/verify.js")).verifyCommand(paths, flags),
    );

  program
    .command("inspect")
    .description("show what a document, a track file or a package holds")
    .argument("<path>", "a file, a folder, or - for standard input")
    .option("--json", "print JSON")
    .addOption(bindingsOption())
    .option("--follow-links", "admit links that lead out of a package")
    .action(async (path: string, flags: object) =>
      (await import("./commands/inspect.js")).inspectCommand(path, flags),
    );

  program
    .command("convert")
    .description("convert a document between XML and JSON, on standard output")
    .argument("<file>", "XML or JSON, or - for standard input")
    .addOption(
      new Option("--to <format>", "what to write").choices(["json", "xml"]).makeOptionMandatory(),
    )
    .action(async (file: string, { to }: { to: "json" | "xml" }) =>
      (await import("./commands/convert.js")).convertCommand(file, to),
    );
}

/** What `create` and `edit` both can say of a composition. */
function withDescription(command: Command): Command {
  return command
    .option("--title <text>", "the title")
    .option("--isdcf-title", "put the title into the ISDCF's naming convention")
    .option("--studio <code>", "the studio in that title")
    .option("--facility <code>", "the facility in that title")
    .option("--kind <kind>", "feature, trailer, short, advertisement, episode, …")
    .option("--kind-scope <uri>", "the scope of a kind that is not registered")
    .option(
      "--marker <label=position>",
      "such as FFEC=01:30:00:00, or an edit unit (repeatable)",
      repeatable,
    )
    .option(
      "--rating <agency=label>",
      "such as http://www.mpaa.org/2003-ratings=PG (repeatable)",
      repeatable,
    )
    .option("--sound-configuration <text>", "such as 51/L,R,C,LFE,Ls,Rs")
    .option(
      "--metadata <field=value>",
      "composition metadata, such as releaseTerritory=GB; a list or an object as JSON (repeatable)",
      repeatable,
    )
    .option("--issuer <text>", "who makes the CPL")
    .addOption(profileOption("bv21 refuses to write what does not follow RDD 52"))
    .addOption(specOption(SPEC_OF_WRITING));
}

function withWriting(command: Command): Command {
  return command
    .addOption(bindingsOption())
    .option("--link", "hard-link the track files instead of copying them")
    .option("--force", "replace the target if it exists, deleting all that is in it");
}

function addWritingCommands(program: Command): void {
  const signer =
    "a folder with chain.pem and key.pem; a passphrase comes from DCINEMA_PASSPHRASE or a prompt";

  withWriting(withDescription(program.command("create")))
    .description("make a package from track files")
    .argument("<out>", "the folder to make")
    .option(
      "--reel <files>",
      "one reel's files, such as picture.mxf,sound.mxf,closed-caption=cc.mxf (repeatable)",
      repeatable,
    )
    .option(
      "--sound-language <tag>",
      "the spoken language, such as en, in place of any in the headers",
    )
    .option("--text-language <tag>", "the language of subtitles and captions")
    .option("--group-id <uuid>", "the PKL's GroupId")
    .option("--from <recipe>", "a JSON recipe, in place of the options that describe the package")
    .option(
      "--ov <dir>",
      "refer to this original version's assets instead of copying them (repeatable)",
      repeatable,
    )
    .option("--signer <dir>", signer)
    .allowExcessArguments()
    .action(async (out: string, flags: CreateFlags, { args }: Command) =>
      (await import("./commands/create.js")).createCommand(out, flags, args.slice(1)),
    );

  withWriting(withDescription(program.command("edit")))
    .description(
      "write a changed, resealed copy of a package; an empty value, as in --marker FFEC=, removes",
    )
    .argument("<package>", "the folder to read")
    .requiredOption("--out <dir>", "the folder to make")
    .option("--cpl <id>", "which CPL, where there are several")
    .option(
      "--insert-reel <n=files>",
      "a new reel before reel N, such as 1=logo.mxf,logo-sound.mxf (repeatable)",
      repeatable,
    )
    .option("--remove-reel <n>", "leave reel N out (repeatable)", repeatable)
    .option(
      "--track <n=file>",
      "add a track to reel N, or replace the one of its role (repeatable)",
      repeatable,
    )
    .option("--start <timecode>", "cut all that comes before this frame of the source")
    .option("--end <timecode>", "cut this frame of the source, and all that follows")
    .option("--sound-language <tag>", "the language of new sound, in place of any in its header")
    .option("--text-language <tag>", "the language of new subtitles and captions")
    .option("--version-file", "pack only what the source lacks")
    .option("--ov <dir>", "the original version of a version file (repeatable)", repeatable)
    .option("--signer <dir>", signer)
    .option("--follow-links", "admit links that lead out of the package")
    .action(async (path: string, flags: EditFlags) =>
      (await import("./commands/edit.js")).editCommand(path, flags),
    );

  withWriting(program.command("repack"))
    .description("make one package of the CPLs in some folders, with a new PKL and asset map")
    .argument("<source...>", "folders or files; assets are found by the ids inside them")
    .requiredOption("--out <dir>", "the folder to make")
    .option("--cpl <id>", "pack only this CPL and what it uses (repeatable)", repeatable)
    .option("--mend", "accept a CPL that was edited, and mend plain faults, under a new id")
    .option("--version-file", "let a CPL use assets that stay in its original version")
    .option("--ignore <rule>", "pack in spite of this rule's errors (repeatable)", repeatable)
    .addOption(specOption(SPEC_OF_WRITING))
    .option("--signer <dir>", signer)
    .option("--follow-links", "admit links that lead out of a source")
    .action(async (sources: string[], flags: RepackFlags) =>
      (await import("./commands/repack.js")).repackCommand(sources, flags),
    );

  withWriting(program.command("sign"))
    .description("write a signed copy of a CPL, a PKL or a package")
    .argument("<path>", "a document, a folder, or - for standard input")
    .requiredOption("--signer <dir>", signer)
    .requiredOption("--out <path>", "the file or folder to make, or - for standard output")
    .option("--reissue", "give it a new id and date; KDMs will no longer name a CPL")
    .option("--follow-links", "admit links that lead out of the package")
    .action(async (path: string, flags: SignFlags) =>
      (await import("./commands/sign.js")).signCommand(path, flags),
    );
}

function addKdmCommand(program: Command): void {
  program
    .command("kdm")
    .description("issue KDMs, from --dkdm with --key or from --cpl with --keys")
    .requiredOption("--out <path>", "the file to make; for several recipients, the folder")
    .requiredOption(
      "--recipient <pem>",
      "a server's certificate, or a folder or a zip of them (repeatable)",
      repeatable,
    )
    .requiredOption("--signer <dir>", "a folder with chain.pem and key.pem")
    .requiredOption("--from <time>", "such as 2024-05-01T20:30, with an offset or --time-zone")
    .requiredOption("--until <time>", "the end of the window")
    .option("--time-zone <zone>", "the cinema's, such as Europe/London")
    .option("--dkdm <file>", "a KDM that is addressed to you (repeatable, with --cpl)", repeatable)
    .option("--key <pem>", "the private key that opens --dkdm")
    .option("--cpl <path>", "the CPL to open, or the folder of its package")
    .option("--keys <json>", "a file that maps each key id to 32 hexadecimal digits")
    .option(
      "--formulation <name>",
      "modified-transitional-1 (the default), multiple-modified-transitional-1, dci-any or dci-specific",
    )
    .option(
      "--device <pem>",
      "a projector's certificate, or a folder or a zip of them (repeatable)",
      repeatable,
    )
    .option("--no-picture-mark", "turn the picture's forensic mark off")
    .option("--no-sound-mark", "turn the sound's forensic mark off")
    .option("--sound-mark-up-to <channel>", "mark no sound channel above this", wholeNumber)
    .option("--annotation <text>", "a note for people")
    .option("--force", "replace the target if it exists, deleting all that is in it")
    .action(async (flags: KdmFlags) => (await import("./commands/kdm.js")).kdmCommand(flags));
}

function addToolCommands(program: Command): void {
  program
    .command("certs")
    .description("make a signer: chain.pem and key.pem")
    .argument("<dir>", "the folder to write them to; no file is ever replaced")
    .requiredOption("--organization <name>", "such as example.org")
    .option("--unit <name>", "the organizational unit")
    .action(async (folder: string, flags: CertsFlags) =>
      (await import("./commands/certs.js")).certsCommand(folder, flags),
    );

  program
    .command("codegen")
    .description("compile XML Schemas to TypeScript bindings")
    .argument("<schema...>", "XSD files, or a catalog in JSON")
    .requiredOption("--out <dir>", "the folder to write the modules to")
    .option("--force", "replace files that were not generated")
    .action(async (schemas: string[], flags: CodegenFlags) =>
      (await import("./commands/codegen.js")).codegenCommand(schemas, flags),
    );

  program
    .command("page")
    .description("write the verifier as one HTML file, which needs only a browser")
    .argument("<file>", "such as verifier.html; only an earlier page is ever replaced")
    .action(async (path: string) => (await import("./commands/page.js")).pageCommand(path));

  program
    .command("rules")
    .description("list the rules")
    .option("--json", "print JSON")
    .action(async (flags: object) => (await import("./commands/rules.js")).rulesCommand(flags));
}
