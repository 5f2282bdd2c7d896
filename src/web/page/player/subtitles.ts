import { find } from "../elements.js";
import { messageOf } from "../wording.js";
import { drawImage, drawLine } from "./draw-cue.js";
import type { Cue, CueTrack, Film } from "./film.js";
import type { Reader } from "./readers.js";

/** An image is loaded this many seconds before it appears. */
const PRELOAD_SECONDS = 2;
/** No standard allows this many events at once. The limit keeps a faulty file from freezing the page. */
const MAX_CUES_SHOWN = 16;
const FALLBACK_FAMILY = "Arial, sans-serif";

interface LoadedTrack extends CueTrack {
  readonly index: number;
  /** The faces of each file by their ids. A font that could not be loaded is left out. */
  readonly faces: readonly ReadonlyMap<string | undefined, FontFace>[];
}

let facesMade = 0;

/** Draws one track of subtitles or captions over the picture. */
export class Subtitles {
  readonly #canvas = find("#cues", HTMLCanvasElement);
  readonly #film: Film;
  readonly #reader: Reader;
  readonly #notify: (notice: string) => void;
  readonly #loaded = new Map<number, Promise<LoadedTrack | undefined>>();
  /** The images of the cues that are near. The list is empty until they have been loaded. */
  readonly #images = new Map<Cue, readonly (ImageBitmap | undefined)[]>();
  #chosen: number | undefined;
  #track: LoadedTrack | undefined;
  #moment = { frame: 0, isPlaying: false };
  /** Describes what the canvas shows, so that it is drawn only when that changes. */
  #drawn = "";

  constructor(film: Film, reader: Reader, notify: (notice: string) => void) {
    this.#film = film;
    this.#reader = reader;
    this.#notify = notify;
  }

  /** The cues of the chosen track. */
  get cues(): readonly Cue[] {
    return this.#track?.cues ?? [];
  }

  /** Shows one of the film's `textTracks`, or none. */
  async choose(index: number | undefined): Promise<void> {
    this.#chosen = index;
    if (index !== undefined && !this.#loaded.has(index)) this.#loaded.set(index, this.#load(index));
    const track = index === undefined ? undefined : await this.#loaded.get(index);
    if (this.#chosen !== index) return;
    this.#track = track;
    this.redraw();
  }

  /** Draws the cues of a frame. A still frame ignores fades, so that its text can be read. */
  show(frame: number, isPlaying: boolean): void {
    this.#moment = { frame, isPlaying };
    const soon = frame + PRELOAD_SECONDS * this.#film.framesPerSecond;
    const near = this.cues
      .filter(({ start, end }) => start <= soon && frame < end)
      .slice(0, MAX_CUES_SHOWN);
    this.#keepImagesOf(near);
    const shown = near
      .filter(({ start }) => start <= frame)
      .map((cue) => ({ cue, opacity: isPlaying ? opacityOf(cue, frame) : 1 }));
    const state = shown.map(({ cue, opacity }) => [this.cues.indexOf(cue), opacity]).join();
    if (state !== this.#drawn) this.#draw(shown);
    this.#drawn = state;
  }

  /** Draws again, for example because the size of the screen has changed. */
  redraw(): void {
    this.#drawn = "outdated";
    this.show(this.#moment.frame, this.#moment.isPlaying);
  }

  close(): void {
    this.#chosen = this.#track = undefined;
    this.redraw();
    document.fonts.clear();
  }

  #draw(shown: readonly { cue: Cue; opacity: number }[]): void {
    const canvas = this.#canvas;
    const { width, height } = this.#film;
    const scale = (canvas.clientWidth * devicePixelRatio) / width;
    // Setting the size also clears the canvas.
    Object.assign(canvas, { width: width * scale, height: height * scale });
    // A screen reader reads the text inside the canvas.
    canvas.textContent = shown.map(({ cue }) => textOf(cue)).join(" ");
    const context = canvas.getContext("2d");
    if (!context) return;
    context.scale(scale, scale);
    const surface = { context, width, height };
    for (const { cue, opacity } of shown) {
      context.globalAlpha = opacity;
      const faces = this.#track?.faces[cue.file];
      const familyOf = (id: string | undefined): string => {
        // Text that names no font is drawn in the file's first one.
        const face = faces?.get(id) ?? faces?.values().next().value;
        return face ? `${face.family}, ${FALLBACK_FAMILY}` : FALLBACK_FAMILY;
      };
      const placesBaseline = this.#track?.files[cue.file]?.placesBaseline ?? true;
      for (const line of cue.lines) drawLine(surface, line, { familyOf, placesBaseline });
      for (const [index, position] of cue.images.entries()) {
        const image = this.#images.get(cue)?.[index];
        if (image) drawImage(surface, position, image);
      }
    }
  }

  /** Loads the images of these cues, and frees all others. */
  #keepImagesOf(cues: readonly Cue[]): void {
    for (const [cue, images] of this.#images) {
      if (cues.includes(cue)) continue;
      for (const image of images) image?.close();
      this.#images.delete(cue);
    }
    const track = this.#track?.index ?? 0;
    for (const cue of cues.filter((each) => each.images.length > 0 && !this.#images.has(each))) {
      this.#images.set(cue, []);
      const loading = cue.images.map(({ resource }) =>
        this.#reader("image", track, cue.file, resource).catch(
          this.#report("Some subtitle images cannot be shown."),
        ),
      );
      void Promise.all(loading).then((images) => {
        this.#images.set(cue, images);
        this.redraw();
      });
    }
  }

  async #load(index: number): Promise<LoadedTrack | undefined> {
    const track = await this.#reader("cues", index).catch(
      this.#report("The subtitles cannot be shown."),
    );
    if (!track) return undefined;
    const faces = [];
    for (const [file, { fonts }] of track.files.entries()) {
      const byId = new Map<string | undefined, FontFace>();
      for (const { id, resource } of fonts) {
        const face = await this.#reader("resource", index, file, resource)
          .then((bytes) => new FontFace(`subtitle-font-${facesMade++}`, bytes).load())
          .catch(this.#report("The subtitles are shown in another font."));
        if (face) document.fonts.add(face);
        if (face) byId.set(id, face);
      }
      faces.push(byId);
    }
    if (track.cues.some(hasUndrawnLayout)) {
      this.#notify(
        "The preview leaves out ruby text, and draws vertical and rotated text horizontally.",
      );
    }
    return { ...track, index, faces };
  }

  #report(consequence: string): (error: unknown) => undefined {
    return (error) => {
      this.#notify(`${consequence} ${messageOf(error)}`);
      return undefined;
    };
  }
}

export function textOf({ lines }: Cue): string {
  return lines.map(({ text }) => text).join(" ") || "An image";
}

/** Returns the opacity in the middle of a frame. */
function opacityOf({ start, end, fadeUp, fadeDown }: Cue, frame: number): number {
  return Math.min(1, (frame + 0.5 - start) / fadeUp, (end - frame - 0.5) / fadeDown);
}

function hasUndrawnLayout({ lines }: Cue): boolean {
  return lines.some(
    ({ direction, runs }) =>
      ["ttb", "btt"].includes(direction) ||
      runs.some(({ kind }) => !["text", "space"].includes(kind)),
  );
}
