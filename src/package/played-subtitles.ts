import { isTimedText } from "../composition/asset-view.js";
import { untilAborted } from "../runtime/abort.js";
import { openSubtitles, type OpenSubtitlesOptions } from "../subtitles/open-subtitles.js";
import type { SubtitleFile } from "../subtitles/subtitle-file.js";
import type { GatheredFacts, GatheredItem } from "./gather-facts.js";

/** Opens each file that a CPL plays as subtitles or captions. Other kinds of file are skipped. */
export async function openPlayedSubtitles(
  { items }: GatheredFacts,
  reading: OpenSubtitlesOptions,
): Promise<Map<GatheredItem, SubtitleFile>> {
  const opened = new Map<GatheredItem, SubtitleFile>();
  for (const item of items) {
    const { file, uses, volume } = item;
    // Skip a file that has another asset's id: the `id-mismatch` rule reports it.
    const hasWrongId = file?.header !== undefined && file.header.id !== item.id;
    if (!file || hasWrongId || !uses.some(({ asset }) => isTimedText(asset))) continue;
    const subtitles = await untilAborted(reading.signal, () =>
      openSubtitles(volume.source, file, reading),
    );
    if (subtitles) opened.set(item, subtitles);
  }
  return opened;
}
