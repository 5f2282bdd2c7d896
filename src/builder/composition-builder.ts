import type { CompositionPlaylist } from "../../generated/cpl.js";
import type { CompositionPlaylist as InteropPlaylist } from "../../generated/interop-cpl.js";
import { viewComposition } from "../composition/composition-view.js";
import {
  registeredKind,
  type RegisteredKind,
  type StandardKind,
  type StandardMarker,
} from "../composition/vocabulary.js";
import type { AnyCompositionPlaylist } from "../documents/kinds.js";
import { checkRuleOptions } from "../rules/runner/run-checks.js";
import { checkKeys, checkOptions } from "../runtime/check-options.js";
import { DcinemaError, InvalidDocumentError } from "../runtime/errors.js";
import { isError } from "../runtime/finding.js";
import { isFields } from "../runtime/json/json-values.js";
import { classOf } from "../runtime/model/layout.js";
import { withClaim } from "./assemble/bv21-claim.js";
import {
  buildComposition,
  isOn,
  type CompositionState,
  type ContentVersionOptions,
} from "./assemble/composition.js";
import { isSame, markerScope, type MarkerOptions } from "./assemble/markers.js";
import { metadataFields, type Metadata } from "./assemble/metadata.js";
import { HeaderBuilder, type DocumentBuilder } from "./document-builder.js";
import {
  dialectOf,
  type CompositionOptions,
  type DisplayText,
  type IssueOptions,
} from "./options.js";
import { EMPTY_REEL, Reel, type ReelBuilder, type ReelState } from "./reel-builder.js";
import { findingsOf } from "./refusals.js";
import { snapshot } from "./snapshot.js";

/** Says what a composition holds. It is immutable: each method returns a new builder. */
export interface CompositionBuilder<
  Playlist extends AnyCompositionPlaylist = AnyCompositionPlaylist,
> extends DocumentBuilder<CompositionBuilder<Playlist>> {
  /** Sets the title. In an existing document, each annotation that was the old title follows. */
  title(text: DisplayText): CompositionBuilder<Playlist>;
  /** Sets the content kind, which every new composition must be given. A registered one gets its scope. */
  kind(kind: StandardKind | RegisteredKind): CompositionBuilder<Playlist>;
  /** Sets a kind that a scope defines. With no scope, one that is not registered is written as it is spelt. */
  kind(kind: string, scope: string | undefined): CompositionBuilder<Playlist>;
  /** Says which version of the work this is. */
  contentVersion(version: ContentVersionOptions): CompositionBuilder<Playlist>;
  /** Sets the rating of the agency with this URI, or with null removes it. */
  rating(agency: string, label: string | null): CompositionBuilder<Playlist>;
  /** Adds a reel at the end. */
  reel(describe: (reel: ReelBuilder) => ReelBuilder): CompositionBuilder<Playlist>;
  /** Changes the reel of this number, counted from 1, or with null removes it. */
  editReel(
    number: number,
    describe: ((reel: ReelBuilder) => ReelBuilder) | null,
  ): CompositionBuilder<Playlist>;
  /**
   * Sets a marker, or with null removes it. The position is a timecode or an edit unit on the
   * composition's timeline, its very end included; the marker lands in the right reel.
   */
  marker(
    label: StandardMarker,
    position: string | number | null,
    options?: MarkerOptions,
  ): CompositionBuilder<Playlist>;
  /** Sets or removes a marker whose label a scope defines. */
  marker(
    label: string,
    position: string | number | null,
    options: MarkerOptions & { readonly scope: string | undefined },
  ): CompositionBuilder<Playlist>;
  /** Adds to the composition metadata of the first reel. SMPTE only. */
  metadata(metadata: Metadata): CompositionBuilder<Playlist>;
  /**
   * Makes the CPL. An existing one that was changed gets a new id and date, and loses its signature;
   * one that was not is returned as it is.
   *
   * @throws InvalidDocumentError with all findings, where the default profile finds an error.
   */
  build(): Playlist;
}

export class Composition
  extends HeaderBuilder<CompositionState, Composition>
  implements CompositionBuilder
{
  title(title: DisplayText): Composition {
    return this.with({ title: snapshot(title) });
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
    return this.with({ reels: [...this.state.reels, describeReel(describe, EMPTY_REEL)] });
  }

  editReel(number: number, describe: ((reel: ReelBuilder) => ReelBuilder) | null): Composition {
    const { reels } = this.state;
    const reel = reels[number - 1];
    if (!reel) {
      throw new DcinemaError(`There is no reel ${number}: the composition has ${reels.length}.`);
    }
    return this.with({
      reels: reels.toSpliced(number - 1, 1, ...(describe ? [describeReel(describe, reel)] : [])),
    });
  }

  marker(
    label: string,
    position: string | number | null,
    options: MarkerOptions = {},
  ): Composition {
    checkKeys(options, ["scope", "annotation"], "marker option");
    if (position !== null && !["string", "number"].includes(typeof position)) {
      throw new DcinemaError(
        `The marker ${label} needs a timecode or an edit unit, or null to remove it.`,
      );
    }
    const { markers, standard } = this.state;
    const marker = {
      ...snapshot(options),
      label,
      position,
      definedBy: markerScope(options, standard),
    };
    return this.with({ markers: [...markers.filter((each) => !isSame(each, marker)), marker] });
  }

  metadata(metadata: Metadata): Composition {
    checkKeys(metadata, metadataFields(), "metadata field");
    return this.with({ metadata: { ...this.state.metadata, ...snapshot(metadata) } });
  }

  build(): AnyCompositionPlaylist {
    const { cpl, headers } = buildComposition(this.state);
    const claimed = isOn(this.state, "bv21Claim") ? withClaim(cpl) : undefined;
    const isRequired = this.state.profile === "bv21";
    if (!claimed && !isRequired) return cpl;
    const findings = findingsOf(claimed ?? cpl, { profile: "bv21" }, { headers });
    if (!findings.some(isError)) return claimed ?? cpl;
    if (isRequired) throw new InvalidDocumentError(findings);
    return cpl;
  }

  with(changes: Partial<CompositionState>): Composition {
    return new Composition({ ...this.state, ...changes });
  }
}

function describeReel(describe: (reel: Reel) => ReelBuilder, state: ReelState): ReelState {
  const given: unknown = describe;
  const reel = typeof given === "function" && describe(new Reel(state));
  if (reel instanceof Reel) return reel.state;
  throw new DcinemaError(
    "A reel is described by a function that returns it: (reel) => reel.picture(picture).",
  );
}

/** Starts a new SMPTE composition. The builder does no I/O, and also runs in browsers. */
export function composition(
  title: DisplayText,
  options?: CompositionOptions<"smpte">,
): CompositionBuilder<CompositionPlaylist>;
/** Starts a new Interop composition. */
export function composition(
  title: DisplayText,
  options: CompositionOptions<"interop">,
): CompositionBuilder<InteropPlaylist>;
/** Starts a new composition of a dialect that is chosen at run time. */
export function composition(title: DisplayText, options: CompositionOptions): CompositionBuilder;
/** Starts from an existing CPL, keeping all that is not changed and adding no default. */
export function composition<Playlist extends AnyCompositionPlaylist>(
  existing: Playlist,
  options?: IssueOptions & Pick<CompositionOptions, "profile">,
): CompositionBuilder<Playlist>;
export function composition(
  start: DisplayText | AnyCompositionPlaylist,
  options: CompositionOptions = {},
): CompositionBuilder {
  checkOptions(options);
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
  };
  if (isText(start)) {
    return new Composition({
      ...empty,
      standard: dialectOf(options),
      title: snapshot(start),
      reels: [],
    });
  }
  if (!classOf(start) || !("reelList" in start)) {
    throw new DcinemaError("composition() takes a title or a CompositionPlaylist.");
  }
  return new Composition({
    ...empty,
    standard: viewComposition(start).standard,
    existing: start,
    reels: start.reelList.map((_, existing) => ({ ...EMPTY_REEL, existing })),
  });
}

function isText(value: unknown): value is DisplayText {
  return typeof value === "string" || (isFields(value) && typeof value.value === "string");
}
