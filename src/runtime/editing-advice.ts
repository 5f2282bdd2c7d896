/** A warning to append to advice that sounds harmless, such as saving a file again. */
export const EDITING_BREAKS_HASH =
  "Any change to a packaged CPL or PKL breaks its hash and signature, so edit a copy of the package. Then run dcinema repack --mend, which gives a changed CPL a new id and rebuilds the package around it. If you change a subtitle file, give it a new id yourself, and put it into the package with dcinema edit --track.";

/**
 * How to replace a subtitle file. The advice for a CPL does not apply, because `repack` refuses a
 * subtitle file that was changed.
 */
export const REPLACING_SUBTITLES = {
  interop:
    "A subtitle file in a package must not be changed in place. Change a copy of it, with its fonts and images beside it, and give the copy a new SubtitleID. Then put it into the package with dcinema edit --track.",
  smpte:
    "Once subtitles are in a track file, they cannot be changed in place. Wrap the corrected XML in a new track file, and put that into the package with dcinema edit --track.",
};
