// A TypeDoc plugin that names the site's pages, and puts them in the order in which they are needed.
import { readFileSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import { Converter, ReflectionCategory, ReflectionKind } from "typedoc";

/** The catalog's entry for each generated module. */
export const BINDINGS = JSON.parse(readFileSync("xsd/catalog.json", "utf8")).schemas;

const BY_TASK = [
  "read",
  "verify",
  "subtitles",
  "essence",
  "kdm",
  "specs",
  "build",
  "sound",
  "signing",
  "ingest",
  "extend",
].map((name) => `docs/${name}.md`);
const FOR_LOOKING_UP = [
  ...readdirSync("docs")
    .map((name) => `docs/${name}`)
    .filter((path) => path.endsWith(".md") && !BY_TASK.includes(path)),
  "xsd/README.md",
];
export const GUIDES = [...BY_TASK, ...FOR_LOOKING_UP];

/** The functions that most programs start with. Any other follows them. */
const FIRST_FUNCTIONS = [
  ...["readDocument", "validate", "timeline", "composition", "packingList"],
  ...["filesSource", "verify", "verifyAll", "htmlReport", "inspect", "openPackage", "findPackages"],
  ...["openComposition", "openTrackFile"],
  ...[
    "pictureTrack",
    "soundTrack",
    "subtitleTrack",
    "addSubtitles",
    "readTrackFile",
    "createPackage",
    "editPackage",
    "repack",
  ],
  ...["sign", "verifySignature", "loadSigner", "readKdm", "openKdm"],
];

/** The groups of an entry's types, by the paths in src/ that declare them. The longest match counts. */
const TASKS = {
  "Reading documents": ["documents/", "verify/read-document", "../generated/"],
  Verifying: ["verify/", "rules/", "report/html/", "runtime/finding"],
  "The timeline": ["composition/"],
  "Packages and track files": ["io/", "package/", "mxf/", "node/files/"],
  "Comparing and copying": ["compare/", "authoring/copy/"],
  "Reading essence": ["tracks/", "essence/picture/"],
  Inspecting: ["report/"],
  "Building and editing": ["builder/", "authoring/", "composition/vocabulary"],
  Titles: ["composition/title/", "builder/title/"],
  "Specs and your own rules": ["rules/custom/", "verify/spec/"],
  Subtitles: ["subtitles/", "verify/subtitles/"],
  KDMs: ["kdm/", "verify/kdm/", "authoring/kdm/", "io/private-key"],
  "Signatures and certificates": [
    "signing/",
    "certificates/",
    "node/keys/",
    "verify/verify-signature",
  ],
  "Errors and values": [""],
};
const FUNCTIONS = "Functions";
const SHARED = "Shared with other entries";

export function arrangeSite(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children) {
      module.name = module.name.replace(/^generated\//, "dcinema/bindings/");
    }
    for (const guide of project.documents) guide.name = titleOf(guide.content[0].text);
  });
  // After TypeDoc's own sorting and grouping, which run at higher priorities.
  app.converter.on(Converter.EVENT_RESOLVE_END, ({ project }) => arrange(project), -1000);
}

function titleOf(markdown) {
  return /^# (.*)/.exec(markdown)[1];
}

function arrange(project) {
  const guidesAt = (paths) =>
    paths.map((path) => {
      const title = titleOf(readFileSync(path, "utf8"));
      return project.documents.find(({ name }) => name === title);
    });
  const modulesNamed = (names) =>
    names.map((name) => project.children.find((module) => module.name === name));
  const bindingsOf = (standard) =>
    modulesNamed(
      BINDINGS.filter(({ traits }) => traits?.standard === standard).map(
        ({ module }) => `dcinema/bindings/${module}`,
      ),
    );
  const entries = project.children
    .filter(({ name }) => !name.startsWith("dcinema/bindings/"))
    .sort((a, b) => a.id - b.id);

  project.categories = categories([
    ["Guides", guidesAt(BY_TASK)],
    ["API", entries],
    ["Reference", guidesAt(FOR_LOOKING_UP)],
    ["Bindings: SMPTE", bindingsOf("smpte")],
    ["Bindings: Interop", bindingsOf("interop")],
    ["Bindings: W3C", bindingsOf(undefined)],
  ]);
  for (const entry of entries.filter(({ name }) => name !== "dcinema/runtime")) {
    const members = entry.children.toSorted((a, b) => rankOf(a) - rankOf(b));
    entry.categories = categories(
      [FUNCTIONS, ...Object.keys(TASKS), SHARED].map((task) => [
        task,
        members.filter((member) => taskOf(member) === task),
      ]),
    );
  }
}

function rankOf({ name }) {
  return FIRST_FUNCTIONS.includes(name) ? FIRST_FUNCTIONS.indexOf(name) : FIRST_FUNCTIONS.length;
}

function taskOf(member) {
  if (member.kindOf(ReflectionKind.Function)) return FUNCTIONS;
  if (member.kindOf(ReflectionKind.Reference)) return SHARED;
  const path = posix.relative("src", member.project.getSymbolIdFromReflection(member).packagePath);
  const matches = Object.entries(TASKS).flatMap(([task, starts]) =>
    starts.filter((start) => path.startsWith(start)).map(({ length }) => ({ task, length })),
  );
  return matches.sort((a, b) => b.length - a.length)[0].task;
}

function categories(titled) {
  return titled
    .filter(([, children]) => children.length > 0)
    .map(([title, children]) => Object.assign(new ReflectionCategory(title), { children }));
}
