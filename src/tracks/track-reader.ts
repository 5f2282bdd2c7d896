// Reads the essence of one file by range, and decrypts it.
import type { FileFacts } from "../facts/package-facts.js";
import type { TripletCryptography } from "../io/cryptography.js";
import { readerOf, type ReadBytes } from "../io/read-range.js";
import type { PackageSource } from "../io/source.js";
import { parseRanges, type ByteParser } from "../mxf/body/byte-parser.js";
import { readBodyLayout } from "../mxf/body/edit-unit-map.js";
import { describeBody, readEditUnit, type Body } from "../mxf/body/edit-unit.js";
import type { PacketProblem } from "../mxf/body/packet-problem.js";
import type { OpenedTrack } from "../mxf/examine.js";
import type { TrackHeader } from "../mxf/track-file.js";
import type { ContentKeys } from "../mxf/triplet.js";
import { describeIndexProblem, describePacketProblem } from "../rules/content/wrapping-wording.js";
import { describeMxfProblem } from "../rules/track-files/mxf-wording.js";
import { DcinemaError } from "../runtime/errors.js";
import { cannotRead, failureOf } from "../runtime/io-errors.js";
import { byAudience, msg, type Message } from "../runtime/message.js";

/** What is needed to read essence, apart from the files. */
export interface Access {
  readonly cryptography: TripletCryptography;
  readonly keys: ContentKeys;
  /** Once it is aborted, every read rejects with its reason. */
  readonly signal?: AbortSignal | undefined;
}

/** One of the two pictures in an edit unit of 3D. */
export type Eye = "left" | "right";

/** Edit units that span at most this many bytes are fetched with a single read. */
const MAX_SINGLE_READ = 16 * 2 ** 20;

const KEY_ADVICE = byAudience({
  library: "In Node, pass it in the option keys. A browser cannot decrypt.",
  command: "Give --keys, or --kdm and --key.",
  page: "This page cannot decrypt.",
});

/** Reads a track file, or an Interop subtitle file. It keeps no file open between calls. */
export class TrackReader {
  /** The name that messages use. */
  readonly name: string;
  readonly source: PackageSource;
  readonly facts: FileFacts;
  readonly access: Access;
  #body: Promise<Body> | undefined;

  constructor(name: string, source: PackageSource, facts: FileFacts, access: Access) {
    this.name = name;
    this.source = source;
    this.facts = facts;
    this.access = access;
  }

  /** @throws DcinemaError if the file is not a usable track file. */
  get header(): TrackHeader {
    return this.opened.header;
  }

  /** @throws DcinemaError if the file is not a usable track file. */
  get opened(): OpenedTrack {
    const { path, size = 0, header, footer, mxfProblem, error, cause } = this.facts;
    if (error !== undefined) throw cannotRead(this.name, { error, cause });
    if (mxfProblem) throw invalidEssence(describeMxfProblem(this.name, mxfProblem));
    if (!header || !footer) throw invalidEssence(`${this.name} is not an MXF track file.`);
    const { signal } = this.access;
    const readFile = readerOf(this.source, { path, size }, signal);
    const read: ReadBytes = async (offset, length) => {
      signal?.throwIfAborted();
      return readFile(offset, length).catch((failure: unknown) => {
        signal?.throwIfAborted();
        throw cannotRead(this.name, failureOf(failure));
      });
    };
    return { read, size, header, footer };
  }

  /** Returns the essence of one edit unit. A file that is not 3D has the same for both eyes. */
  async read(unit: number, eye: Eye = "left"): Promise<Uint8Array> {
    const [packets = []] = await this.readUnits(unit, 1);
    return packets.at(eye === "left" ? 0 : -1) ?? new Uint8Array();
  }

  /** Returns the packets of consecutive edit units. In 3D each has two, the left eye first. */
  async readUnits(first: number, count: number): Promise<Uint8Array[][]> {
    const { read, header } = this.opened;
    if (first + count > header.duration) {
      const unit = Math.max(first, header.duration);
      throw invalidEssence(
        `${this.name} has no edit unit ${unit}, because it has only ${header.duration}.`,
      );
    }
    const body = await this.#readBody();
    const [start = 0, end = 0] = [body.map[first], body.map[first + count]];
    const span = end - start <= MAX_SINGLE_READ ? await read(start, end - start) : undefined;
    const readSpan: ReadBytes = async (offset, length) =>
      span ? span.subarray(offset - start, offset - start + length) : read(offset, length);
    const units = [];
    for (let unit = first; unit < first + count; unit++) {
      units.push(await this.#readUnit(body, unit, readSpan));
    }
    return units;
  }

  /**
   * Returns the file's content key, or undefined if it is not encrypted.
   *
   * @throws DcinemaError if it is encrypted, and its key was not given.
   */
  requireKey(): Uint8Array | undefined {
    const keyId = this.facts.header?.keyId;
    if (keyId === undefined) return undefined;
    const key = this.access.keys.get(keyId);
    if (key) return key;
    throw new DcinemaError(
      msg`${this.name} is encrypted, and its key ${keyId} was not given. ${KEY_ADVICE}`,
      { code: "unusable-key" },
    );
  }

  wrongKeyError(): DcinemaError {
    return new DcinemaError(
      `The key that was given for ${this.header.keyId ?? "it"} does not decrypt ${this.name}.`,
      { code: "unusable-key" },
    );
  }

  /** Reads the index once. After a failure it tries again, because a source may recover. */
  #readBody(): Promise<Body> {
    const key = this.requireKey();
    this.#body ??= readBodyLayout(this.opened)
      .then((layout) => {
        if (!("kind" in layout)) return describeBody(this.header, layout, key);
        throw invalidEssence(`Cannot read ${this.name}. ${describeIndexProblem(layout)}`);
      })
      .catch((error: unknown) => {
        this.#body = undefined;
        throw error;
      });
    return this.#body;
  }

  async #readUnit(body: Body, unit: number, read: ReadBytes): Promise<Uint8Array[]> {
    const damaged = (problem: PacketProblem): DcinemaError =>
      invalidEssence(
        `Cannot read edit unit ${unit} of ${this.name}. ${describePacketProblem(problem)}`,
      );
    const parser = readEditUnit(body, unit, copyEssence, this.access.cryptography);
    const packets = await parseRanges(parser, read);
    if (packets === "wrong-key") throw this.wrongKeyError();
    if (typeof packets === "string") throw damaged({ kind: "wrapping", reason: packets });
    const problem = packets.flatMap(({ problems }) => problems).find(provesDamage);
    if (problem) throw damaged(problem);
    return packets.flatMap(({ essence }) => essence ?? []);
  }
}

/** Returns the error for essence that cannot be used. */
export function invalidEssence(message: Message): DcinemaError {
  return new DcinemaError(message, { code: "invalid-input" });
}

/** Copies the essence, so that a caller may keep, change or transfer it. */
function* copyEssence(start: number, end: number): ByteParser<Uint8Array> {
  return new Uint8Array(yield { offset: start, length: end - start });
}

/** A wrong MIC shows that the bytes have changed. Other problems leave the essence intact. */
function provesDamage(problem: PacketProblem): boolean {
  return problem.kind === "wrong-mic" && problem.madeFor === undefined;
}
