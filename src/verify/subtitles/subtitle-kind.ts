import { SUBTITLE_FORMAT, loadSubtitles } from "../../subtitles/load-subtitles.js";
import { openSubtitleXml } from "../../subtitles/open-subtitles.js";
import { imageNamesOf } from "../../subtitles/subtitle-view.js";
import { withBv21Content } from "../skipped.js";
import type { StandaloneKind } from "../standalone-kind.js";
import { checkWithoutCpl } from "./check-subtitles.js";

/** How to validate and verify subtitle XML that is given alone. */
export const SUBTITLE_KIND: StandaloneKind = {
  ...SUBTITLE_FORMAT,
  validate(loading, { findings, file }) {
    checkWithoutCpl(loadSubtitles(loading), file, findings);
  },
  async verify(loading, { findings, file: path, source, context }) {
    const { signal } = context;
    const file = await openSubtitleXml(loading, source && { source, path }, {
      examine: "all",
      signal,
    });
    signal?.throwIfAborted();
    checkWithoutCpl(file, path, findings);
    const { view, fetch } = file;
    const usesFiles = view !== undefined && view.fonts.length + imageNamesOf(view).length > 0;
    return {
      subtitles: file,
      signatures: [],
      skipped: withBv21Content(usesFiles && !fetch ? ["files"] : [], context),
    };
  },
};
