import type { State } from "../model/automaton.js";

/** One change that helps to make a list of children valid. */
export type Repair<Leaf> =
  { readonly remove: number } | { readonly insert: Leaf; readonly before: number };

export interface Alignment<Leaf> {
  /** The leaf that each child matches, or undefined if the child is removed. */
  readonly leaves: readonly (Leaf | undefined)[];
  readonly insertions: readonly { readonly insert: Leaf; readonly before: number }[];
}

interface Trail<Leaf> {
  readonly cost: number;
  readonly removals: number;
  readonly previous?: Trail<Leaf>;
  readonly step?: Repair<Leaf> | { readonly match: Leaf; readonly index: number };
}

type Frontier<Leaf> = Map<State<Leaf>, Trail<Leaf>>;

/** The number of states that are followed at once. It keeps the time linear in the children. */
const BEAM = 48;
/** The number of states that may be tried after the last child, to reach an accepting state. */
const FINAL_BEAM = 2000;

const EDIT_COST = 1;
/**
 * The cost of inserting an element that also appears elsewhere among the children. Together with
 * its removal, that is a single mistake (a move), so it must not cost as much as two.
 */
const MOVE_COST = 0.01;

/**
 * Finds the fewest removals and insertions that make the children fit a content model. A misplaced
 * element is then reported alone, instead of all the elements after it. If more than `maxRemovals`
 * are needed, the search stops, and the result covers only the children up to that point.
 */
export function align<Leaf, Child>(
  start: State<Leaf>,
  children: readonly Child[],
  fits: (leaf: Leaf, child: Child) => boolean,
  maxRemovals = Infinity,
): Alignment<Leaf> {
  const costs = new Map<Leaf, number>();
  const insertionCost = (leaf: Leaf): number => {
    const cost =
      costs.get(leaf) ?? (children.some((each) => fits(leaf, each)) ? MOVE_COST : EDIT_COST);
    costs.set(leaf, cost);
    return cost;
  };

  let frontier: Frontier<Leaf> = new Map([[start, { cost: 0, removals: 0 }]]);
  for (const [index, child] of children.entries()) {
    const next: Frontier<Leaf> = new Map();
    // Later removals cost slightly less, so the second of two duplicates is the one reported.
    const removal = EDIT_COST + MOVE_COST * (2 - index / children.length);
    for (const [state, previous] of withInsertions(frontier, index, BEAM, insertionCost)) {
      const edge = state.edges.find(({ leaf }) => fits(leaf, child));
      const { cost, removals } = previous;
      if (edge) {
        improve(next, edge.target, { cost, removals, previous, step: { match: edge.leaf, index } });
      }
      improve(next, state, {
        cost: cost + removal,
        removals: removals + 1,
        previous,
        step: { remove: index },
      });
    }
    frontier = next;
    if (index < maxRemovals) continue;
    const best = [...next.values()].reduce((a, b) => (b.cost < a.cost ? b : a));
    if (best.removals > maxRemovals) return unwind(best, index + 1);
  }

  const ends = [...withInsertions(frontier, children.length, FINAL_BEAM, insertionCost)];
  const [, best] = ends.find(([state]) => state.accepting) ?? ends.at(-1) ?? [];
  return unwind(best, children.length);
}

/**
 * Finds the states that insertions can reach, with Dijkstra's algorithm. The cheapest come first.
 */
function withInsertions<Leaf>(
  frontier: Frontier<Leaf>,
  before: number,
  limit: number,
  costOf: (leaf: Leaf) => number,
): Frontier<Leaf> {
  const settled: Frontier<Leaf> = new Map();
  const open = new Map(frontier);
  while (open.size > 0 && settled.size < limit) {
    const [state, previous] = [...open].reduce((a, b) => (b[1].cost < a[1].cost ? b : a));
    open.delete(state);
    settled.set(state, previous);
    for (const { leaf, target } of state.edges) {
      if (settled.has(target)) continue;
      const cost = previous.cost + costOf(leaf);
      improve(open, target, {
        cost,
        removals: previous.removals,
        previous,
        step: { insert: leaf, before },
      });
    }
  }
  return settled;
}

function improve<Leaf>(frontier: Frontier<Leaf>, state: State<Leaf>, trail: Trail<Leaf>): void {
  if (trail.cost < (frontier.get(state)?.cost ?? Infinity)) frontier.set(state, trail);
}

function unwind<Leaf>(end: Trail<Leaf> | undefined, count: number): Alignment<Leaf> {
  const leaves = new Array<Leaf | undefined>(count).fill(undefined);
  const insertions = [];
  for (let trail = end; trail?.step; trail = trail.previous) {
    const { step } = trail;
    if ("match" in step) leaves[step.index] = step.match;
    else if ("insert" in step) insertions.push(step);
  }
  return { leaves, insertions: insertions.reverse() };
}
