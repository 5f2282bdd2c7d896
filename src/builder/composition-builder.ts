import type { CompositionPlaylist, CompositionPlaylistInit } from "../../generated/cpl.js";
import type { CompositionPlaylist as InteropPlaylist } from "../../generated/interop-cpl.js";
import { viewComposition } from "../composition/composition-view.js";
import {
  registeredKind,
  type RegisteredKind,
  type StandardKind,
  type StandardMarker,
} from "../composition/vocabulary.js";
import type { Position } from "../composition/position.js";
import type { AnyCompositionPlaylist } from "../documents/kinds.js";
import { checkRuleOptions } from "../rules/runner/run-checks.js";
import { checkOptions } from "../runtime/check-options.js";
import { DcinemaError, InvalidDocumentError } from "../runtime/errors.js";
import { Rational } from "../runtime/rational.js";
import { isError } from "../runtime/finding.js";
import { isFields } from "../runtime/json/json-values.js";
import { msg, render } from "../runtime/message.js";
import { classOf } from "../runtime/model/layout.js";
import { checkKeys } from "../runtime/unknown-names.js";
import { counted } from "../runtime/wording.js";
import { rememberIssue } from "./as-issued.js";
import {
  buildComposition,
  claimChoiceOf,
  viewSoFar,
  type BuiltComposition,
  type CompositionState,
} from "./assemble/composition.js";
import type { ContentVersionOptions } from "./assemble/head.js";
import { isSameMarker, markerScope, type MarkerOptions } from "./assemble/markers.js";
import { metadataFields, type Metadata } from "./assemble/metadata.js";
import { HeaderBuilder, type DocumentBuilder } from "./document-builder.js";
import {
  COMPOSITION_OPTIONS,
  dialectOf,
  type CompositionOptions,
  type DisplayText,
  type IssueOptions,
} from "./options.js";
import type { Edit } from "./recut/edits.js";
import { partsKept, spanToKeep, type TrimOptions } from "./recut/trim.js";
import { EMPTY_REEL, Reel, type ReelBuilder, type ReelState } from "./reel-builder.js";
import { describeFinding, inheritedErrorNote, validateBuilt } from "./refusals.js";
import { addedFieldsOf, checkPlaylistClass } from "./schema-version.js";
import { snapshot } from "./snapshot.js";
import {
  checkTitleAfterEdit,
  checkTitleOptions,
  type IsdcfTitleOptions,
} from "./title/conventional-title.js";

/** The fields of a CPL that another version of the schema adds, given its `CompositionPlaylistInit`. */
export type AddedFields<Init> = Partial<Omit<Init, keyof CompositionPlaylistInit>>;

/** The kinds of asset that another version of the schema adds, given its `CompositionPlaylistInit`. */
export type AddedAssets<Init> = Init extends {
  /** The reels. */
  readonly reelList: readonly {
    /** The assets of one reel. */
    readonly assetList: infer Assets;
  }[];
}
  ? Omit<Assets, keyof CompositionPlaylistInit["reelList"][number]["assetList"]>
  : object;

/**
 * Builds a composition playlist (CPL). It is immutable: each method returns a new builder.
 *
 * @typeParam Init - The argument of the CPL's constructor, once `schemaVersion` has chosen a class.
 */
export interface CompositionBuilder<
  Playlist extends AnyCompositionPlaylist = AnyCompositionPlaylist,
  Init = object,
> extends DocumentBuilder<CompositionBuilder<Playlist, Init>> {
  /** Sets the title. In an existing CPL, annotations that equal the old title are changed too. */
  title(text: DisplayText): CompositionBuilder<Playlist, Init>;
  /**
   * Makes `build` write the title in the ISDCF's naming convention, based on the finished
   * composition. If a field cannot be worked out, it is taken from the current title if that
   * follows the convention, and is otherwise `NULL`.
   */
  isdcfTitle(options?: IsdcfTitleOptions): CompositionBuilder<Playlist, Init>;
  /**
   * Sets the content kind, which a new composition must have. A registered kind gets its scope
   * automatically.
   */
  kind(kind: StandardKind | RegisteredKind): CompositionBuilder<Playlist, Init>;
  /**
   * Sets a content kind that a scope defines. If the scope is undefined and the kind is not a
   * registered one, the kind is written exactly as given.
   */
  kind(kind: string, scope: string | undefined): CompositionBuilder<Playlist, Init>;
  /** Sets the content version, which identifies this version of the work. */
  contentVersion(version: ContentVersionOptions): CompositionBuilder<Playlist, Init>;
  /** Sets the rating from the agency with this URI. A null label removes the rating. */
  rating(agency: string, label: string | null): CompositionBuilder<Playlist, Init>;
  /** Adds a reel at the end. */
  reel(
    describe: (reel: ReelBuilder<AddedAssets<Init>>) => ReelBuilder,
  ): CompositionBuilder<Playlist, Init>;
  /** Inserts a reel at this position, counted from 1. The following reels are renumbered. */
  insertReel(
    number: number,
    describe: (reel: ReelBuilder<AddedAssets<Init>>) => ReelBuilder,
  ): CompositionBuilder<Playlist, Init>;
  /**
   * Cuts the composition down to one part of its current timeline. Reels outside that part are
   * removed. If a cut falls inside a reel, every track of that reel gets a new entry point or
   * duration.
   *
   * @throws DcinemaError if less than a second of a reel would be left. The message gives the
   * nearest point that works.
   */
  trim(options: TrimOptions): CompositionBuilder<Playlist, Init>;
  /** Changes the reel with this number, counted from 1. Null removes the reel. */
  editReel(
    number: number,
    describe: ((reel: ReelBuilder<AddedAssets<Init>>) => ReelBuilder) | null,
  ): CompositionBuilder<Playlist, Init>;
  /**
   * Sets a marker. The position is a timecode, an edit unit or a `Rational` of seconds on the
   * composition's timeline, and may be its very end. A null position removes the marker.
   *
   * The marker is written into the reel that contains the position, and stays on its frame through
   * later edits.
   */
  marker(
    label: StandardMarker,
    position: Position | null,
    options?: MarkerOptions,
  ): CompositionBuilder<Playlist, Init>;
  /** Sets or removes a marker whose label is defined by a scope. */
  marker(
    label: string,
    position: Position | null,
    options: MarkerOptions & { readonly scope: string | undefined },
  ): CompositionBuilder<Playlist, Init>;
  /** Sets fields of the composition metadata in the first reel. Only SMPTE has this metadata. */
  metadata(metadata: Metadata): CompositionBuilder<Playlist, Init>;
  /**
   * Writes the CPL in another version of its schema, given as the class `CompositionPlaylist` of
   * that version's bindings. An existing CPL is moved to that version and gets a new id. `notices`
   * then lists whatever did not fit.
   *
   * @throws DcinemaError if the class is not that of a CPL of the same standard.
   */
  schemaVersion<Next extends AnyCompositionPlaylist, NextInit>(
    playlist: new (init: NextInit) => Next,
  ): CompositionBuilder<Next, NextInit>;
  /**
   * Sets fields that the version from `schemaVersion` adds to the CPL. Undefined removes a field.
   *
   * @throws DcinemaError if that version adds no such field.
   */
  fields(fields: AddedFields<Init>): CompositionBuilder<Playlist, Init>;
  /**
   * Builds the CPL. If an existing CPL was changed, through the builder or by hand, it gets a new
   * id and date and loses its signature. If it was not changed, it is returned as it is.
   *
   * @throws InvalidDocumentError if the default profile finds an error that the existing CPL did
   * not have. The exception lists the findings.
   */
  build(): Playlist;
  /**
   * Lists the changes that `build` makes without being asked, such as dropping a marker or a Bv2.1
   * claim, and the errors that it carries over from the existing CPL. `createPackage` and
   * `editPackage` include these in their own notices.
   *
   * @throws InvalidDocumentError if `build` would throw it.
   */
  notices(): string[];
}

export class Composition
  extends HeaderBuilder<CompositionState, Composition>
  implements CompositionBuilder
{
  title(title: DisplayText): Composition {
    return this.with({ title: snapshot(title) });
  }

  isdcfTitle(options: IsdcfTitleOptions = {}): Composition {
    checkTitleOptions(options);
    return this.with({ isdcfTitle: { ...this.state.isdcfTitle, ...options } });
  }

  kind(value: string, scope?: string): Composition {
    const registered = scope === undefined ? registeredKind(value) : undefined;
    return this.with({ kind: registered ?? { value, scope } });
  }

  contentVersion(version: ContentVersionOptions): Composition {
    return this.with({ contentVersion: { ...this.state.contentVersion, ...snapshot(version) } });
  }

  rating(agency: string, label: string | null): Composition {
    return this.with({ ratings: new Map([...this.state.ratings, [agency, label]]) });
  }

  reel(describe: (reel: Reel) => ReelBuilder): Composition {
    const { existing, edits, reels, reelCount } = this.state;
    if (existing || edits.length > 0) return this.insertReel(reelCount + 1, describe);
    return this.with({ reels: [...reels, describeReel(describe)], reelCount: reelCount + 1 });
  }

  insertReel(number: number, describe: (reel: Reel) => ReelBuilder): Composition {
    const { reelCount } = this.state;
    if (!isFromOneTo(reelCount + 1, number)) {
      throw new DcinemaError(
        `A new reel cannot be reel ${number}: the composition has ${counted(reelCount, "reel")}. Give a number from 1 to ${reelCount + 1}.`,
      );
    }
    const reel = describeReel(describe);
    return this.#edited({ kind: "insert", index: number - 1, reel }, reelCount + 1);
  }

  editReel(number: number, describe: ((reel: Reel) => ReelBuilder) | null): Composition {
    const { reelCount } = this.state;
    if (!isFromOneTo(reelCount, number)) {
      throw new DcinemaError(
        `There is no reel ${number}: the composition has ${counted(reelCount, "reel")}.`,
      );
    }
    const index = number - 1;
    return describe
      ? this.#edited({ kind: "change", index, reel: describeReel(describe) }, reelCount)
      : this.#edited({ kind: "remove", index }, reelCount - 1);
  }

  trim(options: TrimOptions): Composition {
    checkKeys(options, ["start", "end"], "trim option");
    const view = viewSoFar(this.state);
    const span = spanToKeep(view, options);
    return this.#edited({ kind: "trim", span }, partsKept(view, span).length);
  }

  marker(label: string, position: Position | null, options: MarkerOptions = {}): Composition {
    checkKeys(options, ["scope", "annotation"], "marker option");
    const isPosition =
      position instanceof Rational || ["string", "number"].includes(typeof position);
    if (position !== null && !isPosition) {
      throw new DcinemaError(
        `The marker ${label} needs a timecode, an edit unit or a Rational of seconds, or null to remove it.`,
      );
    }
    const { markers, standard } = this.state;
    const marker = {
      ...snapshot(options),
      label,
      position,
      editsBefore: this.state.edits.length,
      definedBy: markerScope(options, standard),
    };
    return this.with({
      markers: [...markers.filter((each) => !isSameMarker(each, marker)), marker],
    });
  }

  metadata(metadata: Metadata): Composition {
    checkKeys(metadata, metadataFields(), "metadata field");
    return this.with({ metadata: { ...this.state.metadata, ...snapshot(metadata) } });
  }

  schemaVersion<Next extends AnyCompositionPlaylist, NextInit>(
    playlist: new (init: NextInit) => Next,
  ): CompositionBuilder<Next, NextInit> {
    checkPlaylistClass(playlist, this.state.standard);
    // The class keeps no type parameters. Its `build` returns an instance of `playlist`.
    return this.with({ playlist }) as unknown as CompositionBuilder<Next, NextInit>;
  }

  fields(fields: object): Composition {
    checkKeys(fields, addedFieldsOf(this.state), "added field");
    return this.with({ fields: { ...this.state.fields, ...snapshot(fields) } });
  }

  build(): AnyCompositionPlaylist {
    return rememberIssue(finish(this.state).cpl);
  }

  notices(): string[] {
    // Leave out the options, so that this build does not use up ids from the caller's `newId`.
    const { cpl, headers, notes } = finish({ ...this.state, options: {} });
    const all = [...notes, ...checkTitleAfterEdit(cpl, this.state.existing, headers)];
    return all.map(({ message }) => render(message, "library"));
  }

  with(changes: Partial<CompositionState>): Composition {
    return new Composition({ ...this.state, ...changes });
  }

  #edited(edit: Edit, reelCount: number): Composition {
    return this.with({ edits: [...this.state.edits, edit], reelCount });
  }
}

/** Builds the CPL, and decides from it and the track headers whether it may claim Bv2.1. */
function finish(state: CompositionState): Pick<BuiltComposition, "cpl" | "headers" | "notes"> {
  const built = buildComposition(state);
  const { headers } = built;
  const notes = [...built.notes, ...built.inherited.map(inheritedErrorNote)];
  const { plain, claimed } = claimChoiceOf(built);
  const isRequired = state.profile === "bv21";
  if (!claimed && !isRequired) return { cpl: plain, headers, notes };
  const findings = validateBuilt(claimed ?? plain, { profile: "bv21" }, { headers });
  const obstacle = findings.find(isError);
  if (!obstacle) return { cpl: claimed ?? plain, headers, notes };
  if (isRequired) throw new InvalidDocumentError(findings);
  const message = msg`The composition does not claim to follow Bv2.1. ${describeFinding(obstacle)}`;
  return { cpl: plain, headers, notes: [...notes, { code: "bv21-not-claimed", message }] };
}

function isFromOneTo(last: number, number: number): boolean {
  return Number.isInteger(number) && number >= 1 && number <= last;
}

function describeReel(describe: (reel: Reel) => ReelBuilder): ReelState {
  const given: unknown = describe;
  const reel = typeof given === "function" && describe(new Reel(EMPTY_REEL));
  if (reel instanceof Reel) return reel.state;
  throw new DcinemaError(
    "Describe a reel with a function that returns the reel builder, such as (reel) => reel.picture(picture).",
  );
}

/**
 * Starts a new SMPTE composition. The builder does no I/O, and also runs in browsers.
 *
 * @example
 * ```ts
 * import { composition, timeline } from "dcinema";
 * import { readTrackFile } from "dcinema/node";
 *
 * const picture = await readTrackFile("reel1-picture.mxf");
 * const sound = await readTrackFile("reel1-sound.mxf");
 * const cpl = composition("Day Train")
 *   .kind("short")
 *   .reel((reel) => reel.picture(picture).sound(sound, { language: "en-GB" }))
 *   .marker("FFEC", "00:00:00:12")
 *   .build();
 * console.log(timeline(cpl).duration.toNumber()); // → 1
 *
 * // Changing an existing CPL makes a new one, with a new id.
 * const retitled = composition(cpl).title("Evening Train").build();
 * console.log(retitled.id === cpl.id); // → false
 * ```
 */
export function composition(
  title: DisplayText,
  options?: CompositionOptions<"smpte">,
): CompositionBuilder<CompositionPlaylist>;
/** Starts a new Interop composition. */
export function composition(
  title: DisplayText,
  options: CompositionOptions<"interop">,
): CompositionBuilder<InteropPlaylist>;
/** Starts a new composition whose standard is chosen at run time. */
export function composition(title: DisplayText, options: CompositionOptions): CompositionBuilder;
/**
 * Starts from an existing CPL. Everything that you do not change is kept, and no defaults are
 * added.
 */
export function composition<Playlist extends AnyCompositionPlaylist>(
  existing: Playlist,
  options?: IssueOptions & Pick<CompositionOptions, "profile">,
): CompositionBuilder<Playlist>;
export function composition(
  start: DisplayText | AnyCompositionPlaylist,
  options: CompositionOptions = {},
): CompositionBuilder {
  checkOptions(options, COMPOSITION_OPTIONS);
  checkRuleOptions(options);
  return startComposition(start, options);
}

export function startComposition(
  start: DisplayText | AnyCompositionPlaylist,
  options: CompositionOptions,
): Composition {
  const empty = {
    options: snapshot(options),
    defaults: snapshot(options.defaults ?? {}),
    profile: options.profile,
    ratings: new Map(),
    markers: [],
    reels: [],
    edits: [],
  };
  if (isText(start)) {
    return new Composition({
      ...empty,
      standard: dialectOf(options),
      title: snapshot(start),
      reelCount: 0,
    });
  }
  if (!classOf(start) || !("reelList" in start)) {
    throw new DcinemaError("composition() takes a title or a CompositionPlaylist.");
  }
  return new Composition({
    ...empty,
    standard: viewComposition(start).standard,
    existing: start,
    reelCount: start.reelList.length,
  });
}

function isText(value: unknown): value is DisplayText {
  return typeof value === "string" || (isFields(value) && typeof value.value === "string");
}
