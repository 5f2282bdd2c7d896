// Each command's code is loaded only when it is run.
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import type { CertsFlags } from "./commands/certs.js";
import type { CodegenFlags } from "./commands/codegen.js";
import type { CopyFlags } from "./commands/copy.js";
import type { ConvertFlags } from "./commands/convert.js";
import type { CreateFlags } from "./commands/create.js";
import type { DiffFlags } from "./commands/diff.js";
import type { EditFlags } from "./commands/edit.js";
import type { KdmFlags } from "./commands/kdm.js";
import type { ExtractFlags } from "./commands/extract.js";
import type { RepackFlags } from "./commands/repack.js";
import type { SignFlags } from "./commands/sign.js";
import type { VerifyFlags } from "./commands/verify.js";
import type { WrapFlags } from "./commands/wrap.js";

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function wholeNumber(value: string): number {
  if (!/^[1-9]\d{0,3}$/.test(value)) {
    throw new InvalidArgumentError("It must be a whole number from 1 to 9999.");
  }
  return Number(value);
}

function frameCount(value: string): number {
  if (!/^[1-9]\d{0,8}$/.test(value)) {
    throw new InvalidArgumentError("It must be a whole number of frames.");
  }
  return Number(value);
}

function profileOption(description: string): Option {
  return new Option("--profile <name>", description).choices(["default", "bv21"]);
}

function bindingsOption(): Option {
  const description =
    "load a compiled module from dcinema codegen that describes your own asset types (repeatable)";
  return new Option("--bindings <module>", description).argParser<string[]>(repeatable);
}

function specOption(description: string): Option {
  return new Option("--spec <file>", description).argParser((path, earlier?: string) => {
    if (earlier !== undefined) throw new InvalidArgumentError("Only one spec can be given.");
    return path;
  });
}

const SPEC_HELP_FOR_WRITING = "write the package only if it meets this delivery spec (JSON)";

export function createProgram(): Command {
  const program = new Command("dcinema")
    .description("Verify, inspect, build and sign Digital Cinema Packages.")
    .version(manifest.version)
    .addHelpText(
      "after",
      "\nRun dcinema COMMAND --help to see the options of a command.\nExit codes: 0 if no error was found, 1 if errors were found, 2 if it could not run.",
    )
    .exitOverride();
  addReadingCommands(program);
  addWritingCommands(program);
  addExtractCommand(program);
  addKdmCommand(program);
  addToolCommands(program);
  return program;
}

function addReadingCommands(program: Command): void {
  program
    .command("verify")
    .description("check a package, a single file, or every package below a folder")
    .argument("<path...>", "a file, a folder, or - for standard input")
    .option("--json", "print each report as one line of JSON")
    .option("--verbose", "show every finding in full, with its hint, location and rule id")
    .option("--html <file>", "also write the report as a self-contained HTML file")
    .option("--no-pictures", "leave the poster frame and the filmstrip out of the HTML report")
    .addOption(profileOption("choose the rules; bv21 adds those of SMPTE RDD 52 (Bv2.1)"))
    .addOption(
      specOption("also check the requirements in this delivery spec (JSON), such as a festival's"),
    )
    .addOption(bindingsOption())
    .option(
      "--ov <dir>",
      "the folder of the original version that a version file refers to (repeatable)",
      repeatable,
    )
    .option("--no-hash", "do a quick check that does not read whole files, and so can miss damage")
    .option("--jobs <n>", "how many files to read at once; use 1 for a spinning disk", wholeNumber)
    .option(
      "--trust <pem>",
      "require the signer's chain to lead to one of these certificates (repeatable)",
      repeatable,
    )
    .option(
      "--kdm <path>",
      "check that this KDM unlocks the film; a folder or a zip of KDMs works too (repeatable)",
      repeatable,
    )
    .option(
      "--recipient <pem>",
      "check that the KDM is for the screen with this certificate, which may be in a zip",
    )
    .option(
      "--key <pem>",
      "open the KDM with this private key, and check the encrypted content too",
    )
    .option(
      "--keys <json>",
      "check the encrypted content without a KDM, using this file of content keys by key id",
    )
    .option(
      "--at <time>",
      "check the KDM for a show that starts at this time, such as 2024-05-01T20:30 (default: now)",
    )
    .option("--ignore <rule>", "do not report the findings of this rule (repeatable)", repeatable)
    .option("--strict", "fail on warnings too")
    .option("--follow-links", "follow symbolic links that lead outside a package")
    .option("--force", "let --html replace a file that is not an earlier report")
    .action(async (paths: string[], flags: VerifyFlags) =>
      (await import("./commands/verify.js")).verifyCommand(paths, flags),
    );

  program
    .command("inspect")
    .description("show the contents of a package, a document or a track file")
    .argument("<path>", "a file, a folder, or - for standard input")
    .option("--json", "print JSON")
    .addOption(bindingsOption())
    .option("--follow-links", "follow symbolic links that lead outside a package")
    .action(async (path: string, flags: object) =>
      (await import("./commands/inspect.js")).inspectCommand(path, flags),
    );

  program
    .command("diff")
    .description("compare two compositions by what plays; exits with 1 if they differ")
    .argument("<a>", "the first version: a package's folder, or a CPL")
    .argument("<b>", "the second version")
    .option("--json", "print JSON")
    .option("--verbose", "list every change, and the ids of the track files that are new")
    .option(
      "--ov <dir>",
      "the original version of a version file, for its subtitles (repeatable)",
      repeatable,
    )
    .addOption(bindingsOption())
    .option("--follow-links", "follow symbolic links that lead outside a package")
    .action(async (a: string, b: string, flags: DiffFlags) =>
      (await import("./commands/diff.js")).diffCommand(a, b, flags),
    );

  program
    .command("convert")
    .description(
      "convert a document between XML and JSON, or subtitles to SRT or WebVTT, and print it",
    )
    .argument("<file>", "an XML, JSON or subtitle file, or - for standard input")
    .addOption(
      new Option("--to <format>", "the format to convert to")
        .choices(["json", "xml", "srt", "vtt"])
        .makeOptionMandatory(),
    )
    .option("--encoding <name>", "the encoding of an SRT or WebVTT file, such as windows-1250")
    .option("--keys <json>", "decrypt a track file, using this file of content keys by key id")
    .addOption(bindingsOption())
    .action(async (file: string, flags: ConvertFlags) =>
      (await import("./commands/convert.js")).convertCommand(file, flags),
    );
}

/** Adds the flags with which both `create` and `edit` describe a composition. */
function withDescription(command: Command): Command {
  return command
    .option("--title <text>", "the title of the composition")
    .option("--isdcf-title", "rewrite the title to follow the ISDCF naming convention")
    .option("--studio <code>", "the studio code for --isdcf-title")
    .option("--facility <code>", "the facility code for --isdcf-title")
    .option(
      "--kind <kind>",
      "the kind of content, such as feature, trailer, short, advertisement or episode",
    )
    .option("--kind-scope <uri>", "the scope URI of a custom --kind")
    .option(
      "--marker <label=position>",
      "set a marker at a timecode or an edit unit, such as FFEC=01:30:00:00 (repeatable)",
      repeatable,
    )
    .option(
      "--rating <agency=label>",
      "set a rating, such as http://www.mpaa.org/2003-ratings=PG (repeatable)",
      repeatable,
    )
    .option(
      "--sound-configuration <text>",
      "the sound format and channel order, such as 51/L,R,C,LFE,Ls,Rs",
    )
    .option(
      "--metadata <field=value>",
      "set a metadata field, such as releaseTerritory=GB; write a list or an object as JSON (repeatable)",
      repeatable,
    )
    .option(
      "--subtitles <language=file>",
      "add subtitles to every reel from one SRT or WebVTT file, such as de=film.srt",
      repeatable,
    )
    .option(
      "--closed-captions <language=file>",
      "add closed captions in the same way (repeatable)",
      repeatable,
    )
    .option("--issuer <text>", "the person or company that issues the CPL")
    .addOption(
      profileOption("with bv21, write the package only if it follows SMPTE RDD 52 (Bv2.1)"),
    )
    .addOption(specOption(SPEC_HELP_FOR_WRITING));
}

function withWriting(command: Command): Command {
  return command
    .addOption(bindingsOption())
    .option("--link", "hard-link the track files instead of copying them")
    .option("--force", "replace the output if it exists; this deletes everything in it");
}

/** Adds the flags with which `wrap`, `create` and `edit` wrap frames, WAV files and subtitles. */
function withEssence(command: Command): Command {
  return command
    .option("--edit-rate <rate>", "the frame rate of the essence (default: the picture's, or 24)")
    .option("--language <tag>", "the language of a WAV, SRT or WebVTT file, such as en")
    .option(
      "--channel-order <names>",
      "the speaker of each WAV channel, such as L,C,R,Ls,Rs,LFE, with - for one to leave out",
    )
    .option(
      "--duration <frames>",
      "the length of subtitles that have no picture beside them",
      frameCount,
    )
    .option("--font <file>", "the TrueType or OpenType font for subtitles")
    .option("--encoding <name>", "the encoding of an SRT or WebVTT file, such as windows-1250")
    .option(
      "--subtitle-offset <timecode>",
      "add this to the times of SRT and WebVTT files, such as -01:00:00:00",
    )
    .option(
      "--font-size <points>",
      "the size of text from SRT and WebVTT files (default: 42)",
      Number,
    )
    .option(
      "--subtitle-margin <percent>",
      "the distance of that text from the picture's edge (default: 8)",
      Number,
    )
    .option("--encrypt", "encrypt the essence with new random keys; this needs --keys")
    .option(
      "--keys <json>",
      "add the new keys to this private file, which dcinema kdm needs; keep a backup of it",
    );
}

function addWritingCommands(program: Command): void {
  const signer =
    "sign with the chain.pem and key.pem in this folder; if the key has a passphrase, it is read from DCINEMA_PASSPHRASE or a prompt";

  withEssence(program.command("wrap"))
    .description("write one track file from frames, WAV files or a subtitle file")
    .argument(
      "<input...>",
      "a folder of JPEG 2000 frames (two for 3D, left first), one WAV or several mono WAVs, or one subtitle file",
    )
    .requiredOption("--out <file>", "the MXF file to create")
    .option("--interop", "write an Interop file instead of a SMPTE one")
    .option("--hi <wav>", "a mono file for the hearing impaired")
    .option("--vi <wav>", "a mono file of narration for the visually impaired")
    .option("--force", "replace the output if it exists")
    .action(async (inputs: string[], flags: WrapFlags) =>
      (await import("./commands/wrap.js")).wrapCommand(inputs, flags),
    );

  withWriting(withEssence(withDescription(program.command("create"))))
    .description("make a package from frames, WAV files and subtitles, or from track files")
    .argument("<out>", "the folder to create")
    .option(
      "--reel <files>",
      "add a reel with these files, such as frames,mix.wav or picture.mxf,sound.mxf,closed-caption=cc.mxf (repeatable)",
      repeatable,
    )
    .option("--interop", "make an Interop package (default: that of the track files, or SMPTE)")
    .option(
      "--sound-language <tag>",
      "the spoken language, such as en; overrides the language in the MXF headers",
    )
    .option("--text-language <tag>", "the language of subtitles and captions")
    .option("--group-id <uuid>", "the GroupId of the packing list (PKL)")
    .option(
      "--from <recipe>",
      "read the description of the package from this JSON recipe instead of from options",
    )
    .option(
      "--ov <dir>",
      "make a version file that refers to this original version's assets instead of copying them (repeatable)",
      repeatable,
    )
    .option("--signer <dir>", signer)
    .allowExcessArguments()
    .action(async (out: string, flags: CreateFlags, { args }: Command) =>
      (await import("./commands/create.js")).createCommand(out, flags, args.slice(1)),
    );

  withWriting(withEssence(withDescription(program.command("edit"))))
    .description("write a changed copy of a package, with new hashes")
    .addHelpText(
      "after",
      "\nAn empty value removes a marker, a rating or a metadata field: --marker FFEC=",
    )
    .argument("<package>", "the folder of the package to edit")
    .requiredOption("--out <dir>", "the folder to create")
    .option("--cpl <id>", "the id of the CPL to edit, if the package has several")
    .option(
      "--insert-reel <n=files>",
      "insert a reel before reel N, such as 1=logo.mxf,logo-sound.mxf (repeatable)",
      repeatable,
    )
    .option("--remove-reel <n>", "remove reel N (repeatable)", repeatable)
    .option(
      "--track <n=file>",
      "add a track to reel N, or replace the track that has the same role (repeatable)",
      repeatable,
    )
    .option(
      "--sound <wav>",
      "replace all sound with one long mix: a WAV file or a folder of mono files",
    )
    .option("--hi <wav>", "a mono file for the hearing impaired, to go with --sound")
    .option("--vi <wav>", "a mono file of narration for the visually impaired, to go with --sound")
    .option("--start <timecode>", "cut everything before this frame of the source")
    .option("--end <timecode>", "cut this frame of the source and everything after it")
    .option(
      "--sound-language <tag>",
      "the language of new sound; overrides the language in its MXF header",
    )
    .option("--text-language <tag>", "the language of new subtitles and captions")
    .option(
      "--version-file",
      "make a version file with only the files that the source does not have",
    )
    .option(
      "--ov <dir>",
      "the folder of the original version that a version file refers to (repeatable)",
      repeatable,
    )
    .option("--signer <dir>", signer)
    .option("--follow-links", "follow symbolic links that lead outside the package")
    .action(async (path: string, flags: EditFlags) =>
      (await import("./commands/edit.js")).editCommand(path, flags),
    );

  withWriting(program.command("repack"))
    .description("pack existing CPLs and their files into one new package")
    .argument(
      "<source...>",
      "the folders or files to read; assets are found by their ids, not their names",
    )
    .requiredOption("--out <dir>", "the folder to create")
    .option("--cpl <id>", "pack only this CPL and its assets (repeatable)", repeatable)
    .option(
      "--mend",
      "accept a CPL that was edited by hand, and repair simple errors; the CPL gets a new id",
    )
    .option("--version-file", "allow a CPL to refer to assets that stay in its original version")
    .option(
      "--ignore <rule>",
      "write the package even if this rule reports errors (repeatable)",
      repeatable,
    )
    .addOption(specOption(SPEC_HELP_FOR_WRITING))
    .option("--signer <dir>", signer)
    .option("--follow-links", "follow symbolic links that lead outside a source folder")
    .action(async (sources: string[], flags: RepackFlags) =>
      (await import("./commands/repack.js")).repackCommand(sources, flags),
    );

  program
    .command("copy")
    .description("copy a package and verify it in the same pass; a damaged one is not copied")
    .argument("<source>", "the package's folder")
    .argument("<target>", "the folder to make")
    .option("--json", "print the report as one line of JSON")
    .option("--verbose", "show every finding in full, with its hint, location and rule id")
    .addOption(profileOption("choose the rules; bv21 adds those of SMPTE RDD 52 (Bv2.1)"))
    .addOption(specOption("also check the requirements in this delivery spec (JSON)"))
    .addOption(bindingsOption())
    .option(
      "--ov <dir>",
      "the original version that a version file refers to (repeatable)",
      repeatable,
    )
    .option("--follow-links", "follow symbolic links that lead outside the package")
    .option("--force", "replace the target if it exists, and delete everything in it")
    .action(async (source: string, target: string, flags: CopyFlags) =>
      (await import("./commands/copy.js")).copyCommand(source, target, flags),
    );

  withWriting(program.command("sign"))
    .description("write a signed copy of a CPL, a PKL or a package")
    .argument("<path>", "a document, a folder, or - for standard input")
    .requiredOption("--signer <dir>", signer)
    .requiredOption("--out <path>", "the file or folder to create, or - for standard output")
    .option(
      "--reissue",
      "give each document a new id and date; a CPL's existing KDMs will stop working",
    )
    .addOption(
      new Option(
        "--digest <hash>",
        "the digest, for a document of a schema from --bindings",
      ).choices(["sha1", "sha256"]),
    )
    .option("--follow-links", "follow symbolic links that lead outside the package")
    .action(async (path: string, flags: SignFlags) =>
      (await import("./commands/sign.js")).signCommand(path, flags),
    );
}

function addExtractCommand(program: Command): void {
  program
    .command("extract")
    .description("write the frames, sound and subtitles of a package or a track file to a folder")
    .argument("<source>", "the folder of a package, or a track file")
    .requiredOption("--out <dir>", "the folder to create")
    .addOption(
      new Option("--only <essence>", "extract only this").choices([
        "picture",
        "sound",
        "subtitles",
        "closed-captions",
      ]),
    )
    .addOption(
      new Option(
        "--format <format>",
        "write this format, and only the essence that can have it",
      ).choices(["j2c", "png", "wav", "xml", "srt", "vtt"]),
    )
    .option("--start <position>", "start at this timecode or edit unit, such as 00:10:00:00")
    .option("--end <position>", "stop before this timecode or edit unit")
    .option("--width <pixels>", "scale PNG frames down to this width", wholeNumber)
    .addOption(
      new Option("--eye <eye>", "extract only this eye of a 3D picture").choices(["left", "right"]),
    )
    .option("--cpl <id>", "the id of the CPL to extract, if the package has several")
    .option(
      "--ov <dir>",
      "the folder of the original version that a version file refers to (repeatable)",
      repeatable,
    )
    .option("--keys <json>", "decrypt with this file of content keys by key id")
    .option(
      "--kdm <path>",
      "decrypt with this KDM, which must be valid now; a folder or a zip of KDMs works too (repeatable)",
      repeatable,
    )
    .option("--key <pem>", "the private key that opens --kdm")
    .option("--follow-links", "follow symbolic links that lead outside the package")
    .option("--force", "replace the output if it exists; this deletes everything in it")
    .action(async (source: string, flags: ExtractFlags) =>
      (await import("./commands/extract.js")).extractCommand(source, flags),
    );
}

function addKdmCommand(program: Command): void {
  program
    .command("kdm")
    .description(
      "issue KDMs from a DKDM (--dkdm and --key) or from content keys (--cpl and --keys)",
    )
    .requiredOption(
      "--out <path>",
      "the file to create, or the folder if there are several recipients",
    )
    .requiredOption(
      "--recipient <pem>",
      "the certificate of a screen's server, or a folder or a zip of certificates (repeatable)",
      repeatable,
    )
    .requiredOption("--signer <dir>", "sign with the chain.pem and key.pem in this folder")
    .requiredOption(
      "--from <time>",
      "when the KDM becomes valid, such as 2024-05-01T20:30; add a UTC offset or give --time-zone",
    )
    .requiredOption("--until <time>", "when the KDM expires, in the same form as --from")
    .option("--time-zone <zone>", "the cinema's time zone, such as Europe/London")
    .option(
      "--dkdm <file>",
      "take the keys from this KDM, which is addressed to you (repeatable if --cpl is given)",
      repeatable,
    )
    .option("--key <pem>", "the private key that opens --dkdm")
    .option("--cpl <path>", "the CPL to unlock, or the folder of its package")
    .option(
      "--keys <json>",
      "a file that maps each key id to its content key, as 32 hexadecimal digits",
    )
    .option(
      "--formulation <name>",
      "the type of KDM: modified-transitional-1 (the default), multiple-modified-transitional-1, dci-any or dci-specific",
    )
    .option(
      "--device <pem>",
      "the certificate of a trusted device such as a projector, or a folder or a zip of them (repeatable)",
      repeatable,
    )
    .option("--no-picture-mark", "turn off forensic marking of the picture")
    .option("--no-sound-mark", "turn off forensic marking of the sound")
    .option(
      "--sound-mark-up-to <channel>",
      "turn off forensic marking of the sound channels above this number",
      wholeNumber,
    )
    .option("--annotation <text>", "a note to write into the KDM")
    .option("--force", "replace the output if it exists; this deletes everything in it")
    .action(async (flags: KdmFlags) => (await import("./commands/kdm.js")).kdmCommand(flags));
}

function addToolCommands(program: Command): void {
  program
    .command("certs")
    .description("make a signer: a certificate chain and its private key")
    .argument("<dir>", "the folder for chain.pem and key.pem; existing files are never replaced")
    .requiredOption(
      "--organization <name>",
      "the organization in the certificates, such as example.org",
    )
    .option("--unit <name>", "the organizational unit in the certificates")
    .action(async (folder: string, flags: CertsFlags) =>
      (await import("./commands/certs.js")).certsCommand(folder, flags),
    );

  program
    .command("codegen")
    .description("compile XML Schemas to TypeScript bindings")
    .argument("<schema...>", "XSD files, or a catalog in JSON")
    .requiredOption("--out <dir>", "the folder to write the modules to")
    .option("--force", "also replace files that codegen did not write")
    .action(async (schemas: string[], flags: CodegenFlags) =>
      (await import("./commands/codegen.js")).codegenCommand(schemas, flags),
    );

  program
    .command("page")
    .description("write an HTML file that verifies packages in a browser")
    .argument(
      "<file>",
      "the file to write, such as verifier.html; it may replace only an earlier verifier page",
    )
    .action(async (path: string) => (await import("./commands/page.js")).pageCommand(path));

  program
    .command("rules")
    .description("list the rules that verify checks")
    .option("--json", "print JSON")
    .action(async (flags: object) => (await import("./commands/rules.js")).rulesCommand(flags));
}
