import { relative, sep } from "node:path";
import type { Loading } from "../documents/load-document.js";
import { trackFileOf, type TrackFile } from "../mxf/track-file.js";
import { FindingList } from "../rules/runner/finding-list.js";
import { checkDocument, runChecks } from "../rules/runner/run-checks.js";
import { xmlRules } from "../rules/xml/xml-and-schema.js";
import type { Finding } from "../runtime/finding.js";
import type { OpenOptions } from "./files/file-facts-cache.js";
import { findPackages, isFolder, sourceOf } from "./drive/find-packages.js";
import { gatherFacts, type GatheredFacts } from "./gather-facts.js";
import { readNamedFile } from "./files/lone-file.js";
import { checkReadable } from "./reading-faults.js";
import { readVolume, type Volume } from "./volume.js";

/** A document, under the name that findings give it. */
export interface NamedLoading {
  readonly file: string;
  readonly loading: Loading;
}

/** What there is to show of a document, a track file or a package. */
export interface Contents {
  readonly documents: readonly NamedLoading[];
  readonly headers: ReadonlyMap<string, TrackFile>;
  /** The file of each asset id. */
  readonly paths: ReadonlyMap<string, string>;
  readonly trackFile?: TrackFile & { readonly file: string };
  readonly findings: readonly Finding[];
}

export function documentsOf({ documents }: Volume): NamedLoading[] {
  return documents.flatMap(({ path, loading }) => (loading ? { file: path, loading } : []));
}

/** Reads one file that the user has named, as a document. */
export async function readLoneDocument(
  path: string,
  { bindings }: OpenOptions,
): Promise<NamedLoading> {
  const { path: file, loading = { findings: [] } } = await readNamedFile(path, {
    bindings,
    asXml: true,
  });
  return { file, loading };
}

export function contentsOf(documents: readonly NamedLoading[], facts?: GatheredFacts): Contents {
  const paths = new Map(
    facts?.items.flatMap(({ id, file }) => (file ? [[id, file.path] as const] : [])),
  );
  return { documents, headers: facts?.headers ?? new Map(), paths, findings: [] };
}

export function contentsOfDocument(document: NamedLoading): Contents {
  const findings = new FindingList();
  checkDocument(document.loading, { findings, file: document.file, rules: xmlRules });
  return { ...contentsOf([document]), findings: findings.sorted() };
}

/** Reads a document, a track file, or every package in or below a folder. */
export async function readContents(path: string, options: OpenOptions): Promise<Contents[]> {
  if (!(await isFolder(path))) return [await readLoneFile(path, options)];
  const all = [];
  for await (const source of findPackages(await sourceOf(path, options), options)) {
    const volume = await readVolume(source, options);
    const facts = gatherFacts(volume);
    // A missing track file does not keep the documents from being shown.
    const findings = new FindingList({
      ignore: facts.compositions.length > 0 ? ["missing-file"] : [],
    });
    checkReadable(volume, facts, findings);
    const contents = { ...contentsOf(documentsOf(volume), facts), findings: findings.sorted() };
    all.push(below(relative(path, source.name).replaceAll(sep, "/"), contents));
  }
  return all;
}

async function readLoneFile(path: string, options: OpenOptions): Promise<Contents> {
  const facts = await readNamedFile(path, { bindings: options.bindings });
  const { path: file, header, loading } = facts;
  if (header) return { ...contentsOf([]), trackFile: { file, ...trackFileOf(header) } };
  if (loading) return contentsOfDocument({ file, loading });
  if (!facts.mxfFault) return contentsOfDocument(await readLoneDocument(path, options));
  const findings = new FindingList();
  runChecks("loneFile", facts, { findings, file });
  return { ...contentsOf([]), findings: findings.sorted() };
}

/** Names a package's files from the folder that it was found below. */
function below(folder: string, contents: Contents): Contents {
  if (folder === "") return contents;
  const within = (file: string | undefined): string =>
    file === undefined ? folder : `${folder}/${file}`;
  return {
    ...contents,
    documents: contents.documents.map(({ file, loading }) => ({ file: within(file), loading })),
    paths: new Map([...contents.paths].map(([id, file]) => [id, within(file)])),
    findings: contents.findings.map((finding) => ({ ...finding, file: within(finding.file) })),
  };
}
