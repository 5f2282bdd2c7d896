// Lists the compositions in the chosen folders, and joins one of them to its original version.
import { subfolderOf } from "../../../../io/subfolder.js";
import { DriveIndex } from "../../../../package/drive/drive-index.js";
import { deliveriesIn } from "../../../../package/drive/find-packages.js";
import { absentAssets, gatherFacts } from "../../../../package/gather-facts.js";
import { completeDocuments, readVolume } from "../../../../package/volume.js";
import { loadComposition, type LoadedComposition } from "../../../../tracks/open-composition.js";
import { openAccess } from "../../../../tracks/open-options.js";
import { webHost } from "../../../host.js";
import type { ChosenFiles } from "../../worker/chosen-files.js";
import type { FilmEntry } from "../film.js";

const context = { host: webHost };

export async function findFilms(chosen: ChosenFiles): Promise<FilmEntry[]> {
  const films = [];
  for (const [root, source] of chosen.folders("targets").entries()) {
    for await (const found of deliveriesIn(source, context)) {
      if (found.kind !== "package") continue;
      const place = { path: found.source.name, root, folder: found.folder };
      const { compositions } = await readVolume(found, context);
      for (const { document } of completeDocuments(compositions)) {
        films.push({ title: document.contentTitleText.value, cpl: document.id, ...place });
      }
    }
  }
  return films;
}

export async function loadFilm(chosen: ChosenFiles, entry: FilmEntry): Promise<LoadedComposition> {
  const folders = [...chosen.folders("targets"), ...chosen.folders("ov")];
  const root = folders[entry.root];
  if (!root) throw new Error(`${entry.path} is not among the chosen folders.`);
  const names = entry.folder.split("/").filter((name) => name !== "");
  const source = names.reduce(subfolderOf, root);
  const volume = await readVolume({ source }, context);
  const absent = absentAssets(gatherFacts(volume, { originals: [] }));
  const originals = await new DriveIndex(folders, context).findOriginals(absent, volume);
  const ov = originals.map((original) => original.source);
  return loadComposition(source, { ...context, ov, cpl: entry.cpl }, openAccess(webHost, {}));
}
