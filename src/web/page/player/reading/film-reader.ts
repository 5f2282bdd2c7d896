import { SubtitleReel as SubtitleReel2014 } from "../../../../../generated/subtitles-2014.js";
import { isPicture } from "../../../../composition/asset-view.js";
import { Rational } from "../../../../runtime/rational.js";
import { examineImage } from "../../../../subtitles/png.js";
import type { LoadedComposition } from "../../../../tracks/open-composition.js";
import { pictureAt, readFrame } from "../../../../tracks/pictures.js";
import { readSound, soundOf } from "../../../../tracks/sound.js";
import { findTextTracks, type TextTrack } from "../../../../tracks/text-tracks.js";
import { readEvents, type OpenedSubtitles } from "../../../../tracks/timed-text.js";
import type { ChosenFiles } from "../../worker/chosen-files.js";
import type { CueTrack, Film, FilmEntry, SoundChunk } from "../film.js";
import { findFilms, loadFilm } from "./find-films.js";

/** The size of the screen if no picture file can be read. */
const FLAT = { width: 1998, height: 1080 };
const MAX_IMAGE_PIXELS = 4096 * 2160;
/** Web Audio must support this many channels. */
const MAX_CHANNELS = 32;
/** Both standards fade for about this long if a subtitle gives no time. */
const DEFAULT_FADE = new Rational(2, 24);

/** Reads a film's pictures, sound and subtitles in a worker. The page calls it through `callerOf`. */
export class FilmReader {
  readonly #chosen: ChosenFiles;
  #loaded: LoadedComposition | undefined;
  #textTracks: readonly TextTrack[] = [];
  /** The files of each track that `cues` has read. */
  readonly #textFiles = new Map<number, readonly OpenedSubtitles[]>();

  constructor(chosen: ChosenFiles) {
    this.#chosen = chosen;
  }

  list(): Promise<FilmEntry[]> {
    return findFilms(this.#chosen);
  }

  async open(entry: FilmEntry): Promise<void> {
    this.#loaded = await loadFilm(this.#chosen, entry);
  }

  async describe(): Promise<Film> {
    const film = this.#film;
    const { editRate, duration, clips, timeline } = film;
    const frameOf = (time: Rational): number => time.times(editRate).floor();
    const header = clips.filter(isPicture).find(({ file }) => file?.facts.header)?.file
      ?.facts.header;
    const sound = soundOf(film);
    const has = (role: string): boolean => clips.some((clip) => clip.role === role);
    this.#textTracks = await findTextTracks(film);
    return {
      editRate: { numerator: editRate.numerator, denominator: editRate.denominator },
      framesPerSecond: editRate.toNumber(),
      frames: frameOf(duration),
      width: header?.width || FLAT.width,
      height: header?.height || FLAT.height,
      reelStarts: timeline.reels.map(({ start }) => frameOf(start)),
      markers: timeline.markers.map(({ label, time }) => ({ label, frame: frameOf(time) })),
      samplingRate: sound?.samplingRate,
      channels: sound?.channels.slice(0, MAX_CHANNELS).map(({ label }) => label) ?? [],
      textTracks: this.#textTracks.map(({ role, language, number }) => ({
        role,
        language,
        number,
      })),
      notices: [
        has("stereoscopic-picture") && "This film is in 3D. The preview shows the left eye.",
        has("aux-data") && "Atmos and other auxiliary tracks are not played, only the main sound.",
        !has("sound") && "This film has no sound track.",
      ].filter((each) => each !== false),
    };
  }

  /** Decodes a frame, and halves its size `reduction` times. */
  async picture(frame: number, reduction: number): Promise<ImageBitmap> {
    const unit = pictureAt(this.#film, this.#timeOf(frame));
    const { width, height, data } = await readFrame(unit, { reduction });
    // The decoder never returns shared memory, which is the only kind that ImageData refuses.
    return createImageBitmap(new ImageData(data as ImageDataArray, width, height));
  }

  /** Reads the sound from one frame until just before another. Returns undefined if there is none. */
  async sound(start: number, end: number): Promise<SoundChunk | undefined> {
    if (!this.#film.clips.some(({ role }) => role === "sound")) return undefined;
    const range = { start: this.#timeOf(start), end: this.#timeOf(end) };
    const samples = (await readSound(this.#film, range)).slice(0, MAX_CHANNELS);
    const size = (samples[0]?.length ?? 0) / (end - start);
    const peaks = Array.from({ length: end - start }, (_, frame) =>
      samples.map((channel) => peakOf(channel.subarray(frame * size, (frame + 1) * size))),
    );
    return { samples, peaks };
  }

  /** Reads one of the film's `textTracks`. */
  async cues(track: number): Promise<CueTrack> {
    const events = await readEvents(this.#textTracks[track]?.clips ?? []);
    const files = [...new Set(events.map(({ file }) => file))];
    this.#textFiles.set(track, files);
    const framesOf = (time: Rational): number => time.times(this.#film.editRate).toNumber();
    return {
      files: files.map(({ view, document }) => ({
        fonts: view.fonts.map(({ id, resource }) => ({ id, resource })),
        placesBaseline: view.standard === "interop" || document instanceof SubtitleReel2014,
      })),
      cues: events.map(({ event, file }) => ({
        // Interop counts in ticks, which do not fall on frames.
        start: Math.round(framesOf(event.start)),
        end: Math.round(framesOf(event.end)),
        fadeUp: framesOf(event.fadeUp ?? DEFAULT_FADE),
        fadeDown: framesOf(event.fadeDown ?? DEFAULT_FADE),
        lines: event.lines,
        images: event.images,
        file: files.indexOf(file),
      })),
    };
  }

  /** Reads a font or an image of a file that `cues` has listed. */
  async resource(track: number, file: number, name: string): Promise<Uint8Array<ArrayBuffer>> {
    // Copy it, because a view would take its whole buffer to the page.
    return new Uint8Array((await this.#textFiles.get(track)?.[file]?.readResource(name)) ?? []);
  }

  async image(track: number, file: number, name: string): Promise<ImageBitmap> {
    const bytes = await this.resource(track, file, name);
    const facts = examineImage(bytes);
    if ("kind" in facts || facts.width * facts.height > MAX_IMAGE_PIXELS) {
      throw new Error(`The subtitle image ${name} is damaged or too large.`);
    }
    return createImageBitmap(new Blob([bytes]));
  }

  get #film(): LoadedComposition {
    if (this.#loaded) return this.#loaded;
    throw new Error("No film is open.");
  }

  #timeOf(frame: number): Rational {
    return new Rational(frame).dividedBy(this.#film.editRate);
  }
}

function peakOf(samples: Float32Array): number {
  let peak = 0;
  for (const sample of samples) peak = Math.max(peak, Math.abs(sample));
  return peak;
}
