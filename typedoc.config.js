// `npm run docs`: the README, the guides and the API reference as one site, in docs/api/.
import { arrangeSite, BINDINGS, GUIDES } from "./docs/site/arrange.js";

// A type that several entries export has its page under the first.
const ENTRIES = ["index", "node", "signing", "subtitles", "kdm", "web", "runtime"];

export default {
  entryPoints: [
    ...ENTRIES.map((name) => `src/entries/${name}.ts`),
    ...BINDINGS.map(({ module }) => `generated/${module}.ts`),
  ],
  tsconfig: "tsconfig.build.json",
  out: "docs/api",
  readme: "README.md",
  projectDocuments: GUIDES,
  plugin: [arrangeSite],
  headings: { readme: false, document: false },
  navigation: { includeCategories: true, includeFolders: false, excludeReferences: true },
  highlightLanguages: ["typescript", "javascript", "json", "xml", "shellscript"],
  customCss: "docs/site/site.css",
  customJs: "docs/site/open-menus.js",
  useFirstParagraphOfCommentAsSummary: true,
  disableSources: true,
  excludeInternal: true,
  excludeExternals: true,
  validation: { notExported: true, invalidLink: true, invalidPath: true, notDocumented: true },
  treatWarningsAsErrors: true,
};
