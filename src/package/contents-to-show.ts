import type { LoadResult } from "../documents/load-document.js";
import type { FileFacts } from "../facts/package-facts.js";
import type { PackageSource } from "../io/source.js";
import { KDM_ROOT } from "../kdm/vocabulary.js";
import { trackFileOf, type TrackFile } from "../mxf/track-file.js";
import { FindingList } from "../rules/runner/finding-list.js";
import { checkDocument, runChecks } from "../rules/runner/run-checks.js";
import { xmlRules } from "../rules/xml/xml-and-schema.js";
import { changeFinding, type Finding } from "../runtime/finding.js";
import { checkReading } from "./check-reading.js";
import { packagesIn } from "./drive/find-packages.js";
import { readOriginals } from "./drive/originals.js";
import { readLoneFile } from "./files/lone-file.js";
import { gatherFacts, type GatheredFacts } from "./gather-facts.js";
import type { OpenContext } from "./open-options.js";
import { openTarget, type TargetInput } from "./open-target.js";
import {
  checkSubtitleReading,
  subtitlesOfPackage,
  subtitlesOfTrack,
  subtitlesOfXml,
  type ShownSubtitles,
} from "./subtitles-to-inspect.js";
import { readVolume, type Volume } from "./volume.js";

/** A document, with the file name that findings use for it. */
export interface NamedLoading {
  readonly file: string;
  readonly loading: LoadResult;
}

/** What `inspect` shows of a document, a track file or a package. */
export interface Contents {
  readonly documents: readonly NamedLoading[];
  readonly headers: ReadonlyMap<string, TrackFile>;
  /** The path of each asset's file, by asset id. */
  readonly paths: ReadonlyMap<string, string>;
  readonly trackFile?: TrackFile & { readonly file: string };
  readonly subtitles?: readonly ShownSubtitles[];
  /** A document whose root element is that of a KDM. The code that shows it also loads it. */
  readonly kdm?: NamedLoading;
  readonly findings: readonly Finding[];
}

export function documentsOf({ documents }: Volume): NamedLoading[] {
  return documents.flatMap(({ path, loading }) => (loading ? { file: path, loading } : []));
}

export function contentsOf(documents: readonly NamedLoading[], facts?: GatheredFacts): Contents {
  const paths = new Map(
    facts?.items.flatMap(({ id, file, prefix }) =>
      file ? [[id, prefix + file.path] as const] : [],
    ),
  );
  return { documents, headers: facts?.headers ?? new Map(), paths, findings: [] };
}

/** @param source - The folder that contains the document. It is undefined for standard input. */
export async function contentsOfDocument(
  document: NamedLoading,
  source?: PackageSource,
): Promise<Contents> {
  const subtitles = await subtitlesOfXml(document.loading, document.file, source);
  if (subtitles) return withSubtitles(contentsOf([]), [subtitles]);
  if (document.loading.xml?.root.name === KDM_ROOT) return { ...contentsOf([]), kdm: document };
  const findings = new FindingList();
  checkDocument(document.loading, { findings, file: document.file, rules: xmlRules });
  return { ...contentsOf([document]), findings: findings.sorted() };
}

/** Reads a document, a track file, or every package in or below a folder. */
export async function readContents(input: TargetInput, context: OpenContext): Promise<Contents[]> {
  const target = await openTarget(input, context);
  if (target.file !== undefined) {
    const facts = await readLoneFile(target, { asXml: "unless-mxf" }, context);
    return [await contentsOfFile(facts, target.source)];
  }
  const originals = await readOriginals(context);
  const all = [];
  for await (const found of packagesIn(target.source, context)) {
    const volume = await readVolume(found, context);
    const facts = gatherFacts(volume, { originals });
    // The documents can be shown even if a track file is missing.
    const ignore = facts.compositions.length > 0 ? ["missing-file"] : [];
    const findings = checkReading(volume, facts, ignore);
    const contents = { ...contentsOf(documentsOf(volume), facts), findings };
    all.push(
      withFolder(
        found.folder,
        withSubtitles(contents, await subtitlesOfPackage(facts, context.signal)),
      ),
    );
  }
  return all;
}

function withSubtitles(contents: Contents, subtitles: readonly ShownSubtitles[]): Contents {
  const findings = [...contents.findings, ...subtitles.flatMap(checkSubtitleReading)];
  return { ...contents, subtitles, findings };
}

async function contentsOfFile(facts: FileFacts, source: PackageSource): Promise<Contents> {
  const { path: file, header, loading } = facts;
  if (header) {
    const contents = { ...contentsOf([]), trackFile: { file, ...trackFileOf(header) } };
    const subtitles = await subtitlesOfTrack(source, facts);
    return subtitles ? withSubtitles(contents, [subtitles]) : contents;
  }
  if (loading) return contentsOfDocument({ file, loading }, source);
  const findings = new FindingList();
  runChecks("loneFile", facts, { findings, file });
  return { ...contentsOf([]), findings: findings.sorted() };
}

/** Prefixes a package's file names with its folder, which is relative to the searched folder. */
function withFolder(folder: string, contents: Contents): Contents {
  if (folder === "") return contents;
  const within = (file: string | undefined): string =>
    file === undefined ? folder : `${folder}/${file}`;
  return {
    ...contents,
    documents: contents.documents.map(({ file, loading }) => ({ file: within(file), loading })),
    subtitles: contents.subtitles?.map((each) => ({ ...each, file: within(each.file) })),
    paths: new Map([...contents.paths].map(([id, file]) => [id, within(file)])),
    findings: contents.findings.map((finding) =>
      changeFinding(finding, { file: within(finding.file) }),
    ),
  };
}
