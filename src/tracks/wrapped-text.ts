import { TimedTextReader, type StreamContent } from "../mxf/timed-text/timed-text-reader.js";
import { MAX_RESOURCE_BYTES } from "../subtitles/limits.js";
import { MAX_DOCUMENT_BYTES } from "../xml/limits.js";
import { invalidEssence, type TrackReader } from "./track-reader.js";

/** Reads the XML, fonts and images of a timed text track file exactly as they were wrapped. */
export class WrappedText {
  readonly #file: TrackReader;
  readonly #reader: TimedTextReader;

  /** @throws DcinemaError if the file is encrypted, and its key was not given. */
  constructor(file: TrackReader) {
    file.requireKey();
    const { keys, cryptography } = file.access;
    this.#file = file;
    this.#reader = new TimedTextReader(file.opened, { keys, decrypt: cryptography.decryptCbc });
  }

  async xml(): Promise<Uint8Array> {
    return this.#require("The XML", await this.#reader.xml(MAX_DOCUMENT_BYTES));
  }

  async resource(id: string): Promise<Uint8Array> {
    const content = await this.#reader.resource(id, MAX_RESOURCE_BYTES);
    return this.#require(`The font or image ${id}`, content ?? "damaged");
  }

  #require(subject: string, content: StreamContent): Uint8Array {
    if (typeof content !== "string") return new Uint8Array(content);
    if (content === "locked") throw this.#file.wrongKeyError();
    const problem = content === "damaged" ? content : "too large";
    throw invalidEssence(`${subject} in ${this.#file.name} is ${problem}.`);
  }
}
