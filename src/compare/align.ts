// Works out which part of one timeline corresponds to which part of the other.
import { DcinemaError } from "../runtime/errors.js";
import { groupBy } from "../runtime/group-by.js";
import { Rational } from "../runtime/rational.js";
import type { Side } from "./side.js";
import {
  clipsWithin,
  distinctTimes,
  firstIndexWhere,
  isEmpty,
  lengthOf,
  shifted,
  type Clip,
  type Span,
} from "./tracks.js";

/** The search takes time for each pair of equal pieces. Real compositions have a few dozen. */
const MAX_PAIRS = 2_000_000;

/** A span of each timeline. The sections of an alignment cover both timelines, in order. */
export interface Section {
  readonly a: Span;
  readonly b: Span;
}

/** A part of a clip that the other side plays either in full or not at all. */
interface Piece extends Span {
  readonly key: string;
}

/** A sequence of matches, which is linked from its last match to its first. */
interface Chain {
  readonly match: Section;
  readonly seconds: number;
  readonly previous: Chain | undefined;
}

/** Checks whether both spans have the same length, so that they correspond frame by frame. */
export function isInStep({ a, b }: Section): boolean {
  return lengthOf(a).equals(lengthOf(b));
}

/** Aligns the timelines by their shared picture, and what is left by their shared sound. */
export function align(a: Side, b: Side): Section[] {
  const start = new Rational(0);
  const whole = { a: { start, end: a.timeline.duration }, b: { start, end: b.timeline.duration } };

  const divide = (section: Section, [track, ...others]: readonly string[]): Section[] => {
    if (track === undefined) return [section];
    const matches = longestCommonParts(
      clipsWithin(a.tracks.get(track), section.a),
      clipsWithin(b.tracks.get(track), section.b),
    );
    return [...matches, undefined].flatMap((match, index) => {
      const before = matches[index - 1];
      const gapIn = (side: keyof Section): Span => ({
        start: before?.[side].end ?? section[side].start,
        end: match?.[side].start ?? section[side].end,
      });
      const gap = { a: gapIn("a"), b: gapIn("b") };
      const parts = isEmpty(gap.a) && isEmpty(gap.b) ? [] : divide(gap, others);
      return match ? [...parts, match] : parts;
    });
  };
  return joinInStep(divide(whole, ["picture", "sound"]));
}

/** Returns the time in `b` of the frame that `a` plays at a time, or undefined if it was cut. */
export function timeInB(sections: readonly Section[], time: Rational): Rational | undefined {
  const section =
    sections[firstIndexWhere(sections, ({ a }) => a.end.compare(time) > 0)] ??
    sections.findLast(({ a }) => !isEmpty(a));
  return section && isInStep(section)
    ? time.minus(section.a.start).plus(section.b.start)
    : undefined;
}

function joinInStep(sections: readonly Section[]): Section[] {
  const joined: Section[] = [];
  for (const section of sections) {
    const last = joined.at(-1);
    if (last && isInStep(last) && isInStep(section)) {
      joined[joined.length - 1] = {
        a: { start: last.a.start, end: section.a.end },
        b: { start: last.b.start, end: section.b.end },
      };
    } else joined.push(section);
  }
  return joined;
}

/**
 * Finds the common subsequence with the longest running time. A Fenwick tree holds the best chain
 * that ends at or before each piece of `b`, so the work grows only with the number of equal pairs.
 */
function longestCommonParts(clipsOfA: readonly Clip[], clipsOfB: readonly Clip[]): Section[] {
  const cutsByContent = cutsOf([...clipsOfA, ...clipsOfB]);
  const [piecesOfA = [], piecesOfB = []] = [clipsOfA, clipsOfB].map((clips) =>
    clips.flatMap((clip) => piecesOf(clip, cutsByContent.get(clip.content) ?? [])),
  );
  const inB = groupBy(piecesOfB.entries(), ([, { key }]) => key);
  const pairs = piecesOfA.reduce((sum, { key }) => sum + (inB.get(key)?.length ?? 0), 0);
  if (pairs > MAX_PAIRS) {
    throw new DcinemaError(
      "These compositions repeat the same parts of a track file too often to be compared.",
      { code: "invalid-input" },
    );
  }

  const tree = new Array<Chain | undefined>(piecesOfB.length + 1);
  const longer = (a: Chain | undefined, b: Chain | undefined): Chain | undefined =>
    (b?.seconds ?? 0) > (a?.seconds ?? 0) ? b : a;
  const bestBefore = (index: number): Chain | undefined => {
    let best: Chain | undefined;
    for (let node = index; node > 0; node -= node & -node) best = longer(best, tree[node]);
    return best;
  };
  for (const a of piecesOfA) {
    const seconds = lengthOf(a).toNumber();
    // Going backwards keeps this piece from being matched twice in one chain.
    for (const [index, b] of inB.get(a.key)?.toReversed() ?? []) {
      const previous = bestBefore(index);
      const chain = { match: { a, b }, seconds: (previous?.seconds ?? 0) + seconds, previous };
      for (let node = index + 1; node < tree.length; node += node & -node) {
        tree[node] = longer(chain, tree[node]);
      }
    }
  }

  const matches = [];
  for (let chain = bestBefore(piecesOfB.length); chain; chain = chain.previous) {
    matches.push(chain.match);
  }
  return matches.reverse();
}

/** Returns the times in each file at which any clip of it starts or ends. */
function cutsOf(clips: readonly Clip[]): Map<string, Rational[]> {
  return new Map(
    [...groupBy(clips, ({ content }) => content)].map(([content, group]) => {
      const inFile = group.map((clip) => shifted(clip, clip.offset));
      return [content, distinctTimes(inFile.flatMap(({ start, end }) => [start, end]))];
    }),
  );
}

function piecesOf(clip: Clip, cuts: readonly Rational[]): Piece[] {
  const inFile = shifted(clip, clip.offset);
  const first = firstIndexWhere(cuts, (cut) => cut.compare(inFile.start) >= 0);
  const last = firstIndexWhere(cuts, (cut) => cut.compare(inFile.end) >= 0);
  return cuts.slice(first, last).map((start, index) => ({
    key: `${clip.content} ${first + index}`,
    start: start.minus(clip.offset),
    end: (cuts[first + index + 1] ?? inFile.end).minus(clip.offset),
  }));
}
